import { synchrony, synchronyTest } from "@sails/metrics";
import type { RecordingLike } from "@sails/signal";
import {
  counted,
  formatNumber,
  listed,
  readOptions,
  SailsError,
  tensor,
  type Tensor,
} from "@sails/tensor";
import { centerTrials } from "../connectivity/centering";
import { bandMeans, bandsFor } from "../connectivity/frequencies";
import type { FrequencyBand } from "../connectivity/types";
import { summarizeRecordings } from "../prepare/data-summary";
import { treatHum } from "../prepare/hum";
import { prepareRecordings } from "../prepare/prepare";
import { failedChecks, type TrustCheck } from "../results/summary";
import { mapValues } from "../results/values";
import { formatPValue, unitsOf } from "../results/words";
import { SYNCHRONY_OPTIONS } from "./options";
import type { SynchronousPair, SynchronyAnalysisOptions, SynchronyResult } from "./types";

const PAIR = ["to", "from"];
const AXES = {
  channels: ["channel"],
  frequencies: ["frequency"],
  synchrony: ["frequency", ...PAIR],
  bands: ["band"],
  bandSynchrony: ["band", ...PAIR],
  adjustedPValues: ["band", ...PAIR],
};
/** The measures that zero-lag mixing, such as volume conduction, inflates. */
const MIXED = ["coherence", "plv", "ppc"];
/** Above the bands of EEG there is little but muscle and the mains. */
const USUAL_TOP = 45;
/** Smaller phase lags may come from the amplifier: a 1 ms skew between channels is 10° at 28 Hz. */
const SLIGHT_DEGREES = 10;

function findingsOf(
  pairs: readonly SynchronousPair[],
  bands: readonly FrequencyBand[],
  unit: string,
): string[] {
  if (pairs.length === 0)
    return [
      "No pair of channels keeps a phase lag more than its surrogates do, in any band. Coupling without any lag cannot be told from mixing, and was not tested.",
    ];
  const sentences = bands.flatMap(({ name, low, high }) => {
    const own = pairs.filter(({ band }) => band === name);
    const named = own
      .slice(0, 3)
      .map(
        ({ channels, value, adjustedPValue }) =>
          `${channels.join("–")} (debiased wPLI ${formatNumber(value, 2)}, corrected p = ${formatPValue(adjustedPValue)})`,
      );
    return own.length > 0
      ? `From ${formatNumber(low)} to ${formatNumber(high)} ${unit}${/^\d/.test(name) ? "" : ` (${name})`}, ${counted(own.length, "pair keeps", "pairs keep")} a phase lag${own.length > 3 ? ", most strongly" : ":"} ${listed(named)}.`
      : [];
  });
  return [
    ...sentences,
    "A lag between two sources shows in every pair of sensors that they reach, so these pairs do not locate the sources, and they have no direction.",
  ];
}

/** How many pairs' coherency stays within {@link SLIGHT_DEGREES} of the real axis in their band. */
function slightLags(
  pairs: readonly SynchronousPair[],
  found: Record<"coherenceMagnitude" | "imaginaryCoherence", Tensor> & {
    frequencies: Float64Array;
  },
  channels: readonly string[],
  bands: readonly FrequencyBand[],
): number {
  const [whole, lagged] = [found.coherenceMagnitude, found.imaginaryCoherence].map((values) =>
    bandMeans(mapValues(values, Math.abs), found.frequencies, bands),
  );
  return pairs.filter((pair) => {
    const at = [
      bands.findIndex(({ name }) => name === pair.band),
      ...pair.channels.map((name) => channels.indexOf(name)),
    ];
    return lagged.get(...at) < whole.get(...at) * Math.sin((SLIGHT_DEGREES * Math.PI) / 180);
  }).length;
}

