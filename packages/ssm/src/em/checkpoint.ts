import {
  checkNumber,
  checkRecord,
  checkShape,
  type Note,
  notesOf,
  tensor,
  type Tensor,
  type TensorLike,
} from "@sails/tensor";
import { ssmModel, type SsmModel, type SsmParameters } from "../model/model";
import { FORMAT_VERSION, NEWEST_VERSION, type SsmRecord } from "../model/record";
import type { Constraints } from "./constraints";
import { EQUATIONS } from "./expect";
import type { Prior, Priors } from "./priors";

/** A model that EM has passed through. */
export interface Candidate {
  readonly model: SsmModel;
  readonly iteration: number;
  readonly logLikelihood: number;
}

/** All that EM carries from one iteration to the next. */
export interface Run {
  readonly model: SsmModel;
  readonly best: Candidate;
  readonly priors: Priors;
  readonly constraints: Constraints;
  /** The objective at the start and after each iteration. */
  readonly objectives: readonly number[];
  /** The held-out log-likelihood at the same points; empty without held-out trials. */
  readonly heldOutScores: readonly number[];
  readonly notes: readonly Note[];
}

const prefixed = (prefix: string, arrays: object): [string, TensorLike][] =>
  Object.entries(arrays).map(([name, array]) => [`${prefix}.${name}`, array as TensorLike]);

export function toCheckpoint(run: Run): SsmRecord {
  const { best, priors, constraints } = run;
  const isPlain =
    !run.model.D &&
    Object.keys(constraints.entries).length === 0 &&
    !constraints.diagonal.includes("A");
  const entries: [string, TensorLike][] = [
    ...prefixed("model", run.model),
    ...prefixed("best", best.model),
    ...prefixed("fixed", constraints.entries),
    ...EQUATIONS.flatMap((name) =>
      prefixed(`prior${name}`, { ...priors[name], weight: [priors[name].weight] }),
    ),
    ["objectives", run.objectives],
    ["heldOutScores", run.heldOutScores],
  ];
  return {
    format: "ssm-checkpoint",
    formatVersion: isPlain ? FORMAT_VERSION : NEWEST_VERSION,
    settings: {
      fixed: [...constraints.fixed],
      diagonal: [...constraints.diagonal],
      notes: run.notes.map(({ text }) => text),
      noteDetails: JSON.stringify(run.notes),
      bestIteration: best.iteration,
      bestLogLikelihood: best.logLikelihood,
    },
    arrays: Object.fromEntries(entries.map(([name, array]) => [name, tensor(array)])),
  };
}

export function fromCheckpoint(record: SsmRecord<TensorLike>): Run {
  const parts = EQUATIONS.flatMap((name) =>
    ["ridge", "weight", "scatter"].map((part) => `prior${name}.${part}`),
  );
  checkRecord(record, "ssm-checkpoint", ["objectives", "heldOutScores", ...parts], NEWEST_VERSION);
  const { arrays, settings } = record;
  const arraysAt = (prefix: string): Record<string, Tensor> => {
    const own = Object.entries(arrays).filter(([name]) => name.startsWith(prefix));
    return Object.fromEntries(
      own.map(([name, array]) => [name.slice(prefix.length), tensor(array)]),
    );
  };
  const modelAt = (prefix: string): SsmModel =>
    ssmModel(arraysAt(prefix) as unknown as SsmParameters);
  const model = modelAt("model.");
  const values = (name: string): Float64Array => tensor(arrays[name]).data;
  const words = (name: string): string[] => [settings[name] ?? []].flat().map(String);
  const [Q, R, P0] = EQUATIONS.map((name): Prior => {
    const scatter = tensor(arrays[`prior${name}.scatter`]);
    checkShape(scatter, `The checkpoint's prior of ${name}`, model[name].shape);
    const [weight] = values(`prior${name}.weight`);
    return { ridge: values(`prior${name}.ridge`), weight, scatter };
  });
  return {
    model,
    best: {
      model: modelAt("best."),
      iteration: checkNumber(settings.bestIteration, "The checkpoint's bestIteration"),
      logLikelihood: checkNumber(settings.bestLogLikelihood, "The checkpoint's bestLogLikelihood"),
    },
    priors: { Q, R, P0 },
    constraints: {
      fixed: words("fixed"),
      diagonal: words("diagonal"),
      entries: arraysAt("fixed."),
    },
    objectives: [...values("objectives")],
    heldOutScores: [...values("heldOutScores")],
    notes: notesOf({
      notes: words("notes"),
      noteDetails: JSON.parse(words("noteDetails").at(0) ?? "[]") as Note[],
    }),
  };
}
