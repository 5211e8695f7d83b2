import { checkOptions, type Noted, noted } from "@sails/tensor";
import { withDataset } from "../data/dataset";
import { checkReiterable, type RecordingSource } from "../data/source";
import { sharedTables } from "../data/tables";
import { closeModel, openModel } from "../model/open";
import type { Hmm, HmmLike, HmmOf } from "../model/types";
import { expect, maximize } from "./em";
import { checkSize } from "./fit";
import { omissionNotes, stateNotes } from "./notes";
import { type FitHmmOptions, fitSettings } from "./options";

/** Options of {@link stepHmm}, with the meanings and defaults of `fitHmm`. */
export type StepHmmOptions = Pick<FitHmmOptions, "regularization" | "omitArtifacts">;

/** The result of {@link stepHmm}. */
export interface HmmStep<Model = Hmm> extends Noted {
  /** The improved model. */
  readonly model: Model;
  /** `ln p(samples | the model that was passed in)`, in nats. */
  readonly previousLogLikelihood: number;
}

/**
 * One iteration of expectation-maximization (Baum et al. 1970), for a loop of the caller's own.
 * `fitHmm` with `init` and `maxIterations: 1` gives the same model, and then passes over the data
 * once more to score it.
 */
export function stepHmm<Like extends HmmLike>(
  model: Like,
  recordings: RecordingSource,
  options: StepHmmOptions = {},
): HmmStep<HmmOf<Like>> {
  checkOptions(options, "stepHmm", ["regularization", "omitArtifacts"]);
  const open = openModel(model);
  const { regularization, omitArtifacts } = fitSettings({
    init: model,
    regularization: options.regularization,
    omitArtifacts: options.omitArtifacts,
  });
  checkReiterable(recordings);
  return withDataset(recordings, { ...open, omitArtifacts }, (dataset) => {
    checkSize(dataset, open.states);
    const problem = { dataset, regularization, tableOf: sharedTables(dataset, open.states) };
    const expectations = expect(problem, open);
    return {
      model: closeModel(open, maximize(problem, open, expectations)) as HmmOf<Like>,
      previousLogLikelihood: expectations.logLikelihood,
      ...noted([...omissionNotes(dataset), ...stateNotes(dataset, expectations.usage)]),
    };
  });
}
