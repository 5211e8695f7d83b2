import { asSignal, joinTrials, type PerTrial, type SignalLike } from "@sails/signal";
import {
  checkOptions,
  type ComplexTensor,
  complexZeros,
  createRandom,
  irfft,
  type Random,
  rfft,
  SailsError,
  type Tensor,
  zeros,
} from "@sails/tensor";

/** Options of {@link phaseRandomize} and {@link shuffleTrials}. */
export interface SurrogateOptions {
  /** The same seed gives the same surrogate. Default 0. */
  readonly seed?: number;
}

/** Prepares a signal once, then draws the trials of one surrogate at each call. */
type Sampler = (trials: readonly Tensor[]) => (random: Random) => Tensor[];

/** Writes one channel's bins from `start` to `end`, each turned by a uniformly random angle. */
function turnBins(
  { re, im }: ComplexTensor,
  into: ComplexTensor,
  start: number,
  end: number,
  random: Random,
): void {
  for (let at = start; at < end;) {
    // Squaring a point of the unit disk gives the angle without a sine (von Neumann 1951).
    const x = 2 * random.uniform() - 1;
    const y = 2 * random.uniform() - 1;
    const square = x * x + y * y;
    if (square > 1 || square === 0) continue;
    const cosine = (x * x - y * y) / square;
    const sine = (2 * x * y) / square;
    into.re[at] = re[at] * cosine - im[at] * sine;
    into.im[at] = re[at] * sine + im[at] * cosine;
    at++;
  }
}

const phaseSampler: Sampler = (trials) => {
  const spectra = trials.map((trial) => rfft(trial));
  // Each draw writes all the same bins, so one array serves them all.
  const scratch = spectra.map(({ shape }) => complexZeros(shape));
  return (random) =>
    spectra.map((spectrum, trial) => {
      const [{ re, shape }, turned] = [spectrum, scratch[trial]];
      const length = trials[trial].shape[1];
      for (let start = 0; start < re.length; start += shape[1]) {
        // The mean stays, and the Nyquist bin of a real signal can only change its sign.
        const nyquist = start + Math.ceil(length / 2);
        turned.re[start] = re[start];
        turnBins(spectrum, turned, start + 1, nyquist, random);
        if (length % 2 === 0)
          turned.re[nyquist] = random.uniform() < 0.5 ? re[nyquist] : -re[nyquist];
      }
      return irfft(turned, { length });
    });
};

const trialSampler: Sampler = (trials) => {
  const [channels, length] = trials[0].shape;
  if (trials.length < 2) {
    throw new SailsError(
      "TOO_FEW_SAMPLES",
      "Shuffling trials needs several, but the signal has one. Cut it into epochs, or randomize phases.",
    );
  }
  const odd = trials.findIndex(({ shape }) => shape[1] !== length);
  if (odd >= 0) {
    throw new SailsError(
      "INVALID_SHAPE",
      `Shuffling trials needs equal lengths, but trial 0 has ${length} samples and trial ${odd} ` +
        `has ${trials[odd].shape[1]}. Crop them, or randomize phases.`,
    );
  }
  return (random) => {
    const shuffled = trials.map(({ shape }) => zeros(shape));
    for (let channel = 0; channel < channels; channel++) {
      random.permutation(trials.length).forEach((source, trial) => {
        shuffled[trial].data.set(trials[source].pick(channel).data, channel * length);
      });
    }
    return shuffled;
  };
};

export const SAMPLERS = { phase: phaseSampler, trials: trialSampler };

function surrogate<Input extends SignalLike>(
  name: string,
  sampler: Sampler,
  signal: Input,
  options: SurrogateOptions,
): PerTrial<Input> {
  checkOptions(options, name, ["seed"]);
  const checked = asSignal(signal);
  return joinTrials(
    checked,
    sampler(checked.trials)(createRandom(options.seed)),
  ) as PerTrial<Input>;
}

/**
 * A signal with the same mean and periodogram in each channel and trial, and independent random
 * phases, which removes every link between channels (Theiler et al. 1992).
 */
export function phaseRandomize<Input extends SignalLike>(
  signal: Input,
  options: SurrogateOptions = {},
): PerTrial<Input> {
  return surrogate("phaseRandomize", phaseSampler, signal, options);
}

/**
 * A signal whose trials are reordered independently in each channel. This removes the links within
 * trials, and keeps whatever is locked to their start, such as an evoked response.
 */
export function shuffleTrials<Input extends SignalLike>(
  signal: Input,
  options: SurrogateOptions = {},
): PerTrial<Input> {
  return surrogate("shuffleTrials", trialSampler, signal, options);
}
