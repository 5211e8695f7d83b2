// Who is compared with whom. The unit is the subject: several recordings of one subject in one
// condition are averaged first, since they are not independent evidence.
import { listed, optionError } from "@sails/tensor";
import { rowOf, type Slot } from "./align";
import type { GroupMember } from "./types";

export const NO_CONDITION = "all";

/** Each subject's row of values in one condition. */
export interface Cell {
  readonly name: string;
  readonly rows: ReadonlyMap<string, Float64Array>;
}

/** Each subject's values. If `paired`, row `i` of both is one subject. NaN is unknown. */
export interface Samples {
  readonly reference: readonly Float64Array[];
  readonly condition: readonly Float64Array[];
  readonly paired: boolean;
}

/** The mean and its standard error at each position, over the rows that have a value there. */
export function average(rows: readonly Float64Array[]): {
  means: Float64Array;
  standardErrors: Float64Array;
} {
  const [counts, means, squares] = [0, 1, 2].map(() => new Float64Array(rows[0].length));
  for (const row of rows) {
    for (let at = 0; at < row.length; at++) {
      if (Number.isNaN(row[at])) continue;
      const step = row[at] - means[at];
      means[at] += step / ++counts[at];
      squares[at] += step * (row[at] - means[at]);
    }
  }
  return {
    means: means.map((mean, at) => (counts[at] > 0 ? mean : NaN)),
    standardErrors: squares.map((sum, at) => Math.sqrt(sum / (counts[at] * (counts[at] - 1)))),
  };
}

/** If no recording has a condition and all have epochs, makes each event label a condition. */
export function splitByEvent(members: readonly GroupMember[]): readonly GroupMember[] {
  const eventsOf = ({ measures }: GroupMember): readonly (string | number)[] =>
    Object.values(measures).find(({ axes }) => "event" in axes)?.axes.event ?? [];
  if (members.some((one) => one.condition !== undefined || eventsOf(one).length === 0))
    return members;
  return members.flatMap((member) =>
    eventsOf(member).map((label, i) => {
      const parts = Object.entries(member.measures).map(([name, { axes, values }]) => {
        const { event, ...rest } = axes;
        const size = values.length / event.length;
        return [name, { axes: rest, values: values.subarray(i * size, (i + 1) * size) }] as const;
      });
      return { ...member, condition: String(label), measures: Object.fromEntries(parts) };
    }),
  );
}

/** The conditions to report on, in order. */
export function conditionsOf(members: readonly GroupMember[], named?: readonly string[]): string[] {
  const present = [...new Set(members.flatMap(({ condition }) => condition ?? []))];
  const absent = named?.find((name) => !present.includes(name));
  if (absent === undefined)
    return present.length > 0 ? [...new Set(named ?? present)] : [NO_CONDITION];
  const known =
    present.length > 0
      ? `The results are of ${listed(present, 20)}.`
      : "No recording has a condition.";
  throw optionError("conditions", "DATA", `\`conditions\` names "${absent}". ${known}`);
}

export function cellOf(
  name: string,
  members: readonly GroupMember[],
  slots: readonly Slot[],
): Cell {
  const bySubject = new Map<string, GroupMember[]>();
  for (const member of members) {
    const subject = member.subject ?? member.name;
    bySubject.set(subject, [...(bySubject.get(subject) ?? []), member]);
  }
  // Sorted, so that the random relabelings do not depend on the order of the files.
  const rows = [...bySubject]
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(
      ([subject, own]) => [subject, average(own.map((one) => rowOf(one, slots))).means] as const,
    );
  return { name, rows: new Map(rows) };
}

/**
 * Chooses a paired test of the subjects who have both conditions, unless each condition has more
 * subjects of its own, who then get a two-sample test. The other subjects are `leftOut`.
 */
export function samplesOf(
  reference: Cell,
  condition: Cell,
  values: number,
): Samples & { leftOut: string[]; subjects: string[] } {
  const [first, second] = [[...reference.rows.keys()], [...condition.rows.keys()]];
  const both = first.filter((subject) => condition.rows.has(subject));
  const [onlyFirst, onlySecond] = [first, second].map((all) =>
    all.filter((one) => !both.includes(one)),
  );
  const paired = both.length > 0 && both.length >= Math.min(onlyFirst.length, onlySecond.length);
  const rowsOf = ({ rows }: Cell, subjects: string[]): Float64Array[] =>
    subjects.flatMap((subject) => rows.get(subject)?.subarray(0, values) ?? []);
  return {
    paired,
    subjects: paired ? both : [...onlySecond, ...onlyFirst],
    reference: rowsOf(reference, paired ? both : onlyFirst),
    condition: rowsOf(condition, paired ? both : onlySecond),
    leftOut: paired ? [...onlyFirst, ...onlySecond] : both,
  };
}
