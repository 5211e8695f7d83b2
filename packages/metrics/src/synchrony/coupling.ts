import { asSignal, type SignalLike } from "@sails/signal";
import {
  announce,
  asTensor,
  checkChoice,
  checkNumber,
  checkOptions,
  createRandom,
  optionError,
  type ProgressOptions,
  SailsError,
  type Tensor,
  type TensorLike,
  zeros,
} from "@sails/tensor";
import { coneOfInfluence, morlet } from "@sails/wavelet";
import { sharesReaching, standardScores } from "./scores";
import { checkVaries } from "./segments";

/** Options of {@link phaseAmplitudeCoupling}. */
export interface CouplingOptions extends ProgressOptions {
  /** Samples per second. */
  readonly sampleRate: number;
  /** The slow frequencies, in Hz. */
  readonly phaseFrequencies: TensorLike;
  /** The fast ones, each at least twice the highest slow one. */
  readonly amplitudeFrequencies: TensorLike;
  /** `"tort"` (the default) is the modulation index; `"vector"` is the mean vector length over the mean amplitude. */
  readonly method?: "tort" | "vector";
  /** How many time-shifted surrogates to test against. Default 199; 0 for no test. */
  readonly surrogates?: number;
  /** Default 0. */
  readonly seed?: number;
}

/** Each array is a comodulogram for each channel: `[channel, phase frequency, amplitude frequency]`. */
export interface Coupling {
  /** From 0 to 1. */
  readonly coupling: Tensor;
  /** Its distance from the surrogates' mean, in their standard deviations. */
  readonly scores?: Tensor;
  /** Corrected for all channels and frequencies, by the largest score of each surrogate. */
  readonly adjustedPValues?: Tensor;
}

const BINS = 18;
const PHASE_CYCLES = 4;

/**
 * Returns the coupling of these phases to an amplitude series that is circularly shifted by
 * `shift`.
 */
function indexFor(
  phases: Float64Array,
  method: "tort" | "vector",
): (amplitudes: Float64Array, shift: number) => number {
  const { length } = phases;
  if (method === "vector") {
    const [cosines, sines] = [phases.map(Math.cos), phases.map(Math.sin)];
    return (amplitudes, shift) => {
      let x = 0;
      let y = 0;
      let total = 0;
      for (let t = 0, at = shift; t < length; t++, at = at + 1 === length ? 0 : at + 1) {
        x += amplitudes[at] * cosines[t];
        y += amplitudes[at] * sines[t];
        total += amplitudes[at];
      }
      return Math.hypot(x, y) / total;
    };
  }
  const bins = Uint8Array.from(phases, (phase) =>
    Math.min(BINS - 1, Math.floor((BINS * (phase + Math.PI)) / (2 * Math.PI))),
  );
  const counts = new Float64Array(BINS);
  for (const bin of bins) counts[bin]++;
  if (counts.includes(0))
    throw new SailsError(
      "TOO_FEW_SAMPLES",
      "Some phases of a slow frequency never occur. Use a longer signal.",
    );
  return (amplitudes, shift) => {
    const sums = new Float64Array(BINS);
    for (let t = 0, at = shift; t < length; t++, at = at + 1 === length ? 0 : at + 1)
      sums[bins[t]] += amplitudes[at];
    const means = sums.map((sum, bin) => sum / counts[bin]);
    const total = means.reduce((sum, mean) => sum + mean);
    return (
      1 +
      means.reduce((sum, mean) => sum + (mean / total) * Math.log(mean / total || 1), 0) /
        Math.log(BINS)
    );
  };
}

/**
 * How the amplitude of fast frequencies follows the phase of slow ones in each channel: the divergence of
 * the mean amplitudes in 18 bins of phase from a flat distribution (Tort et al. 2010), or the length of the
 * mean of `amplitude·exp(i·phase)` (Canolty et al. 2006). Phases and amplitudes come from Morlet wavelets, the
 * latter wide enough to hold the side bands, and the ends of each trial are left out. Surrogates shift the
 * amplitudes in time, so they cannot test a rhythm that never drifts. A sharp waveform gives coupling too.
 */
export function phaseAmplitudeCoupling(signal: SignalLike, options: CouplingOptions): Coupling {
  checkOptions(options, "phaseAmplitudeCoupling", [
    "sampleRate",
    "phaseFrequencies",
    "amplitudeFrequencies",
    "method",
    "surrogates",
    "seed",
    "onProgress",
    "abortSignal",
  ]);
  const method = checkChoice(options.method ?? "tort", "method", ["tort", "vector"]);
  const draws = 1 + checkNumber(options.surrogates ?? 199, "surrogates", { integer: true, min: 0 });
  const [slow, fast] = (["phaseFrequencies", "amplitudeFrequencies"] as const).map(
    (name) => asTensor(options[name], name).data,
  );
  const [{ sampleRate }, top, checked] = [options, Math.max(...slow), asSignal(signal)];
  if (fast.some((frequency) => frequency < 2 * top))
    throw optionError(
      "amplitudeFrequencies",
      "VALUE",
      `\`amplitudeFrequencies\` must be at least ${2 * top} Hz, twice the highest of \`phaseFrequencies\`, or their bands overlap.`,
    );
  checkVaries(checked);
  const banks = [
    { sampleRate, frequencies: slow, cycles: PHASE_CYCLES, output: "phase" },
    {
      sampleRate,
      frequencies: fast,
      cycles: fast.map((frequency) => Math.max(3, frequency / top)),
      output: "amplitude",
    },
  ] as const;
  const edge = Math.ceil(
    sampleRate *
      Math.max(...coneOfInfluence({ sampleRate, frequencies: slow, cycles: PHASE_CYCLES })),
  );
  const samples = checked.trials.reduce((sum, { shape }) => sum + shape[1] - 2 * edge, 0);
  const random = createRandom(options.seed);
  const shifts = Array.from({ length: draws }, (_, draw) =>
    draw === 0 ? 0 : random.integer(Math.max(1, samples)),
  );
  const [coupling, scores] = [0, 1].map(() => zeros([checked.channels, slow.length, fast.length]));
  const maxima = new Float64Array(draws);
  for (let channel = 0, at = 0; channel < checked.channels; channel++) {
    announce(options, "Measuring coupling", channel, checked.channels);
    const [phases, amplitudes] = banks.map((bank) => {
      const maps = checked.trials.map((trial) =>
        morlet(trial.pick(channel), { ...bank, removeMean: true }),
      );
      return Array.from(bank.frequencies, (_, i) =>
        Float64Array.from(
          maps.flatMap((map) => Array.from(map.pick(i).data.subarray(edge, -edge))),
        ),
      );
    });
    for (const index of phases.map((course) => indexFor(course, method))) {
      for (const course of amplitudes) {
        const values = Float64Array.from(shifts, (shift) => index(course, shift));
        coupling.data[at] = values[0];
        scores.data[at++] = standardScores(values, maxima);
      }
    }
  }
  return draws > 1
    ? { coupling, scores, adjustedPValues: sharesReaching(scores, maxima) }
    : { coupling };
}
