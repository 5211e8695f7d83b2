// One iteration of expectation-maximization (Baum et al. 1970), for any emission.
//
// The prior gives every state a share `regularization / samples` of every sample. That is the
// conjugate prior centered on the pooled data, and its logarithm is that share of the sum of the
// log-likelihood table, so an emission needs no code for it.
import { type Tensor, tensor, zeros } from "@sails/tensor";
import type { Batch, Dataset } from "../data/dataset";
import { batchDensityWriter, statisticsOf } from "../data/tables";
import type { StateArrays } from "../emissions/emission";
import { accumulate, addPooled, mapArrays, sumOverStates } from "../emissions/statistics";
import { type MarkovChain, packChain } from "../inference/chain";
import { backward, forward } from "../inference/recursions";
import type { ModelParts } from "../model/open";

/** What every iteration of a fit works on. */
export interface Problem {
  readonly dataset: Dataset;
  readonly regularization: number;
  readonly tableOf: (batch: Batch) => Tensor;
}

/** The expected statistics of the data under a model. */
export interface Expectations {
  readonly statistics: StateArrays;
  /** The expected counts of initial states and of transitions. */
  readonly counts: MarkovChain;
  /** For each state, `Σγ` and `Σγ²` over the samples that count: `[2, states]`. */
  readonly usage: Tensor;
}

export interface Score {
  readonly logLikelihood: number;
  /** The log-likelihood plus the log prior. */
  readonly objective: number;
}

/** The log prior of a chain, for a regularization of 1. */
function chainLogPrior({ initial, transitions }: MarkovChain): number {
  const sum = (total: number, value: number): number => total + (value > 0 ? Math.log(value) : 0);
  return (initial.data.reduce(sum, 0) + transitions.data.reduce(sum, 0)) / initial.data.length;
}

/** Scores a model by one forward pass. `onFiltered` receives each batch's filtered table. */
export function score(
  { dataset, regularization, tableOf }: Problem,
  model: ModelParts,
  onFiltered?: (batch: Batch, table: Tensor) => void,
): Score {
  const chain = packChain(model.chain);
  const write = batchDensityWriter(dataset, model.parameters);
  let logLikelihood = 0;
  let tableSum = 0;
  dataset.eachBatch((batch) => {
    const table = tableOf(batch);
    tableSum += write(batch, table);
    logLikelihood += forward(chain, table.data, batch.starts);
    onFiltered?.(batch, table);
  });
  if (regularization === 0) return { logLikelihood, objective: logLikelihood };
  const logPrior = regularization * (tableSum / dataset.samples + chainLogPrior(model.chain));
  return { logLikelihood, objective: logLikelihood + logPrior };
}

function addUsage(usage: Float64Array, weights: Float64Array): void {
  const states = usage.length / 2;
  for (let at = 0; at < weights.length; at += states) {
    for (let k = 0; k < states; k++) {
      usage[k] += weights[at + k];
      usage[states + k] += weights[at + k] * weights[at + k];
    }
  }
}

/** The E-step. */
export function expect(problem: Problem, model: ModelParts): Score & Expectations {
  const chain = packChain(model.chain);
  const { states } = chain;
  const counts = { initial: zeros([states]), transitions: zeros([states, states]) };
  const usage = zeros([2, states]);
  let statistics: StateArrays | undefined;
  const scored = score(problem, model, (batch, table) => {
    backward(chain, table.data, counts.transitions.data, batch.starts);
    for (const start of batch.starts.slice(0, -1)) {
      for (let k = 0; k < states; k++) counts.initial.data[k] += table.data[start * states + k];
    }
    const own = statisticsOf(problem.dataset, batch, table);
    if (own) statistics = accumulate(statistics, own);
    addUsage(usage.data, table.data);
  });
  return { ...scored, statistics: statistics ?? {}, counts, usage };
}

/** Sets `row` to the normalized counts. Zeros stay zero, and a row without counts is unchanged. */
function updateRow(row: Float64Array, counts: Float64Array, pseudocount: number): void {
  const weights = counts.map((count, k) => (row[k] > 0 ? count + pseudocount : 0));
  const total = weights.reduce((sum, weight) => sum + weight, 0);
  if (total > 0) weights.forEach((weight, k) => (row[k] = weight / total));
}

/** A state with less weight than this, in samples, is empty and takes the pooled statistics. */
const VACANT = 1e-100;

/** The M-step. It overwrites the expected statistics. */
export function maximize(
  {
    dataset,
    regularization,
  }: { dataset: Pick<Dataset, "emission" | "units" | "samples">; regularization: number },
  { chain }: ModelParts,
  { statistics, counts, usage }: Expectations,
): ModelParts {
  const [states] = chain.initial.shape;
  const initial = tensor(chain.initial);
  const transitions = tensor(chain.transitions);
  updateRow(initial.data, counts.initial.data, regularization / states);
  for (let k = 0; k < states; k++) {
    updateRow(transitions.pick(k).data, counts.transitions.pick(k).data, regularization / states);
  }
  const priorWeight = regularization / dataset.samples;
  const shares = Array.from(usage.pick(0).data, (total) => priorWeight || Number(total < VACANT));
  addPooled(statistics, sumOverStates(statistics), shares);
  const parameters = dataset.emission.maximize(statistics, { ...dataset.units, priorWeight });
  return { chain: { initial, transitions }, parameters };
}

const arraysOf = ({ statistics, counts, usage }: Expectations): Tensor[] => [
  ...Object.values(statistics),
  counts.initial,
  counts.transitions,
  usage,
];

export function copyExpectations({ statistics, counts, usage }: Expectations): Expectations {
  const copy = (array: Tensor): Tensor => tensor(array);
  return {
    statistics: mapArrays(statistics, copy),
    counts: { initial: copy(counts.initial), transitions: copy(counts.transitions) },
    usage: copy(usage),
  };
}

/** `into = keep·into + scale·part`. */
export function mix(into: Expectations, keep: number, part: Expectations, scale: number): void {
  const parts = arraysOf(part);
  arraysOf(into).forEach(({ data }, i) => {
    const added = parts[i].data;
    for (let at = 0; at < data.length; at++) data[at] = keep * data[at] + scale * added[at];
  });
}
