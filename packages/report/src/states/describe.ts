import { alignStates, fractionalOccupancy, stateSpectraSteps } from "@sails/hmm";
import { findPeaks, nonnegativeFactors } from "@sails/signal";
import {
  announce,
  asTensor,
  checkNumber,
  type Note,
  reshape,
  type Steps,
  type Tensor,
} from "@sails/tensor";
import { describeChannels } from "./channels";
import { type Courses, joinPaths, lifetimesFor } from "./courses";
import { type Modeled, modelRateOf } from "./data";
import { OSCILLATION_RATE } from "./settle";
import type { StateDescription, StatesArrays, StatesOptions } from "./types";

/** A peak stands this many times above the lowest point on either side of it. */
const PROMINENCE = 1.5;
/** Noise alone can lift a peak this many standard errors of the log spectrum above its valleys. */
const CHANCE_RANGE = 5.5;
const TAPERS = 3;

/** Each state's spectrum, `[state][frequency]`, averaged over channels that are scaled to equal mean power. */
export function meanSpectra(
  { shape: [states, bins, channels], data }: Pick<Tensor, "shape" | "data">,
  occupancy: readonly number[],
): { spectra: Float64Array[]; totals: Float64Array } {
  const totals = new Float64Array(channels);
  data.forEach(
    (value, i) =>
      (totals[i % channels] += ((value || 0) * occupancy[Math.floor(i / channels / bins)]) / bins),
  );
  const spectra = Array.from({ length: states }, () => new Float64Array(bins));
  data.forEach((value, i) => {
    const row = Math.floor(i / channels);
    spectra[Math.floor(row / bins)][row % bins] += value / (totals[i % channels] || 1) / channels;
  });
  return { spectra, totals };
}

/**
 * The bin of the most prominent local maximum from bin `first` up, or -1.
 *
 * @param windows - The state's total time in window lengths, which sets the noise of its spectrum.
 */
function peakBin(spectrum: Float64Array, first: number, windows: number): number {
  const chance = Math.exp(CHANCE_RANGE / Math.sqrt(TAPERS * windows));
  let [best, most] = [-1, Math.max(PROMINENCE, chance)];
  for (const { index, height, base } of findPeaks(spectrum.subarray(first)))
    if (height / base > most) [best, most] = [first + index, height / base];
  return best;
}

/** Finds bands by non-negative factorization of every state's and channel's normalized spectrum. */
function bandsOf(
  power: Tensor,
  totals: Float64Array,
  first: number,
  { spectralBands, seed }: StatesOptions,
): Pick<StatesArrays, "bandProfiles" | "bandWeights"> {
  if (spectralBands === undefined) return {};
  const [states, bins, channels] = power.shape;
  const rows = Array.from({ length: states * channels }, (_, row) =>
    Float64Array.from({ length: bins }, (_, bin) =>
      bin < first
        ? 0
        : power.get(Math.floor(row / channels), bin, row % channels) / totals[row % channels] || 0,
    ),
  );
  const components = checkNumber(spectralBands, "spectralBands", {
    max: Math.min(rows.length, bins),
  });
  const { profiles, weights } = nonnegativeFactors(rows, { components, seed });
  return { bandProfiles: profiles, bandWeights: reshape(weights, [states, channels, components]) };
}

type DescriptionArrays = Pick<
  StatesArrays,
  | "frequencies"
  | "power"
  | "bandProfiles"
  | "bandWeights"
  | "coherence"
  | "channelMeans"
  | "channelPower"
  | "channelCorrelations"
>;

/** What each state is: its spectrum, its channels, and how often and how long it occurs. */
export function* describeStates(
  modeled: Modeled,
  { paths, probabilities }: Courses,
  options: StatesOptions,
): Steps<{ states: StateDescription[]; arrays: DescriptionArrays; notes: readonly Note[] }> {
  announce(options, "Estimating spectra");
  const { prepared, saved, channels } = modeled;
  const [sampleRate, { band }] = [modelRateOf(modeled), prepared.options];
  const offset = saved.preparation?.offset ?? 0;
  const aligned = probabilities.map((table, i) =>
    alignStates(table, { samples: channels[i].shape[1], offset }),
  );
  const { frequencies, power, coherence, noteDetails } = yield* stateSpectraSteps(
    channels,
    aligned,
    {
      sampleRate,
      timeBandwidth: 2,
      tapers: TAPERS,
      maxFrequency: Math.min(band?.[1] ?? Infinity, sampleRate / 2),
      cross: options.coherence ?? false,
    },
  );
  const described = describeChannels(channels, probabilities, offset);
  const timed = { states: power.shape[0], sampleRate };
  const path = joinPaths(paths);
  const occupancy = Array.from(fractionalOccupancy(path, timed).data);
  const lifetimes = lifetimesFor(modeled)(path, timed).data;
  const { spectra, totals } = meanSpectra(power, occupancy);
  // Below this, a spectrum rises only because of the filter or the removal of each window's mean.
  const first = Math.max(
    2,
    frequencies.findIndex((frequency) => frequency >= 2 * (band?.[0] ?? 0)),
  );
  const rhythmic =
    !saved.steps?.envelope &&
    (sampleRate >= OSCILLATION_RATE || offset > 0 || saved.model.emission === "autoregressive");
  const states = spectra.map((spectrum, state) => {
    const windows = (occupancy[state] * path.length * frequencies[1]) / sampleRate;
    const bin = rhythmic ? peakBin(spectrum, first, windows) : -1;
    const own = described.channelPower.pick(state).data;
    const strength =
      bin < 0 ? own : power.pick(state, bin).data.map((value, c) => value / totals[c]);
    const top = strength.reduce((most, value) => Math.max(most, value || 0), 0);
    const ranked = prepared.channels
      .map((name, c) => ({ name, value: strength[c] }))
      .filter(({ value }) => value > top / 2);
    return {
      occupancy: occupancy[state],
      meanLifetime: lifetimes[state],
      relativePower: own.reduce((sum, value) => sum + value, 0) / own.length,
      peakFrequency: bin < 0 ? NaN : frequencies[bin],
      strongestChannels: ranked
        .sort((a, b) => b.value - a.value)
        .slice(0, Math.min(5, Math.ceil(ranked.length / 3)))
        .map(({ name }) => name),
    };
  });
  return {
    states,
    arrays: {
      frequencies: asTensor(frequencies),
      power,
      coherence,
      ...described,
      ...bandsOf(power, totals, first, options),
    },
    notes: noteDetails.map((each) => ({ ...each, text: `State spectra: ${each.text}` })),
  };
}
