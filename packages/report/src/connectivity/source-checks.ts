import { channelStatistics, covariance } from "@sails/signal";
import { formatNumber, formatPercent, type Tensor } from "@sails/tensor";
import type { TrustCheck } from "../results/summary";
import type { Fitted } from "./fit";
import { byDirection } from "./links";
import type { LinkData } from "./prepare";
import type { ConnectivityEdge, ConnectivityOptions } from "./types";

// Checks for confounds that mimic links, such as mixing, filters, hum and evoked responses.

type Maybe = TrustCheck | false;

/**
 * Thresholds of the check for mixing. Residuals that correlate above `MIXED` at zero lag can make
 * links. Signals that correlate above `SUSPECT` are suspect if their link has no confirmed
 * direction. In both cases the residuals' correlation must lie `STANDARD_ERRORS` above 0.
 */
const [MIXED, SUSPECT, STANDARD_ERRORS] = [0.3, 0.1, 4.5];
/** The rates of fMRI, in Hz: repetition times from 0.2 to 10 s. */
const FMRI_RATES = [0.1, 5];
/** Removing offsets biases a model of this many trials, each shorter than this many samples. */
const [MANY_TRIALS, SHORT_TRIAL] = [100, 30];

export function looksLikeFmri({ sampleRateKnown, recorded: { sampleRate } }: LinkData): boolean {
  return sampleRateKnown && sampleRate >= FMRI_RATES[0] && sampleRate <= FMRI_RATES[1];
}

function correlation({ shape: [size], data }: Tensor, i: number, j: number): number {
  return (
    Math.abs(data[i * size + j]) / Math.sqrt(data[i * size + i]) / Math.sqrt(data[j * size + j])
  );
}

/** Checks for zero-lag mixing, which correlates the residuals of two channels, or at least their signals. */
function zeroLag({ model, prepared }: Fitted, edges: readonly ConnectivityEdge[]): Maybe {
  const { channels, scalp, trials } = prepared;
  if (channels.length < 2) return false;
  let largest = 0;
  for (let i = 0; i < channels.length; i++) {
    for (let j = 0; j < i; j++)
      largest = Math.max(largest, correlation(model.noiseCovariance, i, j) || 0);
  }
  const chance = STANDARD_ERRORS / Math.sqrt(model.samples);
  const { directed, open } = byDirection(edges);
  const unexplained = open.filter(
    ({ from, to }) => !directed.some((edge) => edge.from === to && edge.to === from),
  );
  const signals =
    largest <= Math.max(MIXED, chance) && unexplained.length > 0 && covariance(trials);
  const between = (matrix: Tensor, { from, to }: ConnectivityEdge): number =>
    correlation(matrix, channels.indexOf(from), channels.indexOf(to));
  const mixed =
    largest > Math.max(MIXED, chance) ||
    (signals &&
      unexplained.some(
        (edge) => between(model.noiseCovariance, edge) > chance && between(signals, edge) > SUSPECT,
      ));
  const cause = scalp
    ? "These look like scalp sensors, where volume conduction or a shared reference brings one source to several sensors at once. A link between sensors is not a link between the brain regions beneath them."
    : "A shared reference, crosstalk or a common input reaches several channels at once.";
  const remedy = looksLikeFmri(prepared)
    ? "Rely on confirmed links only."
    : "Rely on confirmed links only, and compare with another `reference`, such as bipolar pairs.";
  const measure = "The value is the largest zero-lag correlation of two channels' residuals.";
  return {
    name: scalp ? "Volume conduction" : "Zero-lag correlation",
    status: mixed ? "caution" : scalp ? "info" : "good",
    value: `r up to ${largest.toFixed(3)}`,
    explanation: mixed
      ? `The channels' residuals are correlated at zero lag, which can mimic links. ${cause} ${remedy}`
      : `${measure} ${scalp ? cause : "It shows no shared reference or mixing."}`,
  };
}

