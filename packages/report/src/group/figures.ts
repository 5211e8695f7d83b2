// A measure's axes decide its figures: curves over frequency, maps over channels, networks over
// pairs, and bars otherwise.
import {
  plotBars,
  plotHeatMap,
  plotLines,
  plotMatrix,
  plotNetwork,
  plotScalpMaps,
  scalpPosition,
  seriesColor,
} from "@sails/plot";
import { copyMatrix, type Tensor, tensor, transposed } from "@sails/tensor";
import { unitsOf } from "../frame/words";
import { figure, PAGE_WIDTH } from "../page/blocks";
import type { Content } from "../page/html";
import { average } from "./design";
import { contrastName, placeOf } from "./findings";
import type { GroupSummary } from "./types";
import { panelsOf, type View } from "./views";

const HALF = PAGE_WIDTH / 2 - 8;
/** Keeps the page readable and small with many conditions; the arrays have them all. */
const MOST_CONTRASTS = 6;
const MOST_LINKS = 40;

const labelOf = ({ kind, unit }: View): string =>
  unit === "dB" ? "dB" : unit ? `${kind.title} (${unit})` : kind.title;
const titled = (...parts: string[]): string => parts.filter(Boolean).join(": ");
const hasValues = ({ data }: Tensor): boolean => data.some((value) => !Number.isNaN(value));

/** A network draws negative links in red, which on the maps beside it means more. */
const warmAbove = ({ shape, data }: Tensor): Tensor =>
  tensor(
    data.map((value) => -value),
    shape,
  );

/** The sentence, if any of the measure's values differs significantly. */
function ifFound({ name }: View, { contrasts }: GroupSummary, sentence: string): string {
  return contrasts.some(({ differences }) => differences.some(({ measure }) => measure === name))
    ? ` ${sentence}`
    : "";
}

function contrastsOf(view: View, { contrasts, options }: GroupSummary) {
  return contrasts.slice(0, view.tested ? MOST_CONTRASTS : 0).map((contrast, i) => {
    const [differences, adjusted] = [view.read("differences", i), view.read("adjustedPValues", i)];
    const kept = differences.data.map((value, at) =>
      adjusted.data[at] <= Number(options.alpha) ? value : NaN,
    );
    return {
      name: contrastName(contrast),
      differences,
      significant: tensor(kept, differences.shape),
    };
  });
}

function seriesOf(view: View, { conditions }: GroupSummary) {
  return conditions.map(({ name }, i) => {
    const [values, errors] = [view.read("means", i).data, view.read("standardErrors", i).data];
    const [lower, upper] = [-1, 1].map((sign) =>
      values.map((mean, at) => mean + sign * (errors[at] || 0)),
    );
    return { values, lower, upper, ...(conditions.length > 1 && { name }) };
  });
}

function frequencyAxis(view: View, summary: GroupSummary) {
  return {
    x: view.axes.frequency.map(Number),
    xLabel: `Frequency (${unitsOf(summary).frequency})`,
  };
}

function curves(whole: View, summary: GroupSummary): Content {
  const panels = panelsOf(whole, 1);
  const svgs = panels.flatMap(({ at, view }) => {
    const width =
      panels.length > 2 ? PAGE_WIDTH / 3 - 4 : panels.length > 1 || view.tested ? HALF : PAGE_WIDTH;
    const shared = {
      ...frequencyAxis(view, summary),
      width,
      height: panels.length > 2 ? 200 : 280,
    };
    const place = placeOf(at, summary);
    const differences = contrastsOf(view, summary).flatMap(
      ({ name, differences, significant }, i) => {
        const color = seriesColor(summary.conditions.length + i);
        const dots = { values: significant, style: "dots", color } as const;
        return [{ values: differences, name, color }, ...(hasValues(significant) ? [dots] : [])];
      },
    );
    return [
      plotLines(seriesOf(view, summary), {
        ...shared,
        title: view.tested ? titled(place, "Mean") : place,
        yLabel: "Power (dB)",
      }),
      ...(differences.length > 0
        ? [
            plotLines(differences, {
              ...shared,
              title: titled(place, "Difference"),
              yLabel: "dB",
              yRules: [0],
            }),
          ]
        : []),
    ];
  });
  const marks = ifFound(whole, summary, "Dots mark significant differences.");
  return figure(
    svgs,
    `Power in decibels, averaged over channels and then over subjects, with its standard error.${marks}`,
  );
}

