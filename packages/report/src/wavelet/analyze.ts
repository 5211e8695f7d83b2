import { checkNumber, checkOptions, SailsError, tensor } from "@sails/tensor";
import { coneOfInfluence } from "@sails/wavelet";
import { summarizeRecordings } from "../prepare/data-summary";
import { prepareRecordings, RECORDING_OPTIONS } from "../prepare/prepare";
import type { RecordingLike } from "../prepare/recording";
import { chooseBank } from "./bank";
import { contrastConditions, describeConditions } from "./conditions";
import { continuousMaps } from "./continuous";
import { epochsOf, eventMaps } from "./events";
import { blurOf, checksOf, findingsOf } from "./findings";
import type { WaveletAnalysisOptions, WaveletArrays, WaveletResult } from "./types";

const OPTIONS = [
  "frequencies",
  "minFrequency",
  "maxFrequency",
  "frequencyStep",
  "cycles",
  "normalization",
  "decimation",
  "baseline",
] as const;

function axesOf(arrays: WaveletArrays): WaveletResult["axes"] {
  const mean = ["condition", "channel", "frequency"];
  const map = [...mean, "time"];
  const axes = {
    channels: ["channel"],
    conditions: ["condition"],
    frequencies: ["frequency"],
    times: ["time"],
    coneOfInfluence: ["frequency"],
    power: map.slice(-arrays.power.shape.length),
    meanPower: mean,
    interTrialCoherence: map,
    powerChange: map,
    meanChange: mean,
    eventTimes: ["event"],
  };
  return Object.fromEntries(Object.entries(axes).filter(([name]) => name in arrays));
}

export function analyze(
  input: RecordingLike | readonly RecordingLike[],
  options: WaveletAnalysisOptions = {},
): WaveletResult {
  checkOptions(options, "waveletAnalysis", [...RECORDING_OPTIONS, ...OPTIONS]);
  if (options.decimation !== undefined)
    checkNumber(options.decimation, "`decimation`", { integer: true, min: 1 });
  const prepared = prepareRecordings(input, options, { dependentChannels: true });
  const epochs = epochsOf(prepared);
  if (options.baseline && !epochs) {
    throw new SailsError("INVALID_OPTION", "`baseline` needs `epochs`, the events to cut around.", {
      option: "baseline",
    });
  }
  const longest = prepared.trials.reduce((most, { shape }) => Math.max(most, shape[1]), 0);
  const bank = chooseBank(options, prepared.sampleRate, longest);
  const cone = coneOfInfluence(bank);
  const maps = epochs ? eventMaps(epochs, bank, options) : continuousMaps(prepared, bank, options);
  const { extents, decimation, baseline, notes } = maps;

  const { frequencies, normalization } = bank;
  const reference = baseline ? "baseline" : extents.length > 1 ? "other conditions" : "none";
  const arrays: WaveletArrays = {
    channels: prepared.channels,
    frequencies: tensor(frequencies),
    coneOfInfluence: tensor(cone),
    ...maps.arrays,
    ...(reference === "other conditions" && {
      meanChange: contrastConditions(maps.arrays.meanPower),
    }),
  };
  const conditions = describeConditions(arrays, extents);
  const single = conditions.filter(({ trials }) => epochs && trials === 1);
  const {
    minFrequency = frequencies[0],
    maxFrequency = frequencies.at(-1),
    frequencyStep,
    cycles = 5,
  } = options;
  const range = options.frequencies
    ? { frequencies }
    : { minFrequency, maxFrequency, frequencyStep };
  const shared = summarizeRecordings("wavelet", prepared, {
    findings: [
      ...findingsOf(conditions, reference, epochs !== undefined, prepared),
      ...blurOf(bank),
    ],
    warnings:
      single.length > 0
        ? ["Inter-trial coherence is 1 wherever a condition has a single epoch, whatever the data."]
        : [],
    checks: checksOf(bank, arrays, conditions, prepared),
    notes: [...notes, "Removed each channel's mean from each piece before the transform."],
    options: { ...range, cycles, normalization, decimation, baseline },
  });
  return {
    summary: { ...shared, frequencies, reference, conditions },
    arrays,
    axes: axesOf(arrays),
  };
}
