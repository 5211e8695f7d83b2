import { quantile } from "@sails/stats";
import { tidy } from "../bytes/strings";

/** A run of rows whose time stamps have no gap. */
export interface TimedRun {
  readonly row: number;
  readonly from: number;
  rows: number;
  to: number;
}

const RATE =
  /(?:sampl(?:e|ing)[ _-]?(?:rate|freq(?:uency)?)|\b(?:fs|sfreq|srate|fsample|sampling|abtastrate))[ _]?(?:[([]?(k?Hz)[)\]]?)?["'\s:=,;]{1,9}(\d+(?:[.,]\d+)?(?:e\+?\d+)?)\s?(k?Hz|[mµu]?s(?:ec)?\b)?/gi;

/** The rates that comments and titles state, such as "Sample Rate = 250 Hz". */
export function statedRates(lines: readonly string[], decimal: string): number[] {
  const rates = lines.flatMap((line) =>
    [...line.slice(0, 10_000).matchAll(RATE)].map((found) => {
      const unit = (found.at(3) ?? found.at(1) ?? "hz").toLowerCase();
      const grouped = decimal === "." ? /^\d+,\d{3}$/ : /^\d+\.000$/;
      const digits = grouped.test(found[2]) ? found[2].replace(/[.,]/, "") : found[2];
      const value = Number(digits.replace(",", "."));
      return unit === "hz" ? value : unit === "khz" ? tidy(1000 * value) : NaN;
    }),
  );
  return [...new Set(rates.filter((rate) => rate > 0 && rate < Infinity))];
}

/** Follows a column of time stamps, without holding them. */
export class Timing {
  readonly runs: TimedRun[] = [];
  /** The jitter of one stamp, from rounding or from samples that arrive in packets. */
  private scatter: number;
  private readonly longestStep: number;
  private readonly longestRetreat: number;

  /** @param first - The stamps of the first rows, which show what an ordinary step is. */
  constructor(first: readonly number[]) {
    const steps = first
      .slice(1)
      .map((time, i) => time - first[i])
      .filter(Number.isFinite)
      .sort((a, b) => a - b);
    const at = (share: number): number => quantile(steps, share, { method: "nearest" }) || 0;
    const [low, middle, high] =
      steps.length < 20 ? [0.3, 0.5, 0.7].map(at) : [0.05, 0.5, 0.95].map(at);
    // Lost samples only lengthen steps. Stamps taken on arrival also shorten them, since samples
    // arrive in bursts. With such stamps, only a long silence counts as a gap.
    const forward = steps.filter((step) => step >= -high);
    const shortest = forward.at(forward.length / 200) ?? 0;
    const even = shortest > 0.45 * middle && high - low <= 1.01 * middle;
    const burst = Math.max(at(0.99), 2.5 * (steps.find((step) => step > 0) ?? 0), 2.5 * middle);
    this.longestStep = even ? high + 0.6 * low : 10 * burst;
    this.longestRetreat = even ? high : 10 * burst;
    const ordinary = steps.filter(
      (step) => step <= this.longestStep && -step <= this.longestRetreat,
    );
    this.scatter = (ordinary.at(-1) ?? 0) - (ordinary.at(0) ?? 0);
  }

  /** Takes the next row's stamp, which may be NaN. */
  add(row: number, time: number, newTrial: boolean): void {
    if (!Number.isFinite(time)) return;
    const run = this.runs.at(-1);
    const step = run ? (time - run.to) / (row - run.row - run.rows + 1) : NaN;
    if (run && !newTrial && step <= this.longestStep && -step <= this.longestRetreat) {
      run.rows = row - run.row + 1;
      run.to = time;
    } else this.runs.push({ row, from: time, rows: 1, to: time });
  }

  /** Whether jumps are too common to be gaps. `expected` of them begin numbered trials. */
  isIrregular(expected: number): boolean {
    const { runs } = this;
    const forward = runs.filter(({ from }, i) => i > 0 && from > runs[i - 1].to).length;
    const { row = 0, rows = 0 } = runs.at(-1) ?? {};
    const jumps = runs.length - Math.max(1, expected);
    return jumps > 3 && (Math.min(jumps, forward) > (row + rows) / 100 || jumps > (row + rows) / 4);
  }

  /** Merges all runs into one. */
  join(): void {
    this.scatter = Math.max(this.scatter, this.longestStep);
    const [first, last] = [this.runs[0], this.runs[this.runs.length - 1]];
    this.runs.splice(0, Infinity, {
      ...first,
      rows: last.row + last.rows - first.row,
      to: last.to,
    });
  }

  /** The mean step within runs, and its relative uncertainty. */
  step(): { step: number; uncertainty: number } {
    const span = this.runs.reduce((sum, { from, to }) => sum + (to - from), 0);
    const steps = this.runs.reduce((sum, { rows }) => sum + rows - 1, 0);
    const rounding = Number.EPSILON * Math.abs(this.runs.at(-1)?.to ?? 0);
    const error = (this.scatter + 2 * rounding) * Math.sqrt(this.runs.length);
    return { step: span / steps, uncertainty: error / span };
  }
}

/** The seconds in the unit of a Unix time between 2001 and 2096; undefined for any other number. */
export function unixUnit(stamp: number): number | undefined {
  return [1, 1e-3, 1e-6, 1e-9].find((unit) => stamp * unit >= 1e9 && stamp * unit < 4e9);
}

/** The seconds in a stamp's unit, where its size leaves little doubt. */
export function guessUnit(first: number, step: number): number | undefined {
  // A step of 2 is as likely fMRI in seconds as EEG in milliseconds.
  return unixUnit(first) ?? (step < 0.2 ? 1 : undefined);
}

/**
 * The roundest rate within the relative `uncertainty` of the measured one: a power of two, or a
 * rate or sampling interval with the fewest digits.
 */
export function plainRate(rate: number, uncertainty: number): number {
  const near = (value: number, within: number): boolean => Math.abs(value / rate - 1) <= within;
  const allowed = Math.min(uncertainty, 0.02) + 1e-9;
  const powerOfTwo = 2 ** Math.round(Math.log2(rate));
  if (near(powerOfTwo, allowed) && !near(Number(rate.toPrecision(1)), allowed)) return powerOfTwo;
  for (let digits = 1; digits < 10; digits++) {
    const plain = [Number(rate.toPrecision(digits)), 1 / Number((1 / rate).toPrecision(digits))];
    const found = plain.find((value) => near(value, allowed));
    if (found) return tidy(found);
    // The clocks of an amplifier and a computer differ by up to about 100 parts in a million.
    if (digits === 3 && rate > 20 && near(Math.round(rate), 1e-4)) return Math.round(rate);
  }
  return rate;
}
