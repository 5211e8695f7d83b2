// A measure's axes decide its figures: curves over frequency, maps over channels, networks over
// pairs, and bars otherwise.
import { plotBars } from "@sails/plot";
import { PAGE_WIDTH } from "../../page/blocks";
import type { Content } from "../../page/html";
import type { GroupSummary } from "../types";
import type { View } from "../views";
import { courses } from "./courses";
import { channelMaps, networks, stateNetworks } from "./maps";
import { contrastsOf, HALF, hasValues, seriesOf } from "./parts";
import { curves, spectralMaps } from "./spectra";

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

/** The figures of a measure, false if it has none, or undefined if it is drawn as bars. */
export function figuresOf(view: View, summary: GroupSummary): Content {
  const { axes } = view;
  if (!summary.conditions.some((_, i) => hasValues(view.read("means", i)))) return false;
  if ("time" in axes) return courses(view, summary);
  if ("frequency" in axes) return ("channel" in axes ? spectralMaps : curves)(view, summary);
  if (view.name === "stateCorrelation") return stateNetworks(view, summary);
  if (view.name === "transitionProbability") return false;
  if ("to" in axes) return networks(view, summary);
  return Object.keys(axes).length === 2 ? channelMaps(view, summary) : undefined;
}