/** The maps of the means, or of each contrast, whole and with only its significant values. */
function mapsOf(view: View, summary: GroupSummary, withMeans: boolean) {
  const means = summary.conditions.map(({ name }, i) => ({
    title: summary.conditions.length > 1 ? name : "Mean",
    values: view.read("means", i),
    signed: view.kind.signed ?? view.kind.unit === "decibels",
  }));
  const differences = contrastsOf(view, summary).flatMap(({ name, differences, significant }) => [
    { title: name, values: differences, signed: true },
    { title: `${name}, where significant`, values: significant, signed: true },
  ]);
  return [withMeans || differences.length === 0 ? means : [], differences].map((maps) => {
    const drawn = maps.filter(({ values }) => hasValues(values));
    const known = drawn.flatMap(({ values }) => Array.from(values.data)).filter(Number.isFinite);
    const [low, high] = [
      known.reduce((a, b) => Math.min(a, b), Infinity),
      known.reduce((a, b) => Math.max(a, b), -Infinity),
    ];
    const limit = Math.max(-low, high) || 1;
    return drawn.map(({ title, values, signed }) => ({
      title,
      values,
      limit,
      signed,
      colors: {
        colorLabel: labelOf(view),
        colorScheme: signed ? "diverging" : "sequential",
        colorDomain: signed ? [-limit, limit] : [low, high > low ? high : low + 1],
      } as const,
    }));
  });
}

function spectralMaps(whole: View, summary: GroupSummary): Content {
  return panelsOf(whole, 2).map(({ at, view }) => {
    const rowLabels = view.axes.channel.map(String);
    const shared = {
      ...frequencyAxis(view, summary),
      rowLabels,
      width: HALF,
      height: Math.min(380, 110 + 16 * rowLabels.length),
    };
    const svgs = mapsOf(view, summary, true)
      .flat()
      .map(({ title, values, colors }) =>
        plotHeatMap(copyMatrix(transposed(values)), {
          ...shared,
          ...colors,
          title: titled(placeOf(at, summary), title),
        }),
      );
    return figure(
      svgs,
      `Each channel's mean over subjects, in decibels.${ifFound(view, summary, "Gray is not significant.")}`,
    );
  });
}

/** The means of `[state, channel]`, less each channel's mean over states and conditions. */
function aboutChannelMeans(view: View, { conditions }: GroupSummary): View {
  const rows = conditions.flatMap((_, i) =>
    panelsOf(view, 1).map((panel) => panel.view.read("means", i).data),
  );
  const { means } = average(rows);
  return {
    ...view,
    kind: { ...view.kind, signed: true },
    read(field, index) {
      const { shape, data } = view.read(field, index);
      return tensor(
        data.map((value, at) => value - (field === "means" ? means[at % means.length] : 0)),
        shape,
      );
    },
  };
}

function channelMaps(whole: View, summary: GroupSummary): Content {
  const ofStates = "state" in whole.axes;
  const view = ofStates ? aboutChannelMeans(whole, summary) : whole;
  const [axis] = Object.keys(view.axes);
  const names = view.axes[axis].map((label) => placeOf({ [axis]: label }, summary));
  const channels = view.axes.channel.map(String);
  const onScalp = channels.length >= 8 && channels.every((name) => scalpPosition(name));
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

function networks(whole: View, summary: GroupSummary): Content {
  return panelsOf(whole, 2).map(({ at, view }) => {
    const channels = view.axes.to.map(String);
    const [means, differences] = mapsOf(view, summary, true);
    const drawn = { channels, width: HALF, height: 400, maxLinks: MOST_LINKS };
    const place = placeOf(at, summary);
    const network = ({ title, values, limit, signed }: (typeof means)[0]): string =>
      plotNetwork(signed ? warmAbove(values) : values, {
        ...drawn,
        title: titled(place, title),
        maxStrength: limit,
        threshold: signed ? 0 : limit / 50,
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
function stateNetworks(whole: View, summary: GroupSummary): Content {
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

/** Bars for each condition; a star marks a category that differs significantly. */
export function bars(view: View, summary: GroupSummary): string {
  const contrasts = contrastsOf(view, summary);
  const [axis = "", labels = [""]] = Object.entries(view.axes).at(0) ?? [];
  const categories = labels.map(
    (label, i) =>
      `${label}${contrasts.some(({ significant }) => !Number.isNaN(significant.data[i])) ? " *" : ""}`,
  );
  return plotBars(seriesOf(view, summary), {
    ...{ categories, xLabel: axis, title: view.kind.title, yLabel: view.unit },
    ...{ width: labels.length > 12 ? PAGE_WIDTH : HALF, height: 230 },
  });
}

/** The figures of a measure, or undefined if it is drawn as bars. */
export function figuresOf(view: View, summary: GroupSummary): Content {
  const { axes } = view;
  if ("frequency" in axes) return ("channel" in axes ? spectralMaps : curves)(view, summary);
  if (view.name === "stateCorrelation") return stateNetworks(view, summary);
  if (view.name === "transitionProbability") return false;
  if ("to" in axes) return networks(view, summary);
  return Object.keys(axes).length === 2 ? channelMaps(view, summary) : undefined;
}
