import { encodeCsv, encodeTidyCsv } from "@sails/io";
import { runSteps } from "@sails/tensor";
import { renderPage } from "../page/page";
import { describeData } from "../prepare/data-summary";
import { defineAnalysis } from "../results/define";
import { analyzeSteps } from "./analyze";
import { dimensionSection, misfitSection, predictionSection } from "./fit-sections";
import { encodeSsmModel, joinSsm } from "./model-file";
import { SSM_OPTIONS } from "./options";
import { latentsSection, polesSection } from "./state-sections";
import { study } from "./study";
import type { SsmOptions, SsmResult } from "./types";

const SECTIONS = [dimensionSection, polesSection, latentsSection, predictionSection, misfitSection];

function tables({ summary, arrays }: SsmResult): Record<string, string> {
  const { poles, recordingFits, sampleRate, fit } = summary;
  const columns = <Row>(rows: readonly Row[], names: readonly (keyof Row & string)[]): string =>
    encodeCsv(
      Object.fromEntries(
        names.map((name) => [name, rows.map((row) => (row[name] ?? NaN) as number)]),
      ),
    );
  const misfits = recordingFits.flatMap(({ name: recording, misfits: own }) =>
    own.map(({ start, end }) => ({ recording, start: start / sampleRate, end: end / sampleRate })),
  );
  const state = Array.from({ length: summary.states }, (_, index) => index);
  const { channels: channel, eventLabels: label, eventTimes, eventLatents, eventErrors } = arrays;
  return {
    "poles.csv": columns(
      poles.map((mode) => ({ ...mode, ...mode.pole })),
      ["re", "im", "magnitude", "frequency", "dampingTime"],
    ),
    "loadings.csv": encodeTidyCsv({ channel, state }, { loading: arrays.loadings }),
    "channels.csv": encodeTidyCsv({ channel }, { explained: arrays.explained }),
    "misfits.csv": columns(misfits, ["recording", "start", "end"]),
    ...(fit && {
      "dimensions.csv": columns(fit.compared, [
        "states",
        "logLikelihood",
        "heldOutLogLikelihood",
        "iterations",
      ]),
    }),
    ...(label &&
      eventTimes &&
      eventLatents &&
      eventErrors && {
        "events.csv": encodeTidyCsv(
          { label, time: eventTimes.data, state },
          { mean: eventLatents, standardError: eventErrors },
        ),
      }),
  };
}

/**
 * Fits one linear-Gaussian state-space model to all the recordings, by subspace identification and
 * EM, or applies a saved one. It compares dimensions on held-out data, and describes the poles, the
 * latent trajectories, the predictions, and when those fail.
 */
export const ssmAnalysis = defineAnalysis<SsmOptions, SsmResult>({
  name: "ssm",
  title: "State-space model",
  description: "A few latent signals that predict all channels, by a linear state-space model",
  options: SSM_OPTIONS,
  examples: [
    "task.edf --epochs T1,T2 --states 8,16,32 --out results",
    "new.edf --model results/model.npz --out applied",
    "bold.mat --sample-rate 0.5 --components 10 --states 4,8 --out bold",
  ],
  study,
  analyze: (input, options) => runSteps(analyzeSteps(input, options)),
  analyzeSteps,
  tables,
  attachments: ({ summary, arrays }) => ({
    "model.npz": encodeSsmModel(joinSsm(summary.model, arrays)),
  }),
  render(result) {
    const { summary } = result;
    const sections = SECTIONS.map((make) => make(result));
    return renderPage({
      title: "State-space model",
      subtitle: describeData(summary),
      summary,
      sections,
    });
  },
});
