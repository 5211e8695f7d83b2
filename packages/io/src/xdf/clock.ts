// Puts the time stamps of a stream on the recorder's clock. The thresholds are pyxdf's defaults.
import { median } from "@sails/stats";
import type { Stream } from "./chunks";

/** Seconds. Measured offsets further than this from their line count for less (Huber's loss). */
const OFFSET_SCATTER = 1e-4;

/** The straight line `level + slope * (x - center)`. */
export interface Line {
  readonly center: number;
  readonly level: number;
  readonly slope: number;
}

/** The least-squares line through the points `from` to `to`. */
export function fitLine(
  [from, to]: readonly [number, number],
  x: (i: number) => number,
  y: (i: number) => number,
  weight: (i: number) => number = () => 1,
): Line {
  let [total, sumX, sumY, xx, xy] = [0, 0, 0, 0, 0];
  for (let i = from; i < to; i++) {
    total += weight(i);
    sumX += weight(i) * (x(i) - x(from));
    sumY += weight(i) * (y(i) - y(from));
  }
  const [center, level] = [x(from) + sumX / total, y(from) + sumY / total];
  for (let i = from; i < to; i++) {
    xx += weight(i) * (x(i) - center) ** 2;
    xy += weight(i) * (x(i) - center) * (y(i) - level);
  }
  return { center, level, slope: xx > 0 ? xy / xx : 0 };
}

export const valueOn = ({ center, level, slope }: Line, x: number): number =>
  level + slope * (x - center);

/** For each step between values, whether it is over `least` and far outside the usual ones. */
function jumps(values: readonly number[], least: number, deviations: number): boolean[] {
  const steps = values.slice(1).map((value, i) => value - values[i]);
  if (steps.length === 0) return [];
  const usual = median(steps);
  const spread = median(steps.map((step) => Math.abs(step - usual)));
  return steps.map((step) => Math.abs(step - usual) > Math.max(least, deviations * spread));
}

/**
 * Adds the measured offsets to the stamps, in place, by a robust line for each run of the stream's
 * clock. A computer that restarts begins a new run. Returns the number of runs.
 */
export function synchronize(stamps: Float64Array, { times, offsets }: Stream["clock"]): number {
  if (times.length === 0) return 0;
  const [late, moved] = [jumps(times, 5, 5), jumps(offsets, 1, 10)];
  const starts = [...times.keys()].filter(
    (i) => i === 0 || times[i] < times[i - 1] || (late[i - 1] && moved[i - 1]),
  );
  let sample = 0;
  starts.forEach((from, run) => {
    const to = starts.at(run + 1) ?? times.length;
    const fit = (weight?: (i: number) => number): Line =>
      fitLine(
        [from, to],
        (i) => times[i],
        (i) => offsets[i],
        weight,
      );
    let line = fit();
    for (let pass = 0; pass < 100; pass++) {
      const last = line;
      line = fit((i) =>
        Math.min(1, OFFSET_SCATTER / Math.abs(offsets[i] - valueOn(last, times[i]))),
      );
    }
    // The run ends at the first stamp that lies nearer to the next run's start than to its own end.
    // Where the clock went back, early stamps are near both, so the stamps must go back as well.
    const wentBack = times[to] < times[to - 1];
    const isLater = (stamp: number, before: number): boolean =>
      Math.abs(stamp - times[to]) < Math.abs(stamp - times[to - 1]) &&
      (!wentBack || stamp < before - 1 || stamp < times[from] - 10);
    for (
      let before = -Infinity;
      sample < stamps.length && !isLater(stamps[sample], before);
      sample++
    ) {
      before = stamps[sample];
      stamps[sample] += valueOn(line, before);
    }
  });
  return starts.length;
}
