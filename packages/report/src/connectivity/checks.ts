import type { Diagnostics } from "@sails/mvar";
import type { TrustCheck } from "../frame/summary";
import { counted, formatMagnitude, formatNumber, formatPValue } from "../frame/words";
import type { Fitted } from "./fit";
import type { Windows } from "./windows";

function stability({ stabilityIndex, stable, nearlyUnstable }: Diagnostics): TrustCheck {
  const check = { name: "Stability", value: `index ${formatMagnitude(stabilityIndex)}` };
  if (!stable) {
    return {
      ...check,
      status: "bad",
      explanation: "A pole does not decay, so the model describes no stationary process.",
    };
  }
  if (nearlyUnstable) {
    const explanation =
      "The slowest pole barely decays within the recording, as with a drift or mains hum. Values near its frequency are uncertain.";
    return { ...check, status: "caution", explanation };
  }
  return {
    ...check,
    status: "good",
    explanation: "The largest pole magnitude is below 1, so the spectra are well defined.",
  };
}

function whiteness({ whiteness: { statistic, df, pValue, lags } }: Diagnostics): TrustCheck {
  const name = "Residual whiteness";
  if (!Number.isFinite(pValue)) {
    return {
      name,
      status: "caution",
      value: "not tested",
      explanation: "The trials are too short, or the residuals too small, for the test.",
    };
  }
  const shown = formatPValue(pValue);
  const value = shown.startsWith("<") ? `p ${shown}` : `p = ${shown}`;
  if (pValue >= 0.05) {
    return {
      name,
      status: "good",
      value,
      explanation: `No correlation is left in the residuals over ${lags} lags (portmanteau test).`,
    };
  }
  const explanation =
    `The residuals are still correlated over ${lags} lags, ${formatNumber(statistic / df)} times as much as by chance (portmanteau test). ` +
    "That is common in long recordings, and makes the links' p-values too small: rank links by strength, and compare with a higher `order`.";
  return { name, status: "caution", value, explanation };
}

function sampleSize(name: string, ratio: number, facts: string, remedy: string): TrustCheck {
  const status = ratio >= 10 ? "good" : ratio >= 3 ? "caution" : "bad";
  const verdict =
    status === "good"
      ? "Ten or more is the usual rule."
      : `Below ten, estimates are noisy and links biased upward. ${remedy}`;
  return { name, status, value: formatNumber(ratio), explanation: `${facts} ${verdict}` };
}

function orderChoice({ model: { order }, scores }: Fitted, criterion: string): TrustCheck[] {
  if (!scores) return [];
  if (scores.length === 1) {
    const explanation = "Only order 1 was tried. Fewer `channels` or more data would allow more.";
    return [{ name: "Order", status: "caution", value: "1", explanation }];
  }
  const check = { name: "Order", value: `${order} of 1–${scores.length}` };
  const label = criterion.toUpperCase();
  if (scores[order - 1] > Math.min(...scores)) {
    return [
      {
        ...check,
        status: "info",
        explanation:
          "This order predicts part of the signal exactly; higher ones would fit rounding errors.",
      },
    ];
  }
  return order < scores.length
    ? [
        {
          ...check,
          status: "good",
          explanation: `${label} has its minimum inside the range tried.`,
        },
      ]
    : [
        {
          ...check,
          status: "caution",
          explanation: `${label} chose the largest order tried, so the best may be higher. Raise \`maxOrder\` if the samples allow it.`,
        },
      ];
}

function volumeConduction({ model: { noiseCovariance: noise, channels } }: Fitted): TrustCheck {
  const closest = Array.from({ length: channels }, (_, i) => {
    const correlations = noise
      .pick(i)
      .data.map((value, j) =>
        i === j ? 0 : Math.abs(value) / Math.sqrt(noise.get(i, i)) / Math.sqrt(noise.get(j, j)),
      );
    return Math.max(...correlations);
  });
  return {
    name: "Volume conduction",
    status: "info",
    value: `r up to ${Math.max(...closest).toFixed(3)}`,
    explanation:
      "These look like scalp sensors, where volume conduction can mimic links: one source reaches several sensors at once. " +
      "The value is the largest zero-lag correlation of two channels' residuals. A link between sensors is not a link between the brain regions beneath them.",
  };
}

function windowChecks({
  summary: { count, unstable, order },
  samplesPerParameter,
}: Windows): TrustCheck[] {
  const size = sampleSize(
    "Window samples",
    samplesPerParameter,
    `Samples for each parameter of a window's model, of order ${order}.`,
    "Lengthen `window`, or use fewer `channels`.",
  );
  const explanation =
    unstable > 0
      ? "Unstable windows are left out, and are gray in the figures."
      : "Every window's model is stable.";
  const status = unstable === 0 ? "good" : unstable < count / 4 ? "caution" : "bad";
  return [
    size,
    { name: "Window stability", status, value: `${unstable} of ${count} unstable`, explanation },
  ];
}

const FILTERED: TrustCheck = {
  name: "Filtering",
  status: "caution",
  value: "filtered",
  explanation:
    "A filter raises the order that a model needs and can create links, without confining them to its band (Barnett and Seth 2011). " +
    "Use it to remove drift or hum, and read bands from the spectra.",
};

const EPOCHED: TrustCheck = {
  name: "Evoked response",
  status: "info",
  value: "kept",
  explanation:
    "All epochs share one model, and their average is not subtracted. A response that reaches one channel before another can look like a link.",
};

export function trustChecks(
  fitted: Fitted,
  diagnostics: Diagnostics,
  criterion: string,
  windows: Windows | undefined,
): TrustCheck[] {
  const { prepared, model } = fitted;
  const facts = `Each channel's equation has ${counted(model.channels * model.order, "coefficient")} and ${counted(diagnostics.samples, "sample")}.`;
  return [
    stability(diagnostics),
    whiteness(diagnostics),
    sampleSize(
      "Samples per parameter",
      diagnostics.samplesPerParameter,
      facts,
      "Use fewer `channels`, a lower `order` or more data.",
    ),
    ...orderChoice(fitted, criterion),
    ...(windows ? windowChecks(windows) : []),
    ...(prepared.options.epochs ? [EPOCHED] : []),
    ...(prepared.options.band ? [FILTERED] : []),
    ...(prepared.scalp && model.channels > 1 ? [volumeConduction(fitted)] : []),
  ];
}

export function warningsOf(
  { stable, nearlyUnstable, stabilityIndex, samplesPerParameter }: Diagnostics,
  tested: boolean,
): string[] {
  return [
    !stable &&
      `The model is unstable (stability index ${formatMagnitude(stabilityIndex)}), so its spectra, coherence, DTF and p-values are not valid. ` +
        "A drift, a random walk or a pure sine does this. Remove slow drift with `band`, or look for artifacts.",
    nearlyUnstable &&
      `The model is nearly unstable (stability index ${formatMagnitude(stabilityIndex)}), as for a drift, a random walk or a steady hum. ` +
        "Links between drifting channels can be spurious; `band` removes slow drift.",
    !tested &&
      "The model predicts some channel exactly. Without noise there is nothing to test links against, so none are listed.",
    samplesPerParameter < 3 &&
      `There are only ${formatNumber(samplesPerParameter, 2)} samples for each parameter, so the model fits mostly noise.`,
  ].filter((warning) => warning !== false);
}
