import {
  bandPower,
  findPassBand,
  glmSpectrum,
  type RecordingLike,
  significantPeaks,
  type SpectralEstimate,
  welch,
  welchInterval,
} from "@sails/signal";
import { median, quantile } from "@sails/stats";
import {
  announce,
  asTensor,
  counted,
  formatNumber,
  listed,
  optionError,
  readOptions,
  tensor,
  type Tensor,
  zeros,
} from "@sails/tensor";
import { bandsFor } from "../connectivity/frequencies";
import { summarizeRecordings } from "../prepare/data-summary";
import { type Prepared, prepareRecordings } from "../prepare/prepare";
import { mapValues, pickFields } from "../results/values";
import { unitsOf } from "../results/words";
import { SPECTRUM_OPTIONS } from "./options";
import type { SpectrumArrays, SpectrumOptions, SpectrumResult, SpectrumSummary } from "./types";

const SPECTRAL = ["frequency", "channel"];
const AXES: SpectrumResult["axes"] = {
  channels: ["channel"],
  frequencies: ["frequency"],
  power: SPECTRAL,
  powerLower: SPECTRAL,
  powerUpper: SPECTRAL,
  aperiodic: SPECTRAL,
  bands: ["band"],
  bandPower: ["band", "channel"],
  relativeBandPower: ["band", "channel"],
  conditions: ["condition"],
  conditionPower: ["condition", ...SPECTRAL],
  regressors: ["regressor"],
  effects: ["regressor", ...SPECTRAL],
};
/** The default range of the fit in Hz: above drifts and below the mains. */
const USUAL_RANGE = [2, 40];
/** The effective independent segments per half-overlapping Hann segment. The median is less efficient. */
const WORTH = { mean: 0.95, median: 0.45 };

function rangeFor(
  estimate: SpectralEstimate,
  { sampleRate, sampleRateKnown }: Prepared,
  { band, fitRange }: SpectrumOptions,
): readonly [number, number] {
  if (fitRange) return fitRange;
  // Removing each segment's mean lowers the first bin, and anti-aliasing filters lower the last.
  const [lowest, highest] = [2 * estimate.frequencies[1], 0.4 * sampleRate];
  const [low, high] = band ?? (sampleRateKnown && sampleRate >= 30 ? USUAL_RANGE : [0, Infinity]);
  const passed = findPassBand(estimate);
  return [Math.max(low, lowest, passed.low ?? 0), Math.min(high, highest, passed.high ?? Infinity)];
}

/** The GLM spectrum: regresses each window's power in decibels on the events, for each label's effect. */
function effectsOf(
  { recordings, trials, sampleRate }: Prepared,
  regressors: readonly string[],
  window: number,
): Pick<SpectrumArrays, "regressors" | "effects"> {
  const pieces = recordings.flatMap(({ segments, events }) =>
    segments.map((segment) => ({ segment, events })),
  );
  const events = pieces.flatMap(({ segment, events: all }, trial) =>
    all
      .filter((event) => event.trial === segment.trial && regressors.includes(event.label))
      .map((event) => ({ ...event, trial, sample: event.sample - segment.start })),
  );
  const absent = regressors.find(
    (label) => !events.some((event) => event.label === label && event.duration * sampleRate > 1),
  );
  if (absent !== undefined) {
    const known = [
      ...new Set(recordings.flatMap((recording) => recording.events.map(({ label }) => label))),
    ];
    throw optionError(
      "regressors",
      "DATA",
      `\`regressors\` names "${absent}", but no event of that label has a duration. The labels are: ${listed(known, 20) || "none"}.`,
    );
  }
  const fit = glmSpectrum(trials, { sampleRate, window, design: { events }, decibels: true });
  if (fit.regressors[0] !== "mean")
    throw optionError(
      "regressors",
      "DATA",
      "These `regressors` cover the whole recording. Leave out the one that the others are to be compared with.",
    );
  return {
    regressors,
    effects: tensor(regressors.map((label) => fit.betas.pick(fit.regressors.indexOf(label)))),
  };
}

