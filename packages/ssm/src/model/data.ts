import { asSignal, type Signal, type SignalLike } from "@sails/signal";
import {
  asTensor,
  checkFinite,
  checkShape,
  copyMatrix,
  matmul,
  matmulInto,
  type MatrixLike,
  SailsError,
  type Tensor,
  type TensorLike,
  zeros,
} from "@sails/tensor";
import type { SsmModel } from "./model";

/** What drives the states. */
export interface SsmInputs {
  /**
   * `u(t)`, which moves the state of the next sample: `[inputs, samples]` for all trials alike, or
   * laid out as the signal is.
   */
  readonly inputs?: SignalLike;
  /** `u0`: `[initialInputs]` for all trials alike, or `[trials, initialInputs]`. Default `[1]`. */
  readonly initialInputs?: TensorLike;
}

/** Trials with their inputs. */
export interface SsmData extends SsmInputs {
  /** The observations; NaN is a missing value. */
  readonly signal: SignalLike;
}

export const INPUT_OPTIONS = ["inputs", "initialInputs"] as const;

/** Checked trials with their inputs. All may share the caller's memory. */
export interface Dataset extends Signal {
  /** Each trial's `[inputs, samples]`; none without inputs. */
  readonly inputs: readonly Tensor[];
  readonly inputCount: number;
  /** `[trials, initialInputs]`. */
  readonly initialInputs: Tensor;
}

/** One `[inputs, samples]` for each of the `lengths`. */
export function readInputs(inputs: SignalLike, lengths: readonly number[], name: string): Tensor[] {
  const { trials: given, layout } = asSignal(inputs, { name, allow: "any" });
  const shared = layout === "single" || layout === "vector";
  if (!shared && given.length !== lengths.length) {
    const message = `${name} has ${given.length} trials, but the signal has ${lengths.length}.`;
    throw new SailsError("INVALID_SHAPE", message);
  }
  return lengths.map((samples, trial) => {
    const own = given[shared ? 0 : trial];
    const label = shared ? name : `${name}[${trial}]`;
    checkShape(own, label, ["inputs", samples]);
    if (!shared || trial === 0) checkFinite(own, label);
    return own;
  });
}

function readInitialInputs(values: TensorLike, trials: number): Tensor {
  const given = asTensor(values, "initialInputs");
  checkFinite(given, "initialInputs");
  if (given.shape.length !== 1) {
    checkShape(given, "initialInputs", [trials, "initialInputs"]);
    return given;
  }
  const repeated = zeros([trials, given.data.length]);
  for (let trial = 0; trial < trials; trial++) repeated.pick(trial).data.set(given.data);
  return repeated;
}

/** Checks shapes and inputs. The signal's values are checked later, by `groupTrials`. */
export function readDataset(signal: SignalLike, options: SsmInputs, name = "signal"): Dataset {
  const checked = asSignal(signal, { allow: "any", name });
  const lengths = checked.trials.map(({ shape }) => shape[1]);
  const inputs = options.inputs === undefined ? [] : readInputs(options.inputs, lengths, "inputs");
  return {
    ...checked,
    inputs,
    inputCount: inputs.length > 0 ? inputs[0].shape[0] : 0,
    initialInputs: readInitialInputs(options.initialInputs ?? [1], lengths.length),
  };
}

/** Throws unless the data have the channels and inputs that the model describes. */
export function checkMatch({ B, C, B0 }: SsmModel, data: Dataset, name = "The signal"): void {
  const refuse = (message: string): never => {
    throw new SailsError("INVALID_SHAPE", message);
  };
  const [channels] = C.shape;
  if (data.channels !== channels) {
    const turned = data.trials[0].shape[1] === channels;
    refuse(
      `${name} has ${data.channels} channels, but the model has ${channels}.` +
        (turned ? " It looks like [samples, channels]: transpose it." : ""),
    );
  }
  const inputs = B?.shape[1] ?? 0;
  if (data.inputCount !== inputs) {
    refuse(
      `${name} comes with ${data.inputCount} inputs, but the model has ${inputs} (the columns of ` +
        `B). ${B ? `Pass inputs as [${inputs}, samples].` : "Give the model a B, or drop them."}`,
    );
  }
  if (data.initialInputs.shape[1] !== B0.shape[1]) {
    refuse(
      `${name} comes with ${data.initialInputs.shape[1]} initial inputs, but the model has ` +
        `${B0.shape[1]} (the columns of B0). Pass initialInputs as [trials, ${B0.shape[1]}].`,
    );
  }
}

/** The number of values that are not missing. */
export function countObserved({ trials }: Signal): number {
  let count = 0;
  for (const { data } of trials) {
    for (let i = 0; i < data.length; i++) count += Number(!Number.isNaN(data[i]));
  }
  return count;
}

/** The data with `D·u` subtracted, so that the filter can ignore `D`. */
export function withoutDirect({ D }: SsmModel, data: Dataset): Dataset {
  if (!D) return data;
  const trials = data.trials.map((trial, i) => {
    const left = copyMatrix(trial);
    matmulInto(left, D, data.inputs[i], -1, 1);
    return left;
  });
  return { ...data, trials };
}

/** The expected observations `mean + C·x + D·u`, `[channels, samples]`. */
export function observationsOf(
  { C, D, mean }: SsmModel,
  states: MatrixLike,
  inputs?: MatrixLike,
): Tensor {
  const expected = matmul(C, states);
  if (D && inputs) matmulInto(expected, D, inputs, 1, 1);
  const {
    data,
    shape: [, samples],
  } = expected;
  mean?.data.forEach((level, channel) => {
    for (let at = channel * samples; at < (channel + 1) * samples; at++) data[at] += level;
  });
  return expected;
}
