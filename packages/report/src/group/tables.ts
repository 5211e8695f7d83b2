import { encodeCsv } from "@sails/io";
import { type Label, labelsAt } from "./align";
import { catalogOf, studyOf } from "./catalog";
import { contrastName } from "./findings";
import type { GroupMember, GroupOptions, GroupResult } from "./types";
import { viewsOf } from "./views";

/** The extra axes of measures over time. They become columns only if such a measure is asked for. */
const TIMED: Readonly<Record<string, readonly string[] | undefined>> = {
  timeFrequency: ["time"],
  windowLinks: ["time"],
  eventOccupancy: ["after", "time"],
};

const axesOf = (analysis: string, measures: readonly string[] = []): string[] => [
  ...new Set([...(studyOf(analysis).axes ?? []), ...measures.flatMap((name) => TIMED[name] ?? [])]),
];

/** Collects rows, given as parts that name some of the columns. */
function tableOf(names: readonly string[]) {
  const columns = Object.fromEntries(names.map((name) => [name, [] as Label[]]));
  return {
    add(shared: Partial<Record<string, Label>>, own: Partial<Record<string, Label>>): void {
      for (const name of names) columns[name].push(own[name] ?? shared[name] ?? "");
    },
    text: (): string => encodeCsv(columns),
  };
}

/**
 * One recording's rows of a study's tidy table, as CSV: a row for each known value. All members of
 * one analysis have the same header. Power is in its own units, not in decibels. The measures with
 * the most values are left out unless `measures` names them.
 */
export function memberTable(
  member: GroupMember,
  options: Pick<GroupOptions, "measures"> = {},
): string {
  const { analysis, name: recording, subject, condition } = member;
  const catalog = catalogOf(analysis);
  const size = !studyOf(analysis).sizes
    ? {}
    : { [analysis === "connectivity" ? "order" : "states"]: member.size };
  const shared = { recording, subject, condition, ...size };
  const table = tableOf([
    ...Object.keys(shared),
    "measure",
    ...axesOf(analysis, options.measures),
    "value",
  ]);
  for (const [measure, { axes, values }] of Object.entries(member.measures)) {
    if (catalog[measure].bulky && !options.measures?.includes(measure)) continue;
    const constant = { ...shared, measure };
    values.forEach((value, at) => {
      if (!Number.isNaN(value)) table.add(constant, Object.assign(labelsAt(axes, at), { value }));
    });
  }
  return table.text();
}

/** Every comparison. Its t and p-values are empty where it was not tested. */
export function tables(result: GroupResult): Record<string, string> {
  const { recordingAnalysis, contrasts } = result.summary;
  if (contrasts.length === 0) return {};
  const fields = {
    difference: "differences",
    t: "t",
    pValue: "pValues",
    adjustedPValue: "adjustedPValues",
    lower: "lower",
    upper: "upper",
    effectSize: "effectSizes",
    effectSizeLower: "effectSizeLower",
    effectSizeUpper: "effectSizeUpper",
  } as const;
  const table = tableOf([
    "contrast",
    "measure",
    ...axesOf(recordingAnalysis, result.summary.measures),
    "unit",
    ...Object.keys(fields),
  ]);
  contrasts.forEach((contrast, i) => {
    for (const view of viewsOf(result).filter(({ tested }) => tested)) {
      const arrays = Object.entries(fields)
        .filter(([, field]) => `${view.name}.${field}` in result.arrays)
        .map(([name, field]) => [name, view.read(field, i).data] as const);
      const shared = {
        contrast: contrastName(contrast).replaceAll(" − ", " - "),
        measure: view.name,
        unit: view.unit,
      };
      arrays[0][1].forEach((difference, at) => {
        const known = arrays.flatMap(([name, values]) =>
          Number.isNaN(values[at]) ? [] : [[name, values[at]] as const],
        );
        if (!Number.isNaN(difference))
          table.add(shared, { ...labelsAt(view.axes, at), ...Object.fromEntries(known) });
      });
    }
  });
  return { "differences.csv": table.text() };
}
