import { plotLines, type Series, seriesColor } from "@sails/plot";
import { asTensor, formatNumber, formatPercent, type Tensor } from "@sails/tensor";
import { fitCheckSection } from "../check/section";
import { figure, PAGE_WIDTH, paragraph, type Section, section, table } from "../page/blocks";
import { rawIndex } from "../prepare/alignment";
import { unitsOf } from "../results/words";
import { partOf } from "../states/time-sections";
import { channelMaps, HALF_WIDTH } from "./state-sections";
import type { SsmFitSummary, SsmResult } from "./types";

const GRAY = "#7b8794";

const NULLS = {
  mean: "The mean",
  inputs: "The inputs",
  autoregressive: "The last sample: a VAR(1)",
  both: "The last sample and the inputs",
} as const;

const counting = (length: number): number[] => Array.from({ length }, (_, i) => i + 1);

function plotComparison({ compared, nullLogLikelihoods }: SsmFitSummary): string {
  const curve = (name: string, color: string, values: number[]): Series[] => [
    { name, color, values },
    { color, values, style: "dots" },
  ];
  const reference = compared.map(() => nullLogLikelihoods?.both ?? NaN);
  return plotLines(
    [
      ...curve(
        "Held out",
        seriesColor(0),
        compared.map(({ heldOutLogLikelihood = NaN }) => heldOutLogLikelihood),
      ),
      ...curve(
        "Fitted",
        seriesColor(1),
        compared.map(({ logLikelihood }) => logLikelihood),
      ),
      ...(nullLogLikelihoods
        ? [{ name: "VAR(1), held out", color: GRAY, values: reference, style: "dashed" as const }]
        : []),
    ],
    {
      x: compared.map(({ states }) => states),
      xLabel: "States",
      yLabel: "Log-likelihood (nats per value)",
      width: HALF_WIDTH,
    },
  );
}

function plotTraces({ compared }: SsmFitSummary, traces: Tensor, yLabel: string): string {
  const series = compared.map(({ states }, i) => ({
    values: asTensor(traces).pick(i),
    name: `${states} states`,
  }));
  return plotLines(series, {
    x: counting(traces.shape[1]),
    xLabel: "Iteration",
    yLabel,
    width: HALF_WIDTH,
  });
}

export function dimensionSection({ summary: { fit }, arrays }: SsmResult): Section | undefined {
  const { singularValues, traces, heldOutTraces } = arrays;
  if (!fit || !singularValues || !traces) return undefined;
  const shown = singularValues.data.slice(
    0,
    Math.max(20, 2 * fit.compared[fit.compared.length - 1].states),
  );
  const several = fit.compared.length > 1;
  const rows = fit.compared.map((one) => [
    `${one.states}${several && one.states === fit.states ? " (kept)" : ""}`,
    formatNumber(one.logLikelihood, 5),
    formatNumber(one.heldOutLogLikelihood ?? NaN, 5),
    `${one.iterations}${one.converged ? "" : " (not converged)"}`,
  ]);
  const spectrum = plotLines([{ values: shown, style: "dots" }], {
    ...{ x: counting(shown.length), xRules: [fit.states + 0.5], yDomain: [0, 1.05 * shown[0]] },
    ...{ xLabel: "Dimension", yLabel: "Singular value", width: HALF_WIDTH },
  });
  return section(
    "How many states",
    figure(
      several ? [plotComparison(fit), spectrum] : spectrum,
      `${several ? "Left: how likely the data are under each dimension. Right: h" : "H"}ow much of the future each further dimension of the past predicts. Where these level off, more states add little; the dashed line follows those kept.`,
    ),
    table(["States", "Fitted (nats per value)", "Held out (nats per value)", "Iterations"], rows),
    fit.iterations > 1 &&
      figure(
        [
          plotTraces(fit, traces, "Objective (nats per value)"),
          ...(heldOutTraces ? [plotTraces(fit, heldOutTraces, "Held out (nats per value)")] : []),
        ],
        `The course of EM.${heldOutTraces ? " The held-out data choose the iteration and the dimension, so their score is slightly optimistic." : ""}`,
      ),
  );
}

