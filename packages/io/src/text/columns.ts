import { kindOf } from "../recording/kinds";
import type { ChannelHeader } from "../recording/layout";
import type { ChannelKind } from "../recording/types";
import { type Notation, parseCell, parseClock } from "./cells";
import { unixUnit } from "./timing";

/** A column of a table, as its name and its first rows show it. */
export interface Column extends ChannelHeader {
  readonly content: "numbers" | "clock" | "text" | "nothing";
  /** Whether it times the samples, or numbers the trials. */
  readonly role?: "clock" | "trial";
}

const SECONDS: readonly (readonly [RegExp, number])[] = [
  [/^(?:s|secs?|seconds?)$/i, 1],
  [/^(?:ms|msecs?|millis|milliseconds?)$/i, 1e-3],
  [/^(?:[uµμ]s|usecs?|micros|microseconds?)$/i, 1e-6],
  [/^(?:ns|nanoseconds?)$/i, 1e-9],
  [/^(?:min|minutes?)$/i, 60],
];
const OTHER_UNITS = /^(?:[fpnuµμmk]?(?:V|T|S|A|Hz|g)|(?:micro|milli)?volts?|a\.?u\.?|%|°C|-)$/i;
const TIME =
  /^(?:t|(?:(?:elapsed|unix|lsl|rel|abs|date)[ _.-]?)?time(?:[ _]?stamp)?s?|zeit|temps|tiempo)(?![a-z\d])/i;
/** Columns whose change begins another trial. */
const GROUPING =
  /^(?:trial|epoch|run|block|session|ses|subject|subj?|participant)(?:[ _]?(?:index|number|id))?$/i;
