import { aggregateOverPeriod, type FitCheck, fitVerdict } from "@sails/ssm-diagnostics";
import { median } from "@sails/stats";
import { counted, formatNumber, formatPercent, note } from "@sails/tensor";
import type { SummaryParts, TrustCheck } from "../results/summary";
import { fitCheckFinding } from "./section";
import type { CheckOptions } from "./types";

const shareOf = (flags: Uint8Array | undefined): number => aggregateOverPeriod(flags ?? []);

function massChecks(check: FitCheck, empty: number, log: boolean | undefined): TrustCheck[] {
  const infinite = check.kl.filter((value) => value === Infinity).length - empty;
  return [
    {
      name: "Empty samples",
      status: empty > 0 ? "caution" : "good",
      value: empty > 0 ? counted(empty, "sample") : "none",
      explanation:
        empty > 0
          ? "The state or the likelihood has no mass in any bin there, which counts as the worst " +
            "misfit. If the observation is missing, give that sample a flat likelihood."
          : "The state and the likelihood have mass at every sample.",
    },
    {
      name: "Infinite divergences",
      status: infinite > 0 ? "caution" : "good",
      value: infinite > 0 ? counted(infinite, "sample") : "none",
      explanation:
        infinite > 0
          ? "The likelihood is 0 or NaN in a bin where the state has mass, however little." +
            (log ? "" : " If that is underflow, save its logarithm and pass `log`.")
          : "The likelihood is above 0 wherever the state has mass.",
    },
  ];
}

/** `empty` counts the samples at which the state or the likelihood has no probability mass. */
export function describeCheck(
  check: FitCheck,
  empty: number,
  options: CheckOptions,
): Pick<SummaryParts, "findings" | "warnings" | "checks"> {
  const relative = options.baseline === undefined && options.klThreshold === undefined;
  const { verdict, informativeSamples, lowOverlapShare } = fitVerdict(check);
  const [typicalOverlap, typicalKl] = [check.overlap, check.kl].map((values) =>
    median(informativeSamples > 0 ? values.filter((_, t) => check.informative?.[t] !== 0) : values),
  );
  const mostlyApart = lowOverlapShare >= 0.5;
  const low = `${formatPercent(lowOverlapShare)} of the ${counted(informativeSamples, "informative sample")} have a low overlap`;
  const overall = {
    fit: `Overall the model fits: ${low}.`,
    "partial misfit": `Overall the model misfits in part: ${low}.`,
    misfit: `Overall the model does not fit: ${low}.`,
    undetermined: `There is no verdict on the fit, since the likelihood favors some bins at only ${counted(informativeSamples, "sample")}. Use a longer recording, or lower \`minContrast\`.`,
  }[verdict];
  const alone = [
    `the overlap flags ${formatPercent(shareOf(check.lowOverlap))} of the samples`,
    `the divergence ${formatPercent(shareOf(check.extremeKl))}`,
    ...(check.pValues ? [`the p-value ${formatPercent(shareOf(check.extremePValues))}`] : []),
  ];
  const warning =
    "Prediction and likelihood disagree most of the time, so the flagged periods understate the " +
    "misfit. Check that both arrays have the same bins and the same alignment in time.";
  return {
    findings: [
      mostlyApart && check.intervals.length === 0
        ? "The model misfits throughout, so no period stands out."
        : fitCheckFinding(check, { sampleRate: options.sampleRate }),
      overall,
      `The median overlap is ${formatNumber(typicalOverlap, 2)}, and the median divergence ` +
        `${formatNumber(typicalKl)} nats.`,
      `Taken alone, ${alone.join(", ")}.`,
    ],
    warnings: mostlyApart ? [note("MISFIT_THROUGHOUT", warning)] : [],
    checks: [
      ...massChecks(check, empty, options.log),
      {
        name: "Threshold of the divergence",
        status: relative && mostlyApart ? "bad" : relative ? "info" : "good",
        value: `${formatNumber(check.thresholds.kl)} nats`,
        explanation: relative
          ? "It comes from the whole recording, so misfit that lasts for half of it does not " +
            "stand out. If you know a period in which the model fits, name it with `baseline`."
          : "It was given, or comes from the baseline period.",
      },
      {
        name: "Kind of state",
        status: "info",
        value: "not checked",
        explanation:
          "The state should be the one-step prediction. A filtered or smoothed one has already " +
          "seen the observation, and so hides misfit.",
      },
    ],
  };
}
