// The data of the cluster tests: each epoch's power, averaged in up to 25 time bins (cells).
import { type Tensor, zeros } from "@sails/tensor";

const MOST_CELLS = 25;
const FEWEST_CELLS = 4;
/** With many epochs and channels the cells grow longer, to hold about this many values. */
const MOST_VALUES = 2 ** 24;

/** The steps from `first` to `last` seconds that lie outside a cone of influence. */
export function stepsOutsideCone(
  times: Float64Array,
  cone: number,
  first: number,
  last: number,
): number[] {
  const [from, to] = [
    Math.max(first, times[0] + cone),
    Math.min(last, times[times.length - 1] - cone),
  ];
  return [...times.keys()].filter((step) => times[step] >= from && times[step] <= to);
}

interface Extent {
  readonly times: Float64Array;
  /** For each frequency. */
  readonly cones: Float64Array;
  readonly baseline: readonly [number, number] | undefined;
  readonly channels: number;
  /** The epochs of each condition. */
  readonly sets: readonly number[];
}

/** The mean of the fourth root of power over some steps; NaN for none. */
function meanRoot(
  re: Float64Array,
  im: Float64Array,
  from: number,
  steps: readonly number[],
): number {
  let sum = 0;
  for (const step of steps)
    sum += Math.sqrt(Math.sqrt(re[from + step] ** 2 + im[from + step] ** 2));
  return sum / steps.length;
}

/**
 * The values are fourth roots of power, less their mean in the baseline if there is one. A
 * sign-flip test needs a symmetric null distribution with mean 0. Fourth roots nearly have one, and
 * decibels do not.
 */
export class EpochCells {
  /** For each condition, `[epoch, channel, frequency, cell]`. NaN wherever an edge could show. */
  readonly values: Tensor[];
  /** The first time step of each cell, and the one after the last. */
  readonly edges: number[];
  private readonly steps: { baseline: number[] | undefined; cells: number[][] }[];

  constructor({ times, cones, baseline, channels, sets }: Extent) {
    const after = Math.max(
      0,
      baseline && baseline[1] < times[times.length - 1] && baseline[1] > 0 ? baseline[1] : 0,
    );
    const first = Math.max(
      0,
      times.findIndex((time) => time >= after),
    );
    const affordable = Math.floor(
      MOST_VALUES / (channels * cones.length * sets.reduce((a, b) => a + b)),
    );
    const count = Math.min(
      times.length - first,
      Math.max(FEWEST_CELLS, Math.min(MOST_CELLS, affordable)),
    );
    const edges = (this.edges = Array.from(
      { length: count + 1 },
      (_, i) => first + Math.round((i * (times.length - first)) / count),
    ));
    this.values = sets.map((epochs) =>
      zeros(
        [epochs, channels, cones.length, count],
        "Choose fewer `channels` or frequencies, or set `permutations` to 0.",
      ),
    );
    this.steps = Array.from(cones, (cone) => {
      const clear = stepsOutsideCone(times, cone, -Infinity, Infinity);
      const cells = edges
        .slice(1)
        .map((end, i) => clear.filter((step) => step >= edges[i] && step < end));
      // The wavelet smears a response back in time by one cone of influence. Leave that part out of
      // the baseline, or later power would seem to fall.
      const before =
        baseline &&
        stepsOutsideCone(times, cone, ...baseline).filter(
          (step) => times[step] > 0 || times[step] <= -cone,
        );
      return { baseline: before, cells };
    });
  }

  /** Takes one channel's transform `[frequency, step]` of one epoch, which has `skip` steps of padding first. */
  add(
    { re, im }: { re: Float64Array; im: Float64Array },
    skip: number,
    [condition, epoch, channel]: readonly number[],
  ): void {
    const { data } = this.values[condition].pick(epoch, channel);
    this.steps.forEach(({ baseline, cells }, frequency) => {
      const from = (frequency * re.length) / this.steps.length + skip;
      const level = baseline ? meanRoot(re, im, from, baseline) : 0;
      cells.forEach(
        (steps, cell) =>
          (data[frequency * cells.length + cell] = meanRoot(re, im, from, steps) - level),
      );
    });
  }
}
