import { plotLines, plotMatrix, seriesColor } from "@sails/plot";
import { asTensor, counted, formatNumber, formatPercent, type Tensor } from "@sails/tensor";
import { figure, PAGE_WIDTH, paragraph, type Section, section, table } from "../page/blocks";
import { unitsOf } from "../results/words";
import { MISFIT_ALPHA, misfitSamples } from "./courses";
import { MOST_DRAWN, partOf } from "./time-sections";
import type { StatesResult } from "./types";

const [INK, GRAY] = ["#1f2933", "#9aa5b1"];

/** The share of the values at or below `limit` in each block of `size`; NaN where there are none. */
function blockShares({ data }: Tensor, limit: number, size: number): Float64Array {
  return Float64Array.from({ length: Math.ceil(data.length / size) }, (_, block) => {
    const known = data.subarray(block * size, (block + 1) * size).filter((value) => value >= 0);
    return known.filter((value) => value <= limit).length / known.length;
  });
}

function plotMisfit(result: StatesResult, recording: number): string {
  const { summary, arrays } = result;
  const { name, misfits } = summary.recordingStates[recording];
  const overlap = partOf(result, arrays.overlap, recording);
  const size = Math.max(10, Math.ceil(overlap.shape[0] / 200));
  const unexpected = blockShares(overlap, 0.4, size);
  const unlikely =
    arrays.pValues && blockShares(partOf(result, arrays.pValues, recording), MISFIT_ALPHA, size);
  const series = [
    { values: unexpected, name: "Not the predicted state", color: GRAY },
    ...(unlikely
      ? [{ values: unlikely, name: "Unlikely in any predicted state", color: INK }]
      : []),
  ];
  return plotLines(series, {
    title: name,
    x: unexpected.map((_, block) => ((block + 0.5) * size) / summary.sampleRate),
    intervals: misfits.map(({ start, end }) => ({
      start: start / summary.sampleRate,
      end: end / summary.sampleRate,
      name: "Flagged",
    })),
    xDomain: [0, overlap.shape[0] / summary.sampleRate],
    yDomain: [0, 1],
    xLabel: `Time (${unitsOf(summary).time})`,
    yLabel: "Share of samples",
    width: PAGE_WIDTH,
    height: 150,
  });
}

export function misfitSection(result: StatesResult): Section {
  const { recordingStates, model } = result.summary;
  const worstFirst = [...recordingStates.keys()].sort(
    (a, b) => recordingStates[b].misfitShare - recordingStates[a].misfitShare,
  );
  const drawn = worstFirst.slice(0, MOST_DRAWN).sort((a, b) => a - b);
  const run = misfitSamples(Number(model.preparation?.settings.embeddings ?? 1));
  const unlikely = result.arrays.pValues
    ? `have a predictive p-value of at most ${MISFIT_ALPHA}, or `
    : "";
  const rows = recordingStates.map(({ name, misfits, misfitShare, logLikelihoodPerSample }) => [
    name,
    String(misfits.length),
    formatPercent(misfitShare),
    formatNumber(logLikelihoodPerSample, 4),
  ]);
  return section(
    "When the model stops fitting",
    paragraph(
      `Each sample is compared with what the model predicted from the samples before it. A stretch is flagged where ${run} samples in a row ${unlikely}point to other states than the predicted ones (an overlap of at most 0.4). A single surprise is normal at each change of state.`,
    ),
    figure(
      drawn.map((recording) => plotMisfit(result, recording)),
      `The share of surprising samples over time${drawn.length < recordingStates.length ? `, in the ${drawn.length} recordings that fit worst` : ""}.`,
    ),
    table(["Recording", "Flagged stretches", "Share flagged", "Log-likelihood per sample"], rows),
  );
}

export function convergenceSection({ summary, arrays }: StatesResult): Section | undefined {
  const { fit } = summary;
  if (!fit || !arrays.traces || !arrays.restartOverlaps) return undefined;
  const traces = asTensor(arrays.traces);
  const width = PAGE_WIDTH / 2 - 8;
  const others = [...fit.restartAgreement.keys()].filter((restart) => restart !== fit.bestRestart);
  const curves = [
    ...others.map((restart) => ({ values: traces.pick(restart), name: "Trial runs", color: GRAY })),
    {
      values: traces.pick(fit.bestRestart),
      name: `Restart ${fit.bestRestart}, kept`,
      color: seriesColor(0),
    },
  ];
  const x = traces.pick(0).data.map((_, i) => i + 1);
  const panels = [
    plotLines(curves, { x, xLabel: "Iteration", yLabel: "Objective (nats per sample)", width }),
  ];
  if (others.length > 0) {
    const overlaps = asTensor(arrays.restartOverlaps);
    panels.push(
      plotMatrix(
        others.map((restart) => overlaps.pick(restart)),
        {
          rowLabels: others.map(
            (restart) => `Restart ${restart} (${formatPercent(fit.restartAgreement[restart])})`,
          ),
          columnLabels: summary.states.map((_, state) => String(state)),
          xLabel: "State",
          colorLabel: "Overlap",
          colorScheme: "intensity",
          colorDomain: [0, 1],
          width,
        },
      ),
    );
  }
  const matrixCaption =
    " Beside it, how far each state recurs in the other restarts after their trial runs (1: on the same samples), and each restart's overall agreement.";
  const least = Math.min(...fit.compared.map(({ bic }) => bic));
  return section(
    "Convergence and restarts",
    figure(
      panels,
      `The objective of each start, for ${counted(fit.parameters, "parameter")} on ${counted(fit.samples, "sample")}.${others.length > 0 ? matrixCaption : ""}`,
    ),
    fit.compared.length > 1 && [
      table(
        ["States", "BIC above the lowest"],
        fit.compared.map(({ states, bic }) => [String(states), formatNumber(bic - least)]),
      ),
      paragraph(
        "BIC takes the samples as independent given their state. Filtered and embedded data are not, so there it tends to prefer more states than recur.",
      ),
    ],
  );
}