/** Describes the largest difference in decibels, `[frequency, channel]`, within a range of frequencies. */
function largest(
  { data }: Tensor,
  arrays: SpectrumArrays,
  [low, high]: readonly number[],
  unit: string,
): string {
  const { channels, frequencies } = arrays;
  const frequencyAt = (at: number): number => frequencies.data[Math.floor(at / channels.length)];
  const at = [...data.keys()]
    .filter((i) => frequencyAt(i) >= low && frequencyAt(i) <= high)
    .reduce((best, i) => (Math.abs(data[i]) > Math.abs(data[best]) ? i : best));
  return `${formatNumber(Math.abs(data[at]), 2)} dB ${data[at] > 0 ? "more" : "less"} power at ${formatNumber(frequencyAt(at))} ${unit} in ${channels[at % channels.length]}`;
}

function findingsOf(
  fits: SpectrumSummary["fits"],
  arrays: SpectrumArrays,
  range: readonly number[],
  prepared: Prepared,
): string[] {
  const unit = unitsOf(prepared).frequency;
  const span = `${range.map((end) => formatNumber(end)).join(" to ")} ${unit}`;
  let peaks = fits
    .flatMap(({ channel, peaks: own }) => own.map((peak) => ({ channel, ...peak })))
    .sort((a, b) => b.height - a.height);
  const sentences =
    peaks.length > 0
      ? []
      : [
          `From ${span}, no peak stands out from the aperiodic background by more than the estimate's noise.`,
        ];
  while (peaks.length > 0 && sentences.length < 3) {
    const [{ channel, frequency, height, bandwidth }] = peaks;
    const isNear = (peak: (typeof peaks)[0]): boolean =>
      Math.abs(peak.frequency - frequency) <= Math.max(bandwidth, 0.2 * frequency);
    const others = new Set(peaks.filter(isNear).map((peak) => peak.channel)).size - 1;
    const isMains =
      prepared.sampleRateKnown && [50, 60].some((line) => Math.abs(frequency - line) < 1);
    sentences.push(
      `A peak at ${formatNumber(frequency)} ${unit} stands ${formatNumber(10 * height, 2)} dB above the aperiodic background in ${channel}${others > 0 ? `, and ${counted(others, "other channel has", "other channels have")} one near it` : ""}.${isMains ? " That is the frequency of mains power." : ""}`,
    );
    peaks = peaks.filter((peak) => !isNear(peak));
  }
  const exponents = fits.map(({ exponent }) => exponent);
  const spread =
    fits.length > 1
      ? ` in the median channel (${[0, 1].map((share) => formatNumber(quantile(exponents, share), 2)).join(" to ")})`
      : "";
  const { conditions, conditionPower, regressors = [], effects } = arrays;
  const described = [
    ...conditions.slice(1, 4).map((name, i) => {
      const ratio = mapValues(
        conditionPower.pick(i + 1),
        (value, at) => 10 * Math.log10(value / conditionPower.data[at]),
      );
      return `${name} differs most from ${conditions[0]} by ${largest(ratio, arrays, range, unit)}.`;
    }),
    ...regressors
      .slice(0, 4)
      .map(
        (label, i) =>
          `During "${label}", the largest change is ${largest(asTensor(effects ?? []).pick(i), arrays, range, unit)}.`,
      ),
  ];
  const caveat =
    "These differences describe the recordings and are not tested: noise has a largest difference too. A batch tests them over subjects.";
  return [
    ...sentences,
    `From ${span}, the aperiodic exponent is ${formatNumber(median(exponents), 2)}${spread}.`,
    ...described,
    ...(described.length > 0 ? [caveat] : []),
  ];
}

