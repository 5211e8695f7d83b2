import { median } from "@sails/stats";
import { fSurvival } from "@sails/tensor";
import { meanOf } from "../channels";
import type { LineSpectrum } from "./spectrum";

const medianOfScratch = (values: Float64Array): number => median(values, { overwrite: true });

/** A narrow peak that the mains made. Frequencies are in cycles per sample. */
export interface Line {
  /** Which multiple of the mains it is. */
  readonly harmonic: number;
  /** Where it appears, which above the Nyquist frequency is its alias. */
  readonly frequency: number;
  /**
   * Its largest power ratio to the surrounding spectrum in any channel; 0 if no channel shows it.
   */
  readonly prominence: number;
  /** Whether a drifting frequency has spread it over several bins. */
  readonly smeared: boolean;
  /** Its height in the mean periodogram, summed over the channels. */
  readonly power: number;
  /** Each channel's background spectrum at the line. */
  readonly backgrounds: readonly Background[];
}

/** A channel's spectrum around a line. */
export interface Background {
  /** The variance of white noise with the same spectral density. */
  readonly level: number;
  /** The slope of the log spectrum per cycle per sample. It is steep in a filter's stop band. */
  readonly slope: number;
  /** The ratio of the spectrum's maximum to `level`. */
  readonly range: number;
}

/** Where to look for a line. */
interface Search {
  readonly harmonic: number;
  /** The expected frequency in cycles per sample, before aliasing. */
  readonly expected: number;
  /** The half-width of the search, in bins. */
  readonly reach: number;
  /** Whether the line must be as narrow as a steady sine, and close to its place. */
  readonly strict: boolean;
}

/** The chance that one search of a spectrum without a line finds one. */
const FALSE_ALARM = 5e-4;
/** The flanks of a line, in bins from it: just outside the taper's main lobe, and further out. */
const NEAR = [3, 6] as const;
const FAR = [10, 20] as const;
/** The near flanks hold about this many independent bins. */
const NEAR_BINS = 4;
/**
 * The least power ratio of a peak to its near flanks: in an ordinary search, in a strict one, and
 * for a line on top of a rhythm.
 */
const [LEAST, STRICT, UNMISTAKABLE] = [1.1, 3, 10];
/** A power ratio to the far flanks that only a peak under about 1.5 Hz wide can reach. */
const SMEARED = 30;
/** A peak with less than this share of the spectrum's highest bin is rounding. */
const ROUNDING = 1e-24;
/** How far the mains may be from their nominal frequency, as a share of it. */
const TOLERANCE = 0.012;
/**
 * The highest harmonic that is evidence of hum without a lower one, and the highest whose alias is
 * sought above the Nyquist frequency.
 */
const [TELLING, ALIASED] = [4, 9];
const MAX_HARMONIC = 60;

/** Where a frequency appears once it is sampled. */
const folded = (frequency: number): number => Math.abs(frequency - Math.round(frequency));

type Level = (values: Float64Array) => number;
type Span = readonly [number, number];

/** A spectrum's level below and above `bin`. */
function sides(
  row: Float64Array,
  length: number,
  bin: number,
  [from, to]: Span,
  level: Level,
): number[] {
  const values = new Float64Array(to - from + 1);
  return [-1, 1].map((side) => {
    for (let i = 0; i < values.length; i++) {
      values[i] = row[Math.round(length * folded((bin + side * (from + i)) / length))];
    }
    return level(values);
  });
}

/** The geometric mean of the two flanks, which is unbiased on a sloping log spectrum. */
function flanks(...where: Parameters<typeof sides>): number {
  const [below, above] = sides(...where);
  return Math.sqrt(below) * Math.sqrt(above);
}

function highest(row: Float64Array): number {
  let most = 0;
  for (const value of row) if (value > most) most = value;
  return most;
}

function backgroundAt(row: Float64Array, length: number, bin: number): Background {
  const [below, above] = sides(row, length, bin, FAR, medianOfScratch);
  // Closer flanks follow a curved spectrum better, unless the line itself reaches them.
  const closer = flanks(row, length, bin, [NEAR[1], FAR[0] + 2], medianOfScratch);
  const level = Math.min(closer, 2 * Math.sqrt(below) * Math.sqrt(above));
  if (!(level > 0)) return { level: 0, slope: 0, range: 1 };
  const slope = (Math.log(above / below) * length) / (FAR[0] + FAR[1]);
  return { level, slope, range: highest(row) / level };
}

/** The centroid, in bins, of the power above `floor` within `reach` of `bin`. */
function centroid(row: Float64Array, bin: number, reach: number, floor: number): number {
  let moment = 0;
  let mass = 0;
  for (let at = Math.max(0, bin - reach); at <= Math.min(row.length - 1, bin + reach); at++) {
    const excess = Math.max(0, row[at] - floor);
    moment += at * excess;
    mass += excess;
  }
  return moment / mass;
}

