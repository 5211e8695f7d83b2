import { bandAverage } from "@sails/metrics";
import {
  checkMemory,
  checkNumber,
  formatNumber,
  type Note,
  note,
  type Tensor,
  zeros,
} from "@sails/tensor";
import type { Prepared } from "../prepare/prepare";
import type { RecordingSize } from "../results/define";
import type { ConnectivityOptions, FrequencyBand } from "./types";

const CLASSIC_BANDS: readonly FrequencyBand[] = [
  { name: "delta", low: 1, high: 4 },
  { name: "theta", low: 4, high: 8 },
  { name: "alpha", low: 8, high: 13 },
  { name: "beta", low: 13, high: 30 },
  { name: "gamma", low: 30, high: 100 },
];
/** The memory of the five measures and their complex intermediates, in real `[frequency, to, from]` arrays. */
const ARRAYS_HELD = 13;

/** The smallest of 1, 2.5 and 5 times a power of ten that spans `range` in at most `steps`. */
export function roundStep(range: number, steps: number): number {
  const decade = 10 ** Math.floor(Math.log10(range / steps));
  return decade * ([1, 2.5, 5].find((factor) => factor * decade * steps >= range) ?? 10);
}

/** 0, `step`, ... up to `top`, without the rounding errors of a running sum. */
export function frequencyGrid(top: number, step: number): Float64Array {
  const length = Math.floor(top / step + 1e-9) + 1;
  return Float64Array.from({ length }, (_, i) => Math.min(top, Number((i * step).toPrecision(12))));
}

export function frequenciesFor(
  { sampleRate = 1, channels }: RecordingSize,
  options: ConnectivityOptions,
): Float64Array {
  const nyquist = sampleRate / 2;
  const usual = Math.min(options.band?.[1] ?? nyquist, nyquist);
  const top = checkNumber(options.maxFrequency ?? usual, "maxFrequency", {
    above: 0,
    max: nyquist,
  });
  const pairs = channels ** 2;
  const steps = Math.max(64, Math.min(511, 2 ** 22 / pairs));
  const step = checkNumber(options.frequencyStep ?? roundStep(top, steps), "frequencyStep", {
    above: 0,
    max: top / 4,
  });
  checkMemory(
    (ARRAYS_HELD * pairs * top) / step,
    "The spectra of all pairs of channels",
    "Use fewer `channels`, a larger `frequencyStep` or a lower `maxFrequency`.",
  );
  return frequencyGrid(top, step);
}

/** The frequency with two cycles in all the data. Anything slower counts as drift. */
export function slowestRhythm({ trials, sampleRate }: Prepared): number {
  return (2 * sampleRate) / trials.reduce((sum, { shape }) => sum + shape[1], 0);
}

/** A note if the default frequency step is too coarse for the rhythms of EEG. */
export function coarseGridNotes(
  { sampleRateKnown }: Prepared,
  [, step]: Float64Array,
  options: ConnectivityOptions,
): Note[] {
  if (!sampleRateKnown || step < 1 || options.frequencyStep !== undefined) return [];
  return [
    note(
      "COARSE_FREQUENCIES",
      `Spectra are computed every ${step} Hz. A lower \`maxFrequency\` gives finer peaks and band powers.`,
      { step },
    ),
  ];
}

/** The bands of electrophysiology where the frequencies reach them, else four equal ones. */
export function bandsFor(
  { sampleRateKnown, options }: Prepared,
  frequencies: Float64Array,
): FrequencyBand[] {
  const top = frequencies[frequencies.length - 1];
  const edge = options.band?.[0] ?? 0;
  const bottom = edge < top ? edge : 0;
  const holdsFrequencies = ({ low, high }: FrequencyBand): boolean =>
    frequencies.filter((at) => at >= low && at <= high).length >= 2;
  const classic = CLASSIC_BANDS.map(({ name, low, high }) => ({
    name,
    low: Math.max(low, bottom),
    high: Math.min(high, top),
  })).filter(holdsFrequencies);
  if (sampleRateKnown && classic.length >= 2) return classic;
  const quarters = [0, 1, 2, 3].map((i) => {
    const [low, high] = [i, i + 1].map((at) =>
      Number((bottom + ((top - bottom) * at) / 4).toPrecision(12)),
    );
    return { name: `${formatNumber(low)}–${formatNumber(high)}`, low, high };
  });
  return quarters.every(holdsFrequencies)
    ? quarters
    : [{ name: `0–${formatNumber(top)}`, low: 0, high: top }];
}

/** `[band, to, from]` from `[frequency, to, from]`. A band that holds no frequency is NaN. */
export function bandMeans(
  values: Tensor,
  frequencies: Float64Array,
  bands: readonly FrequencyBand[],
): Tensor {
  const means = zeros([bands.length, ...values.shape.slice(1)]);
  bands.forEach(({ low, high }, index) => {
    const { data } = means.pick(index);
    if (frequencies.some((at) => at >= low && at <= high))
      data.set(bandAverage(values, { frequencies, band: [low, high] }).data);
    else data.fill(NaN);
  });
  return means;
}
