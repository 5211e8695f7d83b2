import { formatNumber, optionError, readOptions } from "@sails/tensor";
import { WAVELET_OPTIONS } from "./options";
import type { Bank, WaveletAnalysisOptions } from "./types";

/** Round values about 7% apart: 10 to 19 by 1, 20 to 47.5 by 2.5, 50 to 95 by 5. */
const DECADE = [
  [10, 1, 10],
  [20, 2.5, 12],
  [50, 5, 10],
].flatMap(([from, step, length]) => Array.from({ length }, (_, i) => from + i * step));
const MOST_FREQUENCIES = 2000;

const tidy = (value: number): number => Number(value.toPrecision(12));

/** Above this frequency, a wavelet also picks up a sine's alias, and the amplitude ripples by over 1%. */
export function highestClean(sampleRate: number, cycles: number): number {
  return sampleRate / (2 + Math.sqrt(2 * Math.log(100)) / cycles);
}

function evenly(low: number, high: number, step: number, first: number): number[] {
  const length = Math.floor(tidy((high - first) / step)) + 1;
  if (length <= MOST_FREQUENCIES) return Array.from({ length }, (_, i) => tidy(first + i * step));
  const message = `A \`frequencyStep\` of ${step} gives ${length} frequencies from ${formatNumber(low)} to ${formatNumber(high)}; at most ${MOST_FREQUENCIES} can be reported.`;
  throw optionError("frequencyStep", "VALUE", message);
}

function grid(
  low: number,
  high: number,
  { frequencyStep, minFrequency }: WaveletAnalysisOptions,
): number[] {
  const onStep = (step: number): number => step * Math.ceil(tidy(low / step));
  if (frequencyStep !== undefined) {
    return evenly(low, high, frequencyStep, minFrequency ?? onStep(frequencyStep));
  }
  if (high === low) return [low];
  if (high < 4 * low) {
    const unit = 10 ** Math.floor(Math.log10((high - low) / 20));
    const step = unit * ([5, 2].find((factor) => 20 * factor * unit <= high - low) ?? 1);
    return evenly(low, high, step, onStep(step));
  }
  const values: number[] = [];
  for (let power = Math.floor(Math.log10(low)) - 1; 10 ** (power + 1) <= high; power++) {
    values.push(...DECADE.map((value) => tidy(value * 10 ** power)));
  }
  return values.filter((value) => value >= low && value <= high);
}

function frequencyRange(
  options: WaveletAnalysisOptions,
  sampleRate: number,
  samples: number,
  cycles: number,
): number[] {
  const { minFrequency, maxFrequency, band: [bandLow, bandHigh] = [0, Infinity] } = options;
  // A wavelet spans ten standard deviations: just under 1.6 periods for each of its cycles.
  const fitting = (1.6 * cycles * sampleRate) / (samples - 1);
  const usable = `With ${cycles} cycles and ${samples} samples, ${
    fitting < sampleRate / 2
      ? `frequencies from ${formatNumber(1.005 * fitting)} to below ${sampleRate / 2} are`
      : "no frequency is"
  } usable.`;
  const asked = Math.max(minFrequency ?? 0, bandLow, fitting);
  const usualHigh = Number.isFinite(bandHigh) ? bandHigh : Math.max(100, 4 * asked);
  const high = maxFrequency ?? Math.min(usualHigh, highestClean(sampleRate, cycles));
  const low = minFrequency ?? Math.max(bandLow || high / 100, fitting);
  const frequencies = low <= high && high < sampleRate / 2 ? grid(low, high, options) : [];
  if (frequencies.length > 0) return frequencies;
  throw optionError(
    "minFrequency",
    "DATA",
    `The frequencies cannot run from ${formatNumber(low)} to ${formatNumber(high)}. ${usable} ` +
      "Change `minFrequency` or `maxFrequency`, or use fewer `cycles` or longer epochs.",
  );
}

function checkList({
  frequencies = [],
  minFrequency,
  maxFrequency,
  frequencyStep,
}: WaveletAnalysisOptions): number[] {
  const list = Array.from(frequencies);
  if ((minFrequency ?? maxFrequency ?? frequencyStep) !== undefined) {
    const message =
      "Give `frequencies`, or a range by `minFrequency`, `maxFrequency` and `frequencyStep`, not both.";
    throw optionError("frequencies", "CONFLICT", message);
  }
  if (list.every((frequency, i) => i === 0 || frequency > list[i - 1])) return list;
  throw optionError("frequencies", "VALUE", "`frequencies` must rise.");
}

/** The wavelets that were asked for, or those that suit trials of `samples` samples. */
export function chooseBank(
  options: WaveletAnalysisOptions,
  sampleRate: number,
  samples: number,
): Bank {
  const { cycles: asked, normalization } = readOptions(options, "waveletAnalysis", WAVELET_OPTIONS);
  const given = [asked].flat();
  if (given.length !== 1 && given.length !== options.frequencies?.length) {
    const message = "`cycles` must be one number, or one for each of `frequencies`.";
    throw optionError("cycles", "VALUE", message);
  }
  const frequencies = options.frequencies
    ? checkList(options)
    : frequencyRange(options, sampleRate, samples, given[0]);
  const cycles = frequencies.map((_, i) => given.at(i) ?? given[0]);
  return { sampleRate, frequencies, cycles, normalization };
}