/**
 * Tests whether a channel's highest bin in the searched range is a line, and describes it if so.
 */
function peakIn(spectrum: LineSpectrum, channel: number, { expected, reach, strict }: Search) {
  const { length, segments, mean, steady } = spectrum;
  const row = steady[channel];
  const center = folded(expected) * length;
  const first = Math.max(1, Math.round(center - reach));
  const last = Math.min(row.length - 1, Math.round(center + reach));
  let bin = Math.min(first, last);
  for (let at = first; at <= last; at++) if (row[at] > row[bin]) bin = at;
  if (row[bin] < row[bin - 1] || row[bin] < (row[bin + 1] ?? 0)) return undefined;
  const near = flanks(row, length, bin, NEAR, meanOf);
  const far = flanks(row, length, bin, FAR, medianOfScratch);
  const sharpness = row[bin] / near;
  const spread = sharpness < UNMISTAKABLE ** 2 && near > 2 * far;
  const place = centroid(row, bin, spread ? FAR[0] : 1, far);
  const narrow =
    sharpness >= UNMISTAKABLE ||
    (!spread &&
      (strict ? sharpness >= STRICT && Math.abs(place - center) <= 0.5 : sharpness >= LEAST));
  const prominence = row[bin] / (narrow ? near : far);
  if (!narrow && (strict || !(prominence >= SMEARED))) return undefined;
  // The Nyquist frequency's bin is real, so it has half the degrees of freedom.
  const df = 2 * bin === length ? segments : 2 * segments;
  const chance = fSurvival(prominence, df, 2 * NEAR_BINS * segments);
  if (!(chance <= FALSE_ALARM / steady.length / (last - first + 1))) return undefined;
  if (mean[channel][bin] < ROUNDING * highest(mean[channel])) return undefined;
  return { prominence: row[bin] / Math.min(near, far), place, smeared: spread };
}

/**
 * Describes a line from the channel in which it is most prominent. Its `prominence` is 0 if no
 * channel shows it.
 */
function examine(spectrum: LineSpectrum, search: Search): Line {
  const { length, mean } = spectrum;
  let best = { prominence: 0, place: folded(search.expected) * length, smeared: false };
  for (let channel = 0; channel < mean.length; channel++) {
    const peak = peakIn(spectrum, channel, search);
    if (peak && peak.prominence > best.prominence) best = peak;
  }
  const bin = Math.round(best.place);
  return {
    harmonic: search.harmonic,
    frequency: best.place / length,
    prominence: best.prominence,
    smeared: best.smeared,
    power: mean.reduce((sum, row) => sum + row[bin], 0),
    backgrounds: mean.map((row) => backgroundAt(row, length, bin)),
  };
}

/** The frequency of the mains, given where one of their harmonics appears. */
function fundamentalOf({ harmonic, frequency }: Line, nominal: number): number {
  const turns = Math.round(harmonic * nominal);
  return (turns + (harmonic * nominal < turns ? -frequency : frequency)) / harmonic;
}

/**
 * The lines of mains near `nominal` cycles per sample, by rising harmonic.
 *
 * An alias can fall on a real rhythm, such as 240 Hz on 10 Hz at 250 samples a second. So it counts
 * only if it is as sharp as the first line, weaker than it, and at most two harmonics after another.
 *
 * @param certain - Whether the caller named these mains, so that the fundamental needs no test.
 */
export function findLines(spectrum: LineSpectrum, nominal: number, certain: boolean): Line[] {
  const { length } = spectrum;
  const lines: Line[] = [];
  let fundamental = nominal;
  for (let harmonic = 1; harmonic <= MAX_HARMONIC; harmonic++) {
    const expected = harmonic * fundamental;
    const aliased = expected > 0.5 + 0.5 / length;
    const [first, previous] = [lines.at(0), lines.at(-1)?.harmonic ?? 0];
    if (!first && harmonic > (aliased ? 1 : TELLING)) break;
    if (first && aliased && (harmonic > ALIASED || harmonic > previous + 2)) break;
    const apart = (other: number): boolean =>
      Math.abs(folded(expected) - other) * length >= NEAR[0];
    if (!apart(0) || !lines.every(({ frequency }) => apart(frequency))) continue;
    const steady = first !== undefined && first.prominence > 0 && !first.smeared;
    const reach = Math.min(FAR[0], steady ? 1 + 0.3 * harmonic : TOLERANCE * expected * length);
    const line = examine(spectrum, {
      harmonic,
      expected,
      reach,
      strict: aliased && !first?.smeared,
    });
    if (line.prominence === 0 && !(certain && harmonic === 1)) continue;
    if (first && aliased && line.power >= first.power) continue;
    if (!first) fundamental = fundamentalOf(line, nominal);
    lines.push(line);
  }
  return lines;
}