export function analyze(
  input: RecordingLike | readonly RecordingLike[],
  options: SynchronyAnalysisOptions = {},
): SynchronyResult {
  const settled = readOptions(options, "synchronyAnalysis", SYNCHRONY_OPTIONS);
  const { measure, alpha, surrogates, keepEvoked } = settled;
  const { seed, onProgress, abortSignal } = options;
  // Each frequency is measured on its own, so `band` needs no filter.
  const recorded = prepareRecordings(input, options, {
    keepDependentChannels: true,
    filter: (recording) => treatHum(recording, options)[0],
  });
  const prepared = centerTrials(recorded, { keepEvoked });
  const { independent: trials, channels, sampleRate } = prepared;
  if (channels.length < 2)
    throw new SailsError(
      "INVALID_SHAPE",
      `Synchrony needs two channels, and only ${channels[0]} is left.`,
    );
  const longest = trials.reduce((most, { shape }) => Math.max(most, shape[1]), 0);
  const usual = prepared.evoked ? longest : Math.min(longest, Math.max(64, Math.round(sampleRate)));
  const segments = {
    sampleRate,
    window: options.window ?? usual / sampleRate,
    detrend: "linear",
    onProgress,
    abortSignal,
  } as const;
  const maxFrequency = Math.min(
    sampleRate / 2,
    options.band?.[1] ?? (sampleRate > 2 * USUAL_TOP ? USUAL_TOP : Infinity),
  );
  const found = synchrony(trials, {
    ...segments,
    maxFrequency,
    measures: [...new Set([measure, "coherenceMagnitude", "imaginaryCoherence"] as const)],
  });
  const { frequencies } = found;
  const bands = bandsFor(prepared, frequencies);
  const test = synchronyTest(trials, {
    ...segments,
    bands: bands.map(({ low, high }) => [low, high]),
    surrogates,
    seed,
  });
  const size = channels.length;
  const pairs = [...test.values.data.keys()]
    .filter(
      (at) => test.adjustedPValues.data[at] <= alpha && at % size < Math.floor(at / size) % size,
    )
    .map((at): SynchronousPair => ({
      channels: [channels[at % size], channels[Math.floor(at / size) % size]],
      band: bands[Math.floor(at / size ** 2)].name,
      value: test.values.data[at],
      adjustedPValue: test.adjustedPValues.data[at],
    }))
    .sort((a, b) => b.value - a.value);
  const slight = slightLags(pairs, found, channels, bands);
  const testable = Math.min(2 ** (test.segments - 1), surrogates + 1) * alpha >= 1;
  const possible: (TrustCheck | false)[] = [
    {
      name: "Segments",
      status: test.segments >= 20 ? "good" : testable ? "caution" : "bad",
      value: String(test.segments),
      explanation: `The test reverses a random half of them in time, which keeps all mixing without delay.${test.segments >= 20 ? "" : " So few can show only strong synchrony, or none: use a shorter `window`, or more data."}`,
    },
    slight > 0 && {
      name: "Size of the lags",
      status: "caution",
      value: `${slight} of ${pairs.length} under ${SLIGHT_DEGREES}°`,
      explanation: `${counted(slight, "pair has", "pairs have")} a phase lag under ${SLIGHT_DEGREES}°. The wPLI ignores the size of a lag, so mixing gives such pairs too if the amplifier samples its channels in turn or filters them unequally. Do not take them for coupling without ruling that out.`,
    },
    MIXED.includes(measure) && {
      name: "Mixing",
      status: "caution",
      value: measure,
      explanation:
        "Volume conduction and a shared reference raise this `measure` without any coupling. Only the listed pairs were tested.",
    },
  ];
  const checks = possible.filter((check) => check !== false);
  const shared = summarizeRecordings("synchrony", prepared, {
    findings: testable
      ? findingsOf(pairs, bands, unitsOf(prepared).frequency)
      : [
          `Synchrony was not tested: with ${counted(test.segments, "segment")} and ${surrogates} surrogates, nothing can be significant.`,
        ],
    checks,
    warnings: failedChecks(checks),
    notes: found.noteDetails,
    options: { ...settled, window: segments.window },
  });
  const arrays = {
    channels,
    frequencies: tensor(frequencies),
    synchrony: found[measure],
    bands: bands.map(({ name }) => name),
    bandSynchrony: bandMeans(found[measure], frequencies, bands),
    adjustedPValues: test.adjustedPValues,
  };
  return {
    summary: { ...shared, segments: test.segments, bands, pairs: testable ? pairs : [] },
    arrays,
    axes: structuredClone(AXES),
  };
}