function filtering(
  { passBand, sampleRate, sampleRateKnown }: LinkData,
  { bandPass }: ConnectivityOptions,
): Maybe {
  const harm =
    "A filter raises the order that a model needs and can create links, without confining them to its band (Barnett and Seth 2011).";
  const check = { name: "Filtering", status: "caution" } as const;
  if (bandPass) {
    const explanation = `${harm} Leave out \`bandPass\`: the band is then read from the spectra.`;
    return { ...check, value: "filtered", explanation };
  }
  // Every amplifier cuts off a little below the Nyquist frequency, and removes drift.
  const high = (passBand.high ?? Infinity) < 0.375 * sampleRate ? passBand.high : undefined;
  const low = (passBand.low ?? 0) > 0.02 * sampleRate ? passBand.low : undefined;
  if ((low ?? high) === undefined) return false;
  const unit = sampleRateKnown ? "Hz" : "cycles per sample";
  const cut = [low && `below ${formatNumber(low, 2)}`, high && `above ${formatNumber(high, 2)}`]
    .filter(Boolean)
    .join(" and ");
  const lower =
    high && sampleRateKnown ? `, or \`resample\` to about ${formatNumber(2 * high, 2)} Hz` : "";
  return {
    ...check,
    value: "filtered beforehand",
    explanation: `The spectrum falls away ${cut} ${unit}, as after a filter, so no peaks are named there. ${harm} Use the unfiltered recording${lower}.`,
  };
}

function keptHum({ hum }: LinkData, { keepLineNoise }: ConnectivityOptions): Maybe {
  return (
    keepLineNoise === true &&
    hum.length > 0 && {
      name: "Mains hum",
      status: "caution",
      value: "kept",
      explanation:
        "Hum that the channels share makes false links between them. Leave out `keepLineNoise`.",
    }
  );
}

function evokedResponse({ evoked }: LinkData, { keepEvoked }: ConnectivityOptions): Maybe {
  if (!evoked) return false;
  const check = { name: "Evoked response", value: evoked };
  if (evoked === "subtracted") {
    const explanation =
      "Each condition's average was subtracted. A response whose size or latency varies between epochs leaves a part, which can look like a link.";
    return { ...check, status: "info", explanation };
  }
  const remedy = keepEvoked
    ? "Leave out `keepEvoked`."
    : "It stays in conditions with one whole epoch: leave those out of `epochs`.";
  const explanation = `A response that reaches one channel before another can look like a link. ${remedy}`;
  return { ...check, status: "caution", explanation };
}

function shortTrials({ ownOffsets, trials }: LinkData): Maybe {
  const short = trials.filter(({ shape }) => shape[1] < SHORT_TRIAL).length;
  return (
    ownOffsets &&
    short >= Math.max(MANY_TRIALS, trials.length / 2) && {
      name: "Short trials",
      status: "caution",
      value: `${short} under ${SHORT_TRIAL} samples`,
      explanation:
        "In trials this short, removing an offset also removes part of the signal, which can add links between channels that are coupled indirectly. Use longer epochs, or high-pass with `band` and compare with `keepOffsets`.",
    }
  );
}

/** Cautions if automatic downsampling has removed more than half of some channel's variance. */
function lostVariance(
  { recorded, sampleRate, trials, evoked }: LinkData,
  options: ConnectivityOptions,
): Maybe {
  if (sampleRate === recorded.sampleRate || options.resample !== undefined || evoked) return false;
  const [before, after] = [recorded.trials, trials].map(
    (list) => channelStatistics(list[0]).standardDeviation,
  );
  const lost = before.reduce((most, size, c) => Math.max(most, 1 - (after[c] / size) ** 2), 0);
  return (
    lost > 0.5 && {
      name: "Resampling",
      status: "caution",
      value: `${formatPercent(lost)} of a channel's variance left out`,
      explanation: `Most of some channel's variance lay above ${formatNumber(sampleRate / 2)} Hz, and was left out. If that is signal and not noise, give a higher rate to \`resample\`, or \`keepSampleRate\`.`,
    }
  );
}

const HEMODYNAMICS: TrustCheck = {
  name: "Hemodynamic delays",
  status: "caution",
  value: "fMRI rate",
  explanation:
    "This rate suggests fMRI. The hemodynamic (BOLD) response is delayed by amounts that differ between regions by more than neural delays do, so even a confirmed direction may be vascular. " +
    "Compare links between conditions, or deconvolve each region's response first.",
};

export function sourceChecks(
  fitted: Fitted,
  edges: readonly ConnectivityEdge[],
  options: ConnectivityOptions,
): TrustCheck[] {
  const { prepared } = fitted;
  return [
    zeroLag(fitted, edges),
    looksLikeFmri(prepared) && prepared.channels.length > 1 && HEMODYNAMICS,
    keptHum(prepared, options),
    filtering(prepared, options),
    evokedResponse(prepared, options),
    shortTrials(prepared),
    lostVariance(prepared, options),
  ].filter((check) => check !== false);
}
