// A vector of times that was saved beside a signal.
import { type Note, note } from "@sails/tensor";
import { tidy } from "../bytes/strings";
import { secondsIn } from "../text/columns";
import { guessUnit, plainRate } from "../text/timing";
import { type Found, longAxes } from "./find";
import { sizeOf } from "./stored";
import type { Entry } from "./tree";

const TIMES =
  /(?:^|\.)(?:t|tt|tvec|time(?:s|stamps?|_?(?:vec(?:tor)?|axis|points))?)(?:_?(?<unit>s|sec|ms))?$/i;

/** The first value and the step of a vector that rises evenly. */
function evenSteps(entry: Entry): { first: number; step: number; length: number } | undefined {
  if (entry.type !== "numbers" || longAxes(entry) !== 1) return undefined;
  const length = sizeOf(entry.real.shape);
  const values = entry.real.run(0, Math.min(length, 2 ** 22));
  const step = (values[values.length - 1] - values[0]) / (values.length - 1);
  const even =
    step > 1e-12 &&
    step < 1e12 &&
    values.every((value, i) => Math.abs(value - values[0] - i * step) < 0.5 * step);
  return even ? { first: values[0], step, length } : undefined;
}

export function isTimeVector({ path, entry }: Found): boolean {
  return TIMES.test(path) && evenSteps(entry) !== undefined;
}

/** The times of an array's samples, in the unit of the vector `name`. */
export interface TimesBeside {
  readonly name: string;
  readonly first: number;
  readonly step: number;
  readonly length: number;
}

/** The nearest time vector that is as long as one of the array's axes. */
export function timesBeside(
  { entry, parents }: Found,
  shape: readonly number[],
): TimesBeside | undefined {
  for (const [name, get] of parents.flatMap(({ fields }) => [...fields])) {
    const times = TIMES.test(name) && get() !== entry ? evenSteps(get()) : undefined;
    if (times && shape.includes(times.length)) return { name, ...times };
  }
  return undefined;
}

/** The rate that the times give, if their name or their size tells their unit. */
export function rateOfTimes({ name, first, step }: TimesBeside, notes: Note[]): number | undefined {
  const seconds = secondsIn(TIMES.exec(name)?.groups?.unit ?? "") ?? guessUnit(first, step);
  if (seconds === undefined) {
    notes.push(
      note(
        "TIME_UNIT_UNKNOWN",
        `The times in ${name} rise by ${tidy(step)} in an unknown unit, so they give no sample rate. Set \`sampleRate\`.`,
        { step },
      ),
    );
    return undefined;
  }
  const sampleRate = plainRate(1 / (step * seconds), 1e-6);
  notes.push(
    note(
      "RATE_FROM_TIMES",
      `The sample rate of ${sampleRate} Hz comes from the times in ${name}.`,
      { sampleRate },
    ),
  );
  return sampleRate;
}
