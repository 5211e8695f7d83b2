import { type Note, note, optionError } from "@sails/tensor";
import { fileError, type NamedSource } from "../bytes/source";
import { timeAxisOf } from "./smoothness";

export type Axis = "trials" | "channels" | "samples";

const WORDS: readonly (readonly [RegExp, Axis])[] = [
  [/^(?:trial|epoch)s?$/, "trials"],
  [/^(?:channel|signal|region)s?$/, "channels"],
  [/^(?:sample|time)s?$/, "samples"],
];
const CONVENTION: readonly Axis[] = ["trials", "channels", "samples"];
/** The axis order of SAILS in Python, EEGLAB and most MATLAB code. */
export const TRIALS_LAST: readonly Axis[] = ["channels", "samples", "trials"];
/** Arrays shorter than this on every axis hold no recording, so their shape is no evidence. */
const TINY = 16;

/** The option `axes`, for an array of `count` axes. */
export function parseAxes(text: string, count: number): Axis[] {
  const words = text
    .toLowerCase()
    .split(/[\s,]+/)
    .filter(Boolean);
  const axes = words.flatMap((word) => WORDS.find(([pattern]) => pattern.test(word))?.[1] ?? []);
  const distinct = new Set(axes).size === words.length;
  if (distinct && axes.length === count && axes.includes("samples")) return axes;
  const example = CONVENTION.slice(-count).join();
  const message = `\`axes\` must name each of the array's ${count} axes once, as in "${example}"; got "${text}".`;
  throw optionError("axes", "VALUE", message);
}

/** What is known about an array besides its shape. */
export interface AxisHints {
  /** The order that its kind of file always has. */
  readonly fixed?: readonly Axis[];
  /** The number of channel names saved with it. */
  readonly channels?: number;
  /** The length of a time vector saved with it. */
  readonly samples?: number;
  readonly columnMajor: boolean;
  /** Gives the first rows and columns of a matrix. */
  readonly corner: () => readonly ArrayLike<number>[];
}

function guessAxes(
  shape: readonly number[],
  { channels, samples, columnMajor, corner }: AxisHints,
): readonly Axis[] | undefined {
  const longest = Math.max(...shape);
  if (shape.length === 1) return ["samples"];
  const only = (wanted = -1): number =>
    shape.filter((length) => length === wanted).length === 1 ? shape.indexOf(wanted) : -1;
  const [named, timed] = [only(channels), only(samples)];
  if (shape.length === 2) {
    const order = (inRows: boolean): Axis[] =>
      inRows ? ["channels", "samples"] : ["samples", "channels"];
    if (named >= 0 || timed >= 0) return order(named >= 0 ? named === 0 : timed === 1);
    if (longest < 2 * Math.min(...shape)) return longest < TINY ? order(true) : undefined;
    const along = timeAxisOf(shape, corner);
    return along === "unsure" ? undefined : order(shape[0] < shape[1] === (along === "longer"));
  }
  const time = timed >= 0 ? timed : only(longest);
  if (named >= 0 && time >= 0 && named !== time) {
    return shape.map((_, axis) =>
      axis === time ? "samples" : axis === named ? "channels" : "trials",
    );
  }
  if (time === 1 && (columnMajor || shape[2] === 1)) return TRIALS_LAST;
  if (time === 1 && shape[0] === 1) return ["trials", "samples", "channels"];
  return longest < TINY || (time === 2 && !columnMajor) ? CONVENTION : undefined;
}

/** What each axis of an array is. A guess is noted, and an unsafe one refused. */
export function chooseAxes(
  file: NamedSource,
  shape: readonly number[],
  hints: AxisHints & { readonly axes: string | undefined },
  notes: Note[],
): readonly Axis[] {
  const size = shape.join(" x ");
  if (shape.length > 3) {
    const problem = `holds an array of ${size}, but a recording has at most trials, channels and samples.`;
    throw fileError(file, `${problem} Reshape it, or take the time series of some regions.`);
  }
  if (hints.axes !== undefined) return parseAxes(hints.axes, shape.length);
  if (hints.fixed) return hints.fixed;
  const axes = guessAxes(shape, hints);
  if (!axes) {
    const orders =
      shape.length === 2
        ? ["samples,channels", "channels,samples"]
        : [CONVENTION.join(), TRIALS_LAST.join()];
    const remedy = `Set \`axes\`, such as "${orders[0]}" or "${orders[1]}".`;
    throw fileError(
      file,
      `holds an array of ${size}, whose shape does not tell its axes apart. ${remedy}`,
      "AMBIGUOUS_INPUT",
      "axes",
    );
  }
  if (shape.filter((length) => length > 1).length > 1) {
    notes.push(
      note(
        "AXES_GUESSED",
        `The array of ${size} was read as ${axes.join(" x ")}. If it is not, set \`axes\`.`,
        { axes },
      ),
    );
  }
  return axes;
}
