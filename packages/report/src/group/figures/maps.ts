import { plotMatrix, plotNetwork, plotScalpMaps } from "@sails/plot";
import { type Tensor, tensor } from "@sails/tensor";
import { figure, PAGE_WIDTH } from "../../page/blocks";
import { areOnScalp } from "../../page/channel-maps";
import type { Content } from "../../page/html";
import { mapValues } from "../../results/values";
import { average } from "../design";
import { placeOf } from "../findings";
import type { GroupSummary } from "../types";
import { panelsOf, type View } from "../views";
import { type ColorMap, HALF, ifFound, mapsOf, titled } from "./parts";

const MOST_LINKS = 40;

/** Negates the values: `plotNetwork` draws negative links red, but on the maps red means an increase. */
const warmAbove = (values: Tensor): Tensor => mapValues(values, (value) => -value);

/** The means of `[state, channel]`, less each channel's mean over states and conditions. */
function aboutChannelMeans(view: View, { conditions }: GroupSummary): View {
  const rows = conditions.flatMap((_, i) =>
    panelsOf(view, 1).map((panel) => panel.view.read("means", i).data),
  );
  const { means } = average(rows);
  return {
    ...view,
    kind: { ...view.kind, signed: true },
    read: (field, index) =>
      mapValues(
        view.read(field, index),
        (value, at) => value - (field === "means" ? means[at % means.length] : 0),
      ),
  };
}

export function channelMaps(whole: View, summary: GroupSummary): Content {
  const ofStates = "state" in whole.axes;
  const view = ofStates ? aboutChannelMeans(whole, summary) : whole;
  const [axis] = Object.keys(view.axes);
  const names = view.axes[axis].map((label) => placeOf({ [axis]: label }, summary));
  const channels = view.axes.channel.map(String);
  const onScalp = areOnScalp(channels);
  const svgs = mapsOf(view, summary, ofStates)
    .flat()
    .map(({ title, values, colors }) =>
      onScalp
        ? plotScalpMaps(values, { ...colors, title, channels, names, width: PAGE_WIDTH })
        : plotMatrix(values, {
            ...colors,
            title,
            rowLabels: names,
            columnLabels: channels,
            width: channels.length > 10 ? PAGE_WIDTH : HALF,
          }),
    );
  return figure(
    svgs,
    `The mean over subjects at each channel${ofStates ? ", less that channel's mean over states" : ""}.${ifFound(view, summary, "Gray is not significant.")}`,
  );
}

export function networks(whole: View, summary: GroupSummary): Content {
  return panelsOf(whole, 2).map(({ at, view }) => {
    const channels = view.axes.to.map(String);
    const [means, differences] = mapsOf(view, summary, true);
    const drawn = { channels, width: HALF, height: 400, maxLinks: MOST_LINKS };
    const place = placeOf(at, summary);
    const network = ({ title, values, limit, signed }: ColorMap): string =>
      plotNetwork(signed ? warmAbove(values) : values, {
        ...drawn,
        title: titled(place, title),
        maxStrength: limit,
        threshold: signed ? 0 : limit / 50,
        directed: !whole.kind.undirected,
      });
    const changes = differences.map((map) =>
      map.title.endsWith("where significant")
        ? network(map)
        : plotMatrix(map.values, {
            ...map.colors,
            colorLabel: "Difference",
            title: titled(place, map.title),
            rowLabels: channels,
            xLabel: "From",
            yLabel: "To",
            width: HALF,
          }),
    );
    return [
      figure(
        means.map(network),
        `The strongest links, up to ${MOST_LINKS}, by their mean over subjects and on one scale. They are not tested against zero.`,
      ),
      changes.length > 0 &&
        figure(
          changes,
          "The change in every link and, as arrows, any that are significant: red is stronger, blue weaker.",
        ),
    ];
  });
}

/** Each state's network, over all conditions. */
export function stateNetworks(whole: View, summary: GroupSummary): Content {
  const panels = panelsOf(whole, 2);
  const means = panels.map(
    ({ view }) => average(summary.conditions.map((_, i) => view.read("means", i).data)).means,
  );
  const overall = average(means).means;
  const channels = whole.axes.to.map(String);
  const svgs = panels.map(({ at }, i) =>
    plotNetwork(
      tensor(
        means[i].map((value, pair) => (panels.length > 1 ? overall[pair] : 0) - value),
        [channels.length, channels.length],
      ),
      {
        ...{ channels, title: placeOf(at, summary), directed: false, maxLinks: MOST_LINKS },
        ...{ width: PAGE_WIDTH / 3 - 4, height: 290 },
      },
    ),
  );
  return figure(
    svgs,
    "The pairs of channels whose correlation in a state departs most from its mean over states: red is higher, blue lower. Each recording's own estimate is averaged.",
  );
}
