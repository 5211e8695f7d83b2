import { asSignal, joinTrials, type PerTrial, type SignalLike } from "@sails/signal";
import {
  checkOptions,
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

const phaseSampler: Sampler = (trials) => {
  const spectra = trials.map((trial) => rfft(trial));
  return (random) =>
    spectra.map(({ shape, re, im }, trial) => {
      const length = trials[trial].shape[1];
      const turned = complexZeros(shape);
      for (let at = 0; at < re.length; at++) {
        const bin = at % shape[1];
        // The mean stays, and the Nyquist bin of a real signal can only change its sign.
        let angle = bin === 0 ? 0 : 2 * Math.PI * random.uniform();
        if (2 * bin === length) angle = angle < Math.PI ? 0 : Math.PI;
        const [cosine, sine] = [Math.cos(angle), Math.sin(angle)];
        turned.re[at] = re[at] * cosine - im[at] * sine;
        turned.im[at] = re[at] * sine + im[at] * cosine;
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
