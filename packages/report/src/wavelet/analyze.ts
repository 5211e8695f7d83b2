import type { RecordingLike } from "@sails/signal";
import { note, optionError, readOptions, tensor } from "@sails/tensor";
import { coneOfInfluence } from "@sails/wavelet";
import { summarizeRecordings } from "../prepare/data-summary";
import { prepareRecordings } from "../prepare/prepare";
import { chooseBank } from "./bank";
import { testEpochs } from "./clusters";
import { contrastConditions, describeConditions } from "./conditions";
import { continuousMaps } from "./continuous";
import { edgeNote } from "./edges";
import { epochsOf, eventMaps } from "./events";
import { blurOf, checksOf, findingsOf } from "./findings";
import { WAVELET_OPTIONS } from "./options";
import type { WaveletAnalysisOptions, WaveletArrays, WaveletResult } from "./types";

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
    clusterEdges: ["edge"],
    clusters: [...mean, "cell"],
    comparisonClusters: ["comparison", "channel", "frequency", "cell"],
  };
  return Object.fromEntries(Object.entries(axes).filter(([name]) => name in arrays));
}

export function analyze(
  input: RecordingLike | readonly RecordingLike[],
  options: WaveletAnalysisOptions = {},
): WaveletResult {
  const prepared = prepareRecordings(input, options, { keepDependentChannels: true });
  const epochs = epochsOf(prepared);
  if (options.baseline && !epochs) {
    throw optionError(
      "baseline",
      "MISSING",
      "`baseline` needs `epochs`, the events to cut around.",
    );
  }
  const longest = prepared.trials.reduce((most, { shape }) => Math.max(most, shape[1]), 0);
  const bank = chooseBank(options, prepared.sampleRate, longest);
  const cone = coneOfInfluence(bank);
  const maps = epochs ? eventMaps(epochs, bank, options) : continuousMaps(prepared, bank, options);
  const { extents, decimation, baseline, notes } = maps;

  const { frequencies, normalization } = bank;
  const reference = baseline ? "baseline" : extents.length > 1 ? "other conditions" : "none";
  const measured: WaveletArrays = {
    channels: prepared.channels,
    frequencies: tensor(frequencies),
    coneOfInfluence: tensor(cone),
    ...maps.arrays,
    ...(reference === "other conditions" && {
      meanChange: contrastConditions(maps.arrays.meanPower),
    }),
  };
  const { alpha, permutations, zeroPadding } = readOptions(
    options,
    "waveletAnalysis",
    WAVELET_OPTIONS,
  );
  const {
    clusters,
    testable,
    comparisons,
    arrays: labels,
  } = testEpochs(maps, measured, { ...options, alpha, permutations });
  const arrays = { ...measured, ...labels };
  const conditions = describeConditions(arrays, extents).map((each, i) => ({
    ...each,
    clusters: clusters[i],
    testable: testable[i],
  }));
  const single = conditions.filter(({ trials }) => epochs && trials === 1);
  const {
    minFrequency = frequencies[0],
    maxFrequency = frequencies.at(-1),
    frequencyStep,
    cycles = WAVELET_OPTIONS.cycles.default,
  } = options;
  const range = options.frequencies
    ? { frequencies }
    : { minFrequency, maxFrequency, frequencyStep };
  const shared = summarizeRecordings("wavelet", prepared, {
    findings: [
      ...findingsOf(
        { conditions, reference, comparisons },
        epochs !== undefined && { alpha, permutations },
        prepared,
      ),
      ...blurOf(bank),
    ],
    warnings:
      single.length > 0
        ? [
            note(
              "SINGLE_EPOCH",
              "Inter-trial coherence is 1 wherever a condition has a single epoch, whatever the data.",
            ),
          ]
        : [],
    checks: checksOf(bank, arrays, conditions, prepared),
    notes: [...notes, edgeNote(options)],
    options: {
      ...range,
      cycles,
      normalization,
      decimation,
      baseline,
      zeroPadding,
      ...(epochs && { alpha, permutations }),
    },
  });
  return {
    summary: { ...shared, frequencies, reference, conditions, comparisons },
    arrays,
    axes: axesOf(arrays),
  };
}
