import type { Diagnostics } from "@sails/mvar";
import { counted, formatNumber, type Note, note } from "@sails/tensor";
import type { TrustCheck } from "../results/summary";
import { formatMagnitude, formatPValue } from "../results/words";
import type { Fitted } from "./fit";
import { NEEDED_SPAN, USUAL_MAX_ORDER } from "./prepare";
import type { Windows } from "./windows";

function stability({ stabilityIndex, stable, nearlyUnstable }: Diagnostics): TrustCheck {
  const check = { name: "Stability", value: `index ${formatMagnitude(stabilityIndex)}` };
  if (!stable) {
    return {
      ...check,
      status: "bad",
      explanation:
        "A pole does not decay, so the model describes no stationary process. Remove slow drift with `band`, or artifacts with `rejectArtifacts`.",
    };
  }
  if (nearlyUnstable) {
    const explanation =
      "The slowest pole barely decays within the recording, as with a drift or mains hum. Values near its frequency are uncertain. Remove slow drift with `band`, or use a longer recording.";
    return { ...check, status: "caution", explanation };
  }
  return {
    ...check,
    status: "good",
    explanation: "The largest pole magnitude is below 1, so the spectra are well defined.",
  };
}

function whiteness(
  { whiteness: { statistic, df, pValue, lags } }: Diagnostics,
  robust: boolean,
): TrustCheck {
  const name = "Residual whiteness";
  if (!Number.isFinite(pValue)) {
    return {
      name,
      status: "caution",
      value: "not tested",
      explanation:
        "The trials are too short, or the residuals too small, for the test. Longer trials or a lower `order` would allow it.",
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
    (robust
      ? "That is usual in real recordings. The robust test allows for it, but the model's spectra may miss detail: compare with a higher `order`."
      : "That makes the F test's p-values too small. Use the robust `test`, or a higher `order`.");
  return { name, status: robust ? "info" : "caution", value, explanation };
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

/** Cautions if, at a high sample rate, the lags span too little time for rhythms and conduction delays. */
function modelSpan({ model, scores, prepared: { sampleRate } }: Fitted): TrustCheck[] {
  const span = (scores?.length ?? model.order) / sampleRate;
  if (span >= NEEDED_SPAN || USUAL_MAX_ORDER / sampleRate >= NEEDED_SPAN) return [];
  const value = `${formatNumber(1000 * span, 2)} ms`;
  const explanation = `At this rate the lags reach back only ${value}, so longer delays are missed and slow rhythms misplaced. Lower the rate with \`resample\`, or raise the order.`;
  return [{ name: "Time span", status: "caution", value, explanation }];
}

const F_TEST: TrustCheck = {
  name: "Test of links",
  status: "caution",
  value: "F test",
  explanation:
    "The F test assumes white residuals of constant variance, and finds false links in most real recordings. Use the robust `test`.",
};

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

export function trustChecks(
  fitted: Fitted,
  diagnostics: Diagnostics,
  { criterion, test }: { criterion: string; test: string },
  windows: Windows | undefined,
): TrustCheck[] {
  const { model } = fitted;
  const facts = `Each channel's equation has ${counted(model.channels * model.order, "coefficient")} and ${counted(diagnostics.samples, "sample")}.`;
  return [
    stability(diagnostics),
    whiteness(diagnostics, test === "robust"),
    ...(test === "f" ? [F_TEST] : []),
    sampleSize(
      "Samples per parameter",
      diagnostics.samplesPerParameter,
      facts,
      "Use fewer `channels`, a lower `order` or more data.",
    ),
    ...orderChoice(fitted, criterion),
    ...(windows ? windowChecks(windows) : []),
    ...modelSpan(fitted),
  ];
}

export function warningsOf(
  { stable, nearlyUnstable, stabilityIndex, samplesPerParameter }: Diagnostics,
  withheld: string | undefined,
): Note[] {
  return [
    !stable &&
      note(
        "UNSTABLE",
        `The model is unstable (stability index ${formatMagnitude(stabilityIndex)}), so its spectra, coherence, DTF and p-values are not valid. ` +
          "A drift, a random walk or a pure sine does this. Remove slow drift with `band`, or look for artifacts.",
        { stabilityIndex },
      ),
    nearlyUnstable &&
      note(
        "NEARLY_UNSTABLE",
        `The model is nearly unstable (stability index ${formatMagnitude(stabilityIndex)}), as for a drift, a random walk or a steady hum. ` +
          "Links between drifting channels can be spurious; `band` removes slow drift.",
        { stabilityIndex },
      ),
    withheld !== undefined && note("LINKS_NOT_TESTED", withheld),
    samplesPerParameter < 3 &&
      note(
        "FEW_SAMPLES",
        `There are only ${formatNumber(samplesPerParameter, 2)} samples for each parameter, so the model fits mostly noise.`,
        { samplesPerParameter },
      ),
  ].filter((warning) => warning !== false);
}
