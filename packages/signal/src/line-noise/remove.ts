import {
  checkNumber,
  checkOptions,
  chiSquaredQuantile,
  type Note,
  note,
  type Noted,
  noted,
  optionError,
  SailsError,
  type Tensor,
  tensor,
} from "@sails/tensor";
import { meanOf } from "../channels";
import { checkSampleRate } from "../checks";
import { asSignal, joinTrials, type PerTrial, type SignalLike } from "../signal";
import { findLines, type Line } from "./find";
import { lineSpectrum, typicalLength } from "./spectrum";
import { SplineSinusoid } from "./spline-sinusoid";

/** Options of {@link removeLineNoise}. */
export interface LineNoiseOptions {
  /** Samples per second. */
  readonly sampleRate: number;
  /**
   * The frequency of the mains, in Hz, which is then removed whether or not it stands out. Default:
   * 50 or 60, whichever the signal shows.
   */
  readonly frequency?: number;
}

/** A band that {@link removeLineNoise} cleaned. */
export interface RemovedLine {
  /** Its center in Hz. For a harmonic above half the sample rate, this is its alias. */
  readonly frequency: number;
  /** Its width in Hz. The background there is removed with the hum. */
  readonly width: number;
}

/** The result of {@link removeLineNoise}. */
export interface LineNoiseRemoval<Cleaned = Tensor | Tensor[]> extends Noted {
  /** A copy of the signal without the hum, in its layout. */
  readonly signal: Cleaned;
  /** The mains' nominal frequency in Hz; undefined if none was given and no hum was found. */
  readonly frequency: number | undefined;
  /** What was removed, by rising frequency. */
  readonly lines: readonly RemovedLine[];
}

const MAINS = [50, 60];
/** Seconds in a segment of the spectrum, at most and at least. */
const [SEGMENT, SHORTEST] = [4, 0.2];
const FEWEST_SAMPLES = 32;
/** Below this rate an amplifier's own filter leaves no hum, and any alias would lie among rhythms. */
const LOWEST_RATE = 90;
/** Seconds between the splines' knots, from the narrowest removal to the widest. */
const SPACINGS = [8, 4, 2, 1, 0.5, 0.25, 0.125];
/** How far the spectrum at a line may lie above the estimate from its flanks. */
const BACKGROUND_MARGIN = 1.3;
/**
 * This many coefficients at each end of a long trial are ignored, since an earlier filter's ringing
 * may have raised them.
 */
const EDGE = 6;

/** A line's fit to each trial, with each channel's mean squared coefficient away from the ends. */
function fitLine(trials: readonly Tensor[], { frequency, backgrounds }: Line, spacing: number) {
  // A taper of n cycles at the ends leaks about n⁻¹⁰ of the power at other frequencies. A longer
  // taper than needed makes the fit noisy there.
  const range = backgrounds.reduce((most, each) => Math.max(most, each.range), 1);
  const fade = (100 * range) ** 0.1 / frequency;
  const byLength = new Map<number, SplineSinusoid>();
  const energy = new Float64Array(trials[0].shape[0]);
  let [size, judged] = [0, 0];
  const fits = trials.map((trial) => {
    const length = trial.shape[1];
    const spline = byLength.get(length) ?? new SplineSinusoid(length, frequency, spacing, fade);
    byLength.set(length, spline);
    const projection = spline.project(trial);
    const edge = spline.size >= 4 * EDGE ? EDGE : 0;
    energy.forEach((_, channel) => {
      const { data } = projection.pick(channel);
      for (let i = edge; i < data.length - edge; i++) energy[channel] += data[i] * data[i];
    });
    size += spline.size;
    judged += spline.size - 2 * edge;
    return { trial, spline, projection };
  });
  return { fits, size, meanSquares: energy.map((sum) => sum / judged) };
}

/**
 * Subtracts a line in place, and gives the width removed in cycles per sample. The knot spacing is
 * halved for as long as that removes more power from some channel than its background spectrum
 * explains. All channels get the same knots, since a filter that differs between channels would
 * change their links.
 */
function subtractLine(trials: readonly Tensor[], line: Line, sampleRate: number): number {
  const { backgrounds } = line;
  const samples = trials.reduce((sum, { shape }) => sum + shape[1], 0);
  let removed = 0;
  for (const spacing of SPACINGS) {
    const { fits, size, meanSquares } = fitLine(trials, line, spacing * sampleRate);
    if (size === removed) continue;
    const limit =
      (BACKGROUND_MARGIN * chiSquaredQuantile(1 - 0.01 / backgrounds.length, size - removed)) /
      size;
    const explained = backgrounds.every(
      ({ level, slope }, c) =>
        meanSquares[c] <= limit * level * Math.cosh((slope * size) / (4 * samples)),
    );
    if (removed > 0 && explained) break;
    for (const { trial, spline, projection } of fits) spline.subtract(trial, projection);
    removed = size;
  }
  return removed / (2 * samples);
}