export function analyze(
  input: RecordingLike | readonly RecordingLike[],
  options: SpectrumOptions = {},
): SpectrumResult {
  const { average, alpha, knee, regressors } = readOptions(
    options,
    "spectrumAnalysis",
    SPECTRUM_OPTIONS,
  );
  // A filter would bend the background, so the band only limits what is fitted and shown.
  const prepared = prepareRecordings(input, options, {
    keepDependentChannels: true,
    filter: (recording) => recording,
  });
  const { trials, channels, sampleRate, recordings } = prepared;
  announce(options, "Estimating spectra");
  const estimate = welch(trials, { sampleRate, window: options.window, average });
  const { frequencies, power, segments } = estimate;
  const interval = average === "median" ? undefined : welchInterval(estimate);
  const [window, range] = [1 / frequencies[1], rangeFor(estimate, prepared, options)];
  const labels = recordings.flatMap(({ segments: own, name }) =>
    own.map(({ event }) => event ?? name),
  );
  const usable = (i: number): boolean => trials[i].shape[1] >= Math.round(window * sampleRate);
  const conditions = [...new Set(labels.filter((_, i) => usable(i)))];
  const spectra = conditions.map((name) =>
    conditions.length === 1
      ? power
      : welch(
          trials.filter((_, i) => labels[i] === name),
          { sampleRate, window, average },
        ).power,
  );
  const peakWidths = [
    2 * frequencies[1],
    Math.max(4 * frequencies[1], (range[1] - range[0]) / 3),
  ] as const;
  const found = significantPeaks(estimate, {
    band: range,
    knee,
    peakWidths,
    alpha,
    estimates: Math.max(1, WORTH[average] * segments),
  });
  const aperiodic = zeros(power.shape);
  aperiodic.data.fill(NaN);
  const first = frequencies.indexOf(found[0].frequencies[0]);
  found.forEach((fit, channel) => {
    fit.aperiodic.forEach(
      (value, i) => (aperiodic.data[(first + i) * channels.length + channel] = value),
    );
  });
  const bands = bandsFor(
    prepared,
    frequencies.filter((at, i) => i < 3 || at <= (options.band?.[1] ?? Infinity)),
  );
  const absolute = bandPower(estimate, { bands });
  const totals = channels.map((_, channel) =>
    bands.reduce((sum, _, band) => sum + absolute.get(band, channel), 0),
  );
  const arrays: SpectrumArrays = {
    channels,
    frequencies: tensor(frequencies),
    power,
    powerLower: interval?.lower,
    powerUpper: interval?.upper,
    aperiodic,
    conditions,
    conditionPower: tensor(spectra),
    bands: bands.map(({ name }) => name),
    bandPower: absolute,
    relativeBandPower: mapValues(absolute, (value, at) => value / totals[at % channels.length]),
    ...(regressors && effectsOf(prepared, regressors, window)),
  };
  const fits = found.map((fit, i) => ({
    channel: channels[i],
    ...pickFields(fit, ["offset", "exponent", "knee", "peaks", "rSquared", "error"]),
  }));
  const noise = Math.LOG10E / Math.sqrt(WORTH[average] * segments);
  const poor = fits.filter(({ error }) => error > 0.05 + 1.5 * noise).map(({ channel }) => channel);
  const shared = summarizeRecordings("spectrum", prepared, {
    findings: findingsOf(fits, arrays, range, prepared),
    checks: [
      {
        name: "Segments",
        status: segments >= 15 ? "good" : "caution",
        value: String(segments),
        explanation: `With that many, noise moves each point of a spectrum by about ${formatNumber(10 * noise, 2)} dB, and hides smaller peaks.`,
      },
      {
        name: "Aperiodic fit",
        status: poor.length > 0 ? "caution" : "good",
        value: `median R² ${formatNumber(median(fits.map(({ rSquared }) => rSquared)), 2)}`,
        explanation:
          poor.length > 0
            ? `The fit strays from the spectrum by more than noise in ${listed(poor, 6)}. Try \`knee\`, or another \`fitRange\`.`
            : "The fits stay as near to the spectra as noise allows.",
      },
    ],
    notes: estimate.noteDetails,
    options: { window, fitRange: range, knee, average, regressors, alpha },
  });
  return {
    summary: { ...shared, segments, fits, bands },
    arrays,
    axes: Object.fromEntries(Object.entries(AXES).filter(([name]) => name in arrays)),
  };
}
