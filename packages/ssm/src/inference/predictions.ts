import type { SignalLike } from "@sails/signal";
import {
  checkOptions,
  chiSquaredSurvival,
  symmetrize,
  choleskySolve,
  matmul,
  matmulInto,
  SailsError,
  type Tensor,
  transposed,
} from "@sails/tensor";
import { regularFactor } from "../algebra/covariance";
import { columnsOf, forEachChunk, matrixOn, select } from "../algebra/matrices";
import { gather } from "../kalman/forward";
import type { Observer } from "../kalman/observer";
import { sweep } from "../kalman/sweep";
import { INPUT_OPTIONS, type SsmInputs } from "../model/data";
import type { SsmModel, SsmParameters } from "../model/model";
import {
  allocateCovariances,
  allocateTrials,
  listUnlessSingle,
  readProblem,
  repeatMatrix,
  storeCovariance,
  storePredictions,
} from "./collect";
import type { OneOrList } from "./results";

/** The predictive distribution and the likelihood of the state at each sample of a trial. */
export interface SsmPredictions {
  /** `p(x(t) | y(0..t−1))`: means `[states, samples]`, covariances `[samples, states, states]`. */
  readonly state: { readonly means: Tensor; readonly covariances: Tensor };
  /**
   * `p(y(t) | x)` as a function of `x`, over the channels present: `Cᵀ·R⁻¹·(y − mean)`,
   * `[states, samples]`, and `Cᵀ·R⁻¹·C`, `[samples, states, states]`, which may be singular.
   */
  readonly likelihood: { readonly information: Tensor; readonly precisions: Tensor };
  /** The χ² probability of a one-step error as large as each sample's; NaN where all is missing. */
  readonly pValues: Float64Array;
}

const CHUNK = 1024;

/** `R⁻¹·C` and `Cᵀ·R⁻¹·C` over the channels present. */
function informationForm({ C, R }: SsmModel, { present }: Observer): [Tensor, Tensor] {
  const lower = regularFactor(select(R, present, present));
  if (!lower) {
    throw new SailsError(
      "INVALID_MODEL",
      "R leaves some combination of the channels free of noise, so a sample's likelihood is not " +
        "a density over the states. Give R a positive variance in every direction.",
    );
  }
  const loadings = select(C, present);
  const weights = choleskySolve(lower, loadings);
  const precision = matmul(transposed(loadings), weights);
  symmetrize(precision);
  return [weights, precision];
}

/**
 * The one-step predictions and the likelihoods of a model, in the form that `checkFit` of
 * `@sails/ssm-diagnostics` takes. Several trials give a list.
 */
export function ssmPredictions<Input extends SignalLike>(
  model: SsmParameters,
  signal: Input,
  options: SsmInputs = {},
): OneOrList<Input, SsmPredictions> {
  checkOptions(options, "ssmPredictions", INPUT_OPTIONS);
  const problem = readProblem(model, signal, options);
  const { data } = problem;
  const shapeOf = (samples: number): number[] => [problem.model.A.shape[0], samples];
  const remedy = "Check a shorter stretch at a time.";
  const [means, information] = [0, 1].map(() => allocateTrials(data, shapeOf));
  const [covariances, precisions] = [0, 1].map(() => allocateCovariances(problem, remedy));
  const [distances, degrees] = [0, 1].map(() =>
    data.trials.map(({ shape }) => new Float64Array(shape[1])),
  );
  const forms = new WeakMap<Observer, [Tensor, Tensor]>();
  const centered = new Float64Array(data.channels * CHUNK);
  sweep(problem.model, data, problem.groups, {
    distances,
    onRun(group, run) {
      const { observer, predicted } = run.step;
      const [weights, precision] = forms.get(observer) ?? informationForm(problem.model, observer);
      forms.set(observer, [weights, precision]);
      storeCovariance(covariances, group, run, predicted);
      repeatMatrix(precisions.trials[group.trials[0]], run, precision);
      for (const trial of group.trials) {
        degrees[trial].fill(observer.present.length, run.start, run.start + run.length);
        forEachChunk(run.start, run.start + run.length, CHUNK, (start, length) => {
          gather(problem.model, data.trials[trial], { observer, start, length }, centered);
          const into = columnsOf(information.trials[trial], start, length);
          matmulInto(into, transposed(weights), matrixOn(centered, weights.shape[0], length));
        });
      }
    },
    onBatch(batch) {
      storePredictions(means, problem, batch);
    },
  });
  const results = degrees.map((own, trial) => ({
    state: { means: means.trials[trial], covariances: covariances.trials[trial] },
    likelihood: { information: information.trials[trial], precisions: precisions.trials[trial] },
    pValues: own.map((count, t) => (count ? chiSquaredSurvival(distances[trial][t], count) : NaN)),
  }));
  return listUnlessSingle(data, results) as OneOrList<Input, SsmPredictions>;
}