/** Runs `work` while each channel of each trial has a mean of 0, so that no offset leaks into a fit. */
function withoutOffsets<Result>(trials: readonly Tensor[], work: () => Result): Result {
  const rows = trials.flatMap((trial) =>
    Array.from({ length: trial.shape[0] }, (_, channel) => trial.pick(channel).data),
  );
  const means = rows.map(meanOf);
  const shift = (sign: number): void => {
    rows.forEach((row, i) => {
      const offset = sign * means[i];
      for (let t = 0; t < row.length; t++) row[t] += offset;
    });
  };
  shift(-1);
  const result = work();
  shift(1);
  return result;
}

const inHz = (frequency: number): string => String(Number(frequency.toFixed(1)));

/**
 * Finds mains hum, with its harmonics and their aliases, and subtracts it from each channel. A line
 * is a peak that stands above its flanks by more than the spectrum's noise. It is fitted as a
 * sinusoid whose amplitude and phase are splines in time, only as flexible as the drift requires.
 * So the band removed is about 0.15 Hz wide for a steady line and wider as it drifts, up to 8 Hz,
 * and the rest of the spectrum is left alone. No channel enters another's correction, so no link
 * is made.
 *
 * A signal without hum is returned as an unchanged copy. A steady stimulus response at the mains
 * frequency or a harmonic cannot be told from hum, and is removed with it.
 */
export function removeLineNoise<Input extends SignalLike>(
  signal: Input,
  options: LineNoiseOptions,
): LineNoiseRemoval<PerTrial<Input>> {
  checkOptions(options, "removeLineNoise", ["sampleRate", "frequency"]);
  const sampleRate = checkSampleRate(options.sampleRate);
  const given = options.frequency;
  if (given !== undefined) checkNumber(given, "frequency", { above: 0 });
  const checked = asSignal(signal);
  const trials = checked.trials.map((trial) => tensor(trial));
  const typical = typicalLength(trials);
  // A short recording still gets several segments, whose average shows a weak line.
  const several = Math.max(sampleRate, checked.samples / 4);
  const length = 2 * Math.floor(Math.min(SEGMENT * sampleRate, several, typical) / 2);
  const shortest = Math.max(FEWEST_SAMPLES, Math.round(SHORTEST * sampleRate));
  const done = (rest: Omit<LineNoiseRemoval, "signal">): LineNoiseRemoval<PerTrial<Input>> => ({
    signal: joinTrials(checked, trials) as PerTrial<Input>,
    ...rest,
  });
  const nothing = (...notes: Note[]) => done({ frequency: undefined, lines: [], ...noted(notes) });
  if (given === undefined && sampleRate < LOWEST_RATE) return nothing();
  if (length < shortest) {
    const reason = `Mains hum can only be told from the rest in trials of ${shortest} samples or more, and these have ${typical}.`;
    if (given !== undefined) throw new SailsError("TOO_FEW_SAMPLES", reason);
    return nothing(note("HUM_NOT_SOUGHT", `${reason} None was removed.`));
  }

  const spectrum = lineSpectrum(trials, length);
  const strength = (lines: readonly Line[]): number => Math.max(...lines.map((l) => l.prominence));
  const apart = (a: Line, b: Line): boolean => Math.abs(a.frequency - b.frequency) * length >= 2;
  const families = (given === undefined ? MAINS : [given])
    .map((mains) => ({
      mains,
      lines: findLines(spectrum, mains / sampleRate, given !== undefined),
    }))
    .filter(({ lines }) => lines.length > 0)
    .sort((a, b) => strength(b.lines) - strength(a.lines))
    // A line at the weaker of 50 and 60 Hz may be only an alias of the stronger one's harmonics.
    .filter(
      ({ lines }, i, [first]) => i === 0 || first.lines.every((line) => apart(line, lines[0])),
    );
  if (families.length === 0) {
    if (given === undefined) return nothing();
    const message = `At ${sampleRate} samples a second, mains of ${given} Hz appear as a slow drift. Use a high-pass filter.`;
    throw optionError("frequency", "DATA", message);
  }
  const found = families
    .flatMap(({ lines }) => lines)
    .filter((line, i, all) => all.slice(0, i).every((other) => apart(line, other)))
    .sort((a, b) => b.prominence - a.prominence);
  // A fit to a few samples would take most of their signal with it.
  const long = trials.filter(({ shape }) => shape[1] >= FEWEST_SAMPLES / 2);
  const lines = withoutOffsets(long, () =>
    found.map((line) => ({
      frequency: line.frequency * sampleRate,
      width: subtractLine(long, line, sampleRate) * sampleRate,
    })),
  ).sort((a, b) => a.frequency - b.frequency);
  const mains = families.map((family) => `${family.mains} Hz`).join(" and ");
  const places = lines.map(({ frequency }) => inHz(frequency)).join(", ");
  const notes = [
    note(
      "HUM_REMOVED",
      `Removed mains hum of ${mains}${`${places} Hz` === mains ? "" : `, at ${places} Hz`}.`,
      { frequencies: lines.map(({ frequency }) => frequency) },
    ),
  ];
  if (long.length < trials.length) {
    notes.push(
      note(
        "HUM_KEPT",
        `${trials.length - long.length} trials of under ${FEWEST_SAMPLES / 2} samples keep their hum.`,
        { trials: trials.length - long.length },
      ),
    );
  }
  return done({ frequency: families[0].mains, lines, ...noted(notes) });
}