export function predictionSection({ summary, arrays }: SsmResult): Section {
  const { fit, sampleRate, channels, units } = summary;
  const which = !fit
    ? "these recordings"
    : fit.heldOutSamples > 0
      ? "the held-out data"
      : "the fitted data";
  const [observed, predicted] = [arrays.excerpt, arrays.excerptPredictions].map((each) =>
    asTensor(each),
  );
  const x = observed.pick(0).data.map((_, t) => t / sampleRate);
  const excerpts = arrays.excerptChannels.map((name, i, { length }) => {
    const row = channels.indexOf(name);
    const series = [
      { values: observed.pick(i), name: i === 0 ? "Observed" : undefined, color: GRAY },
      { values: predicted.pick(i), name: i === 0 ? "Predicted" : undefined, color: seriesColor(0) },
    ];
    const xLabel = i === length - 1 ? `Time (${unitsOf(summary).time})` : undefined;
    return plotLines(series, {
      x,
      xLabel,
      yLabel: units[row] ? `${name} (${units[row]})` : name,
      width: PAGE_WIDTH,
      height: 140,
    });
  });
  const { rSquared, horizon } = fit ?? {};
  const nulls = (Object.keys(NULLS) as (keyof typeof NULLS)[]).filter(
    (name) => "model.B" in arrays || name === "mean" || name === "autoregressive",
  );
  const colors = {
    colorLabel: "Share predicted",
    colorScheme: "intensity",
    colorDomain: [0, 1],
  } as const;
  return section(
    "Predictions",
    figure(
      excerpts,
      `The start of ${which}, each sample predicted from those before it${excerpts.length > 2 ? ", in the best, the median and the worst predicted channel" : ""}.`,
    ),
    channels.length > 1 &&
      figure(
        channelMaps(
          { shape: [1, channels.length], data: arrays.explained.data },
          channels,
          ["One step ahead"],
          colors,
        ),
        `The share of each channel's variance that is predicted in ${which}.`,
      ),
    horizon &&
      horizon.model.length > 1 &&
      figure(
        plotLines(
          [
            { name: "The model", values: horizon.model },
            ...nulls.map((name) => ({
              name: NULLS[name],
              values: horizon[name],
              style: "dashed" as const,
            })),
          ],
          {
            x: counting(horizon.model.length).map((step) => step / sampleRate),
            xLabel: `Time ahead (${unitsOf(summary).time})`,
            yLabel: "Share predicted",
            width: PAGE_WIDTH,
            height: 240,
          },
        ),
        `How the prediction decays with the horizon in ${which}: the share of the modeled variance that the model predicts, and that simpler regressions do.`,
      ),
    rSquared && [
      paragraph(
        `The model against regressions with fewer ingredients, on ${which}. The generalized R² is 0 where the two predict equally well, and negative where the regression does better.`,
      ),
      table(
        ["Regression on", "R² of the model"],
        nulls.map((name) => [NULLS[name], formatNumber(rSquared[name])]),
      ),
    ],
  );
}

export function misfitSection(result: SsmResult): Section {
  const { recordingFits, sampleRate, sampleRateKnown } = result.summary;
  const shares = recordingFits.map(({ misfitShare }) => misfitShare);
  const worst = Math.max(0, shares.indexOf(Math.max(...shares)));
  const { name, misfits, thresholds } = recordingFits[worst];
  const [kl, overlap, pValues] = (["kl", "overlap", "pValues"] as const).map((key) =>
    partOf(result, result.arrays[key], worst),
  );
  const intervals = misfits.map(({ start, end }) => [start, end] as const);
  // A trial's first prediction is so broad that its divergence would flatten all the others.
  const recording = result.summary.recordings[worst];
  const later = kl.data.slice();
  for (const { trial, start } of recording.segments) later[rawIndex(recording, trial, start)] = NaN;
  const drawn = fitCheckSection(
    { kl: later, overlap, pValues, intervals, thresholds },
    sampleRateKnown ? { sampleRate } : {},
  );
  if (recordingFits.length === 1) return drawn;
  const rows = recordingFits.map((one) => [
    one.name,
    String(one.misfits.length),
    formatPercent(one.misfitShare),
    formatNumber(one.logLikelihoodPerValue, 4),
  ]);
  return section(
    drawn.title,
    table(
      ["Recording", "Flagged stretches", "Share flagged", "Log-likelihood (nats per value)"],
      rows,
    ),
    paragraph(`Below is ${name}, which has the largest share flagged.`),
    drawn.content,
  );
}