const CALENDAR = /^(?:year|quarter|month|week|day|date|datum)$/i;
const INDEX =
  /^(?:|#|n|nr?o?\.?|id|idx|row|unnamed: 0|(?:sample|frame|packet)?[ _]?(?:s|index|number|num|no\.?|count|counter)?)$/i;
const MARKER =
  /^(?:(?:markers?|events?|trig(?:ger)?s?|stim(?:ulus)?)[ _.]?(?:channel|id|code|type|value|\d*)|class|labels?|condition|annotations?|notes?|comments?|status|elements)$/i;
const AUXILIARY = /^(?:not used|other|(?:digital|analog) channel|battery)\b/i;

const bare = (unit: string): string => unit.replace(/^[([]|[)\]]$/g, "").trim();

/** The seconds in a unit of time; undefined for any other word. */
export function secondsIn(unit: string): number | undefined {
  return SECONDS.find(([pattern]) => pattern.test(unit))?.[1];
}

export function isUnit(text: string): boolean {
  return secondsIn(bare(text)) !== undefined || OTHER_UNITS.test(bare(text));
}

export function isMarkerName(name: string): boolean {
  return MARKER.test(name);
}

/** Splits "Oz (µV)" into a name and a unit. */
function splitUnit(label: string): [name: string, unit: string] {
  const found = label.length < 200 ? /^(.+?)\s*([([][^()[\]]+[)\]])$/.exec(label) : null;
  return found && isUnit(found[2]) ? [found[1], bare(found[2])] : [label, ""];
}

/** The share of the steps between values that pass a test. */
export function shareOfSteps(values: readonly number[], test: (step: number) => boolean): number {
  const passed = values.filter((value, i) => i > 0 && test(value - values[i - 1]));
  return values.length < 2 ? 1 : passed.length / (values.length - 1);
}

/** Whether values lie on a rising line, but for rounding. */
function risesEvenly(values: readonly number[]): boolean {
  const step = (values[values.length - 1] - values[0]) / (values.length - 1);
  return (
    step > 0 && values.every((value, i) => Math.abs(value - values[0] - i * step) < 0.3 * step)
  );
}

/** Whether values are all within a day of one Unix time. A recorder may begin with a row of zeros. */
function isUnixTime(values: readonly number[]): boolean {
  const [first, last] = [values[0] || values[1], values[values.length - 1]];
  const unit = unixUnit(first);
  return unit !== undefined && last > first && (last - first) * unit < 86_400;
}

function kindOfNumbers(
  name: string,
  values: readonly number[],
  leads: boolean,
): [ChannelKind, Column["role"]?] {
  const whole = values.every(Number.isInteger);
  const rises = shareOfSteps(values, (step) => step >= 0) >= 0.8;
  const grows = shareOfSteps(values, (step) => step > 0) >= 0.8;
  const counts = whole && shareOfSteps(values, (step) => step === 1) >= 0.8;
  if (name === "") {
    if (rises && values.length > 1 && isUnixTime(values)) return ["time", "clock"];
    // A packet counter starts again from 0 or 1.
    if (leads && counts && values.some((value, i) => value <= 1 && values[i - 1] > 6))
      return ["index"];
    if (!leads || values.length < 8 || !risesEvenly(values)) return ["signal"];
    return counts ? ["index"] : ["time", "clock"];
  }
  const camel = name.replace(/(?<=[a-z])(?=[A-Z])/g, " ");
  if (rises && (TIME.test(camel) || secondsIn(name) !== undefined)) return ["time", "clock"];
  if (whole && CALENDAR.test(name)) return ["time"];
  if (whole && GROUPING.test(name)) return ["index", "trial"];
  if (INDEX.test(name) && (counts || (whole && grows && name.length > 2))) return ["index"];
  if (whole && MARKER.test(name)) return ["marker"];
  const kind = AUXILIARY.test(name) ? "auxiliary" : kindOf(name);
  // Times that do not rise are measurements, such as reaction times.
  return [kind === "time" && !rises ? "signal" : kind];
}

/**
 * What a column holds.
 *
 * @param leads - Whether it is the first of several, where an index or time may go unnamed.
 */
export function describeColumn(
  header: { readonly label: string | undefined; readonly unit: string; readonly leads: boolean },
  cells: readonly string[],
  notation: Notation,
): Column {
  // A leading apostrophe only keeps a spreadsheet from running the name as a formula.
  const [name, ownUnit] = splitUnit(
    header.label?.replaceAll("\u00a0", " ").replace(/^'(?=[=+\-@])/, "") ?? "",
  );
  const column = { name, unit: ownUnit || bare(header.unit) };
  const parsed = cells.map((cell) => parseCell(cell, notation));
  const values = parsed.filter(
    (value): value is number => value !== undefined && !Number.isNaN(value),
  );
  const texts = cells.filter((_, i) => parsed[i] === undefined);
  if (MARKER.test(name) && (texts.length > 0 || values.length === 0)) {
    return { ...column, kind: "marker", content: "text" };
  }
  if (texts.length > values.length) {
    if (texts.every((text) => parseClock(text) !== undefined)) {
      return { ...column, name: name || "time", kind: "time", content: "clock", role: "clock" };
    }
    return {
      ...column,
      kind: "text",
      content: "text",
      ...(GROUPING.test(name) && { role: "trial" }),
    };
  }
  if (values.length === 0) return { ...column, kind: kindOf(name), content: "nothing" };
  // An empty name above the first column is how pandas and R head their index.
  if (header.label === "" && header.leads && values.every(Number.isInteger)) {
    return { ...column, name: "index", kind: "index", content: "numbers" };
  }
  const [kind, role] = kindOfNumbers(name, values, header.leads);
  const unnamed = name === "" && kind !== "signal" && header.leads;
  const word =
    /[a-zµμ]+(?=\W*$)/i.exec(name.slice(-40).replace(/(?<=[a-z])(?=[A-Z])/g, " "))?.[0] ?? "";
  const unit = column.unit || (role === "clock" && secondsIn(word) !== undefined ? word : "");
  return { name: unnamed ? kind : name, unit, kind, content: "numbers", role };
}
