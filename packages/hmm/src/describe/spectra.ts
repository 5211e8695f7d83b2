import {
  dpss,
  multitaper,
  type MultitaperOptions,
  type SignalLike,
  type SpectralEstimate,
} from "@sails/signal";
import {
  block,
  checkNumber,
  checkOptions,
  copyMatrix,
  type Noted,
  noted,
  notesOf,
  runSteps,
  type Steps,
  type Tensor,
  yieldJobs,
  zeros,
} from "@sails/tensor";
import { type CourseOptions, courseTable, type StateCourseLike } from "../courses/course";
import { MOST_COPIED } from "../data/source";
import { type Pair, readPairs, weigh, type Weighing } from "./pairs";

/** Options of {@link stateSpectra}. */
export interface StateSpectraOptions
  extends
    CourseOptions,
    Pick<MultitaperOptions, "sampleRate" | "timeBandwidth" | "tapers" | "maxFrequency"> {
  /** A segment's length in seconds. Default 2 s but at least 64 samples, or the longest recording. */
  readonly window?: number;
  /** Also estimate the coherence, which takes `channels` times the memory. Default true. */
  readonly cross?: boolean;
}

/** The result of {@link stateSpectra}. A state that is not active in any whole segment is NaN. */
export interface StateSpectra extends Noted {
  /** In Hz, from 0. */
  readonly frequencies: Float64Array;
  /** One-sided density, `[states, frequency, channel]`, in the signal's unit squared per Hz. */
  readonly power: Tensor;
  /** Squared coherence, `[states, frequency, i, j]`, unless `cross` was false. */
  readonly coherence?: Tensor;
}

/** Pads a short recording to `length` with missing samples, centered like a single visit. */
function padded(pair: Pair, length: number): Pair {
  const [channels, samples] = pair.trial.shape;
  if (samples >= length) return pair;
  const { states } = pair.course;
  const before = Math.floor((length - samples) / 2);
  const [trial, table] = [zeros([channels, length]), zeros([length, states])];
  trial.data.fill(NaN);
  copyMatrix(pair.trial, block(trial, 0, before, channels, samples));
  table.data.fill(NaN).set(courseTable(pair.course).data, before * states);
  return { trial, course: { samples: length, states, table } };
}

/** `γ(t)·(x(t) − mean)`, and zero where either is unknown. */
function gate(trial: Tensor, { weights, units }: Weighing, state: number): Tensor {
  const [channels, samples] = trial.shape;
  const states = weights.shape[1];
  const gated = zeros(trial.shape);
  for (let c = 0; c < channels; c++) {
    for (let t = 0, at = c * samples; t < samples; t++, at++) {
      const weight = weights.data[t * states + state];
      if (weight > 0) gated.data[at] = weight * (trial.data[at] - units.center[c]);
    }
  }
  return gated;
}

/** Each state's normalization: `Σ γ²` weighted by the mean squared taper, over all segments. */
function gateEnergies(weighings: readonly Weighing[], tapers: Tensor): Float64Array {
  const [count, length] = tapers.shape;
  const profile = new Float64Array(length);
  tapers.data.forEach((value, i) => (profile[i % length] += (value * value) / count));
  const energies = new Float64Array(weighings[0].weights.shape[1]);
  for (const { weights } of weighings) {
    const [samples, states] = weights.shape;
    for (let start = 0; start + length <= samples; start += Math.ceil(length / 2)) {
      for (let t = 0, at = start * states; t < length; t++) {
        for (let k = 0; k < states; k++, at++) energies[k] += profile[t] * weights.data[at] ** 2;
      }
    }
  }
  return energies;
}

const ORIGIN = { base: import.meta.url, file: "sails-hmm-jobs.js", name: "gatedSpectrum" };

/** An estimate without its cross-spectrum, which would only slow its way back from a thread. */
type GatedSpectrum = Pick<
  SpectralEstimate,
  "frequencies" | "power" | "segments" | "notes" | "noteDetails"
> & { coherence?: Tensor };

interface Gated {
  readonly trials: readonly Tensor[];
  readonly weighings: readonly Weighing[];
  readonly settings: MultitaperOptions;
}

/** Returns the function that estimates the spectrum of one state's gated signal, on any thread. */
export const gatedSpectrum =
  ({ trials, weighings, settings }: Gated) =>
  (state: number): GatedSpectrum => {
    const estimate: SpectralEstimate & { coherence?: Tensor } = multitaper(
      trials.map((trial, i) => gate(trial, weighings[i], state)),
      settings,
    );
    const { frequencies, power, coherence, segments, notes, noteDetails } = estimate;
    return { frequencies, power, coherence, segments, notes, noteDetails };
  };

/**
 * Each state's multitaper spectrum: the spectrum of `γ_k(t)·x(t)` divided by the mean of `γ_k²`,
 * pooled over the recordings (Vidaurre et al. 2016). Visits of `τ` seconds blur it by about `1/τ`
 * Hz.
 *
 * @param signal - The channels before embedding and PCA. NaN is skipped.
 * @param course - Probabilities or a path on the signal's time axis; see `alignStates`.
 */
export function stateSpectra(
  signal: SignalLike,
  course: StateCourseLike,
  options: StateSpectraOptions,
): StateSpectra {
  return runSteps(stateSpectraSteps(signal, course, options));
}

/** {@link stateSpectra} as steps, whose jobs are the states. */
export function* stateSpectraSteps(
  signal: SignalLike,
  course: StateCourseLike,
  options: StateSpectraOptions,
): Steps<StateSpectra> {
  const own = ["sampleRate", "window", "timeBandwidth", "tapers", "maxFrequency", "cross"] as const;
  checkOptions(options, "stateSpectra", ["states", ...own]);
  const sampleRate = checkNumber(options.sampleRate, "sampleRate", { above: 0 });
  const { pairs: given, states } = readPairs(signal, course, options);
  const longest = given.reduce((most, { course: { samples } }) => Math.max(most, samples), 0);
  const usual = Math.min(Math.max(2 * sampleRate, 64), longest) / sampleRate;
  const { window = usual, cross = true, timeBandwidth, tapers } = options;
  const settings = { ...options, window, cross, overlap: 0.5 };
  const length = Math.round(window * sampleRate);
  const pairs = given.map((pair) => (length <= longest ? padded(pair, length) : pair));
  const weighings = pairs.map(weigh);
  let result: StateSpectra | undefined;
  let energies: Float64Array | undefined;
  const take = (estimate: GatedSpectrum, state: number): void => {
    const { frequencies, power, coherence, segments } = estimate;
    const energy = (energies ??= gateEnergies(
      weighings,
      dpss(length, { timeBandwidth, tapers }).tapers,
    ))[state];
    result ??= {
      frequencies,
      power: zeros([states, ...power.shape]),
      ...(coherence && {
        coherence: zeros(
          [states, ...coherence.shape],
          "Pass cross: false, or a lower maxFrequency.",
        ),
      }),
      ...noted(notesOf(estimate)),
    };
    result.power.pick(state).data.set(power.data.map((value) => (value * segments) / energy));
    if (coherence) result.coherence?.pick(state).data.set(coherence.data);
  };
  const trials = pairs.map(({ trial }) => trial);
  const values = trials.reduce((sum, { data }) => sum + data.length, 0);
  yield* yieldJobs({
    ...{ job: gatedSpectrum, shared: { trials, weighings, settings }, count: states, take },
    origin: values <= MOST_COPIED ? ORIGIN : undefined,
    // The usual tapers take about 100 ns for each value.
    milliseconds: values / 1e4,
    input: (state) => state,
  });
  return result as StateSpectra;
}
