import { counted, formatNumber } from "@sails/tensor";
import { figure, folded, paragraph, type Section, section, table } from "../page/blocks";
import { renderPage } from "../page/page";
import { formatPValue } from "../results/words";
import { studyOf } from "./catalog";
import { bars, figuresOf } from "./figures";
import { contrastName, placeOf } from "./findings";
import type { GroupDifference, GroupResult, GroupSummary } from "./types";
import { type View, viewsOf } from "./views";

const TITLES: Readonly<Record<string, string>> = {
  connectivity: "Group connectivity",
  wavelet: "Group wavelet analysis",
  spectrum: "Group spectra",
  synchrony: "Group synchrony",
  states: "Group hidden states",
  ssm: "Group state-space models",
};
const MOST_ROWS = 10;

/** Groups differences by curve and sign: neighboring frequencies or times would only repeat a table row. */
const curveOf = ({ at, difference }: GroupDifference): string =>
  JSON.stringify([{ ...at, frequency: undefined, time: undefined }, difference > 0]);

function differencesSection(summary: GroupSummary, views: readonly View[]): Section | false {
  const parts = summary.contrasts
    .filter(({ significant }) => significant > 0)
    .map((contrast) => {
      const rows = views.flatMap(({ name, kind, unit }) =>
        contrast.differences
          .filter(({ measure }) => measure === name)
          .filter((one, i, all) => all.findIndex((other) => curveOf(other) === curveOf(one)) === i)
          .slice(0, MOST_ROWS)
          .map(
            ({ at, difference, lower = NaN, upper = NaN, effectSize = NaN, t, adjustedPValue }) => [
              kind.title,
              placeOf(at, { ...summary, ...kind }),
              `${formatNumber(difference)} ${unit}`,
              Number.isFinite(lower) ? `${formatNumber(lower)} to ${formatNumber(upper)}` : "",
              Number.isFinite(lower) ? formatNumber(effectSize, 2) : "",
              formatNumber(t),
              formatPValue(adjustedPValue),
            ],
          ),
      );
      return table(
        [
          "Measure",
          "Where",
          contrastName(contrast),
          "95% interval",
          "Hedges' g",
          contrast.omnibus ? "√F" : "t",
          "Corrected p",
        ],
        rows,
        2,
      );
    });
  const note = `Up to ${MOST_ROWS} for each measure, by falling |t|, and of a spectrum only the clearest frequency; differences.csv has every test. An interval is that of one value, and picking the clearest values overstates their effect. Inside a cluster, the p-value is the cluster's.`;
  return parts.length > 0 && section("Significant differences", parts, paragraph(note));
}

function sizesSection({ sizes = [], recordingAnalysis }: GroupSummary): Section | false {
  const heading = recordingAnalysis === "connectivity" ? "Order" : "States";
  const lowest = Math.min(...sizes.map(({ criterion }) => criterion).filter(Number.isFinite));
  const rows = sizes.map(({ size, criterion }) => [size, formatNumber(criterion - lowest)]);
  return (
    sizes.length > 1 &&
    section(
      "Model sizes",
      table([heading, "Criterion per sample, less the best"], rows),
      paragraph(
        `The criterion is ${studyOf(recordingAnalysis).sizes?.criterion ?? ""}. It ignores the conditions, so it does not bias the tests. table.csv has every size.`,
      ),
    )
  );
}

function recordingsSection({ recordings, omitted }: GroupSummary): Section {
  const rows = recordings.map(
    ({ name, subject = "", condition = "", warnings, cautions, samples, size = "" }) => [
      name,
      subject,
      condition,
      [...warnings, ...(cautions.length > 0 ? [`Caution: ${cautions.join(", ")}.`] : [])].join(" "),
      samples.toLocaleString("en-US"),
      size,
    ],
  );
  const list = table(
    ["Recording", "Subject", "Condition", "Warnings", "Samples", "Model size"],
    rows,
    4,
  );
  return section(
    "Recordings",
    omitted.length > 0 &&
      table(
        ["Left out", "Cause"],
        omitted.map(({ name, cause }) => [name, cause]),
        2,
      ),
    rows.length > 12 ? folded(`All ${counted(rows.length, "recording")}`, list) : list,
  );
}

export function render(result: GroupResult): string {
  const { summary } = result;
  const views = viewsOf(result);
  const drawn = views.map((view) => ({ view, content: figuresOf(view, summary) }));
  const simple = drawn
    .filter(({ content }) => content === undefined)
    .map(({ view }) => bars(view, summary));
  const stars = summary.contrasts.some(({ testable }) => testable)
    ? " A star marks a significant difference."
    : "";
  const own = drawn.flatMap(({ view, content }) =>
    content ? section(view.kind.title, content) : [],
  );
  const isStates = summary.recordingAnalysis === "states";
  if (simple.length > 0) {
    const content = figure(simple, `The mean over subjects, with its standard error.${stars}`);
    own.splice(
      isStates ? 0 : own.length,
      0,
      section(isStates ? "Timing of the states" : "The models", content),
    );
  }
  const conditions = summary.conditions.map(({ name, subjects }) =>
    summary.conditions.length > 1
      ? `${name}: ${counted(subjects, "subject")}`
      : counted(subjects, "subject"),
  );
  return renderPage({
    title: TITLES[summary.recordingAnalysis],
    subtitle: conditions.join(" · "),
    // The recordings have a section of their own, and would crowd the heading.
    summary: { ...summary, inputs: [counted(summary.recordings.length, "recording")] },
    sections: [
      differencesSection(summary, views),
      ...own,
      sizesSection(summary),
      recordingsSection(summary),
    ],
  });
}
