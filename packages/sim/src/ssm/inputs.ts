import {
  asTensor,
  optionError,
  SailsError,
  type Tensor,
  tensor,
  type TensorLike,
} from "@sails/tensor";
import { readArray } from "../parameters";
import { streamFor } from "../streams";
import { allocateTrials, type Lengths, type TrialOptions, type Trials } from "../trials";

/** The inputs of each trial; undefined if `inputs` is one matrix that all trials share. */
function listOf(inputs: TensorLike): TensorLike[] | undefined {
  if (Array.isArray(inputs)) {
    const items = inputs as TensorLike[];
    const isList = typeof items[0] === "object" && asTensor(items[0], "inputs").shape.length === 2;
    return isList ? items : undefined;
  }
  const array = asTensor(inputs, "inputs");
  if (array.shape.length !== 3) return undefined;
  return Array.from({ length: array.shape[0] }, (_, trial) => array.pick(trial));
}

/** The inputs of every trial, laid out as the signal is; none for a model without `B`. */
export function readInputs<Samples extends Lengths>(
  inputs: TensorLike | "random" | undefined,
  B: Tensor | undefined,
  options: TrialOptions<Samples>,
): { whole: Trials<Samples>; parts: Tensor[] } | undefined {
  if (B === undefined && inputs === undefined) return undefined;
  if (B === undefined || inputs === undefined) {
    const message = B
      ? `The model has B, so it needs inputs: [${B.shape[1]}, samples], one such for each trial, or "random".`
      : "inputs were given, but the model has no B to carry them. Add B, or leave them out.";
    throw optionError("inputs", "MISSING", message);
  }
  const result = allocateTrials(options, B.shape[1]);
  const list = inputs === "random" ? undefined : listOf(inputs);
  if (list && list.length !== result.parts.length) {
    const message = `inputs has ${list.length} trials, but ${result.parts.length} are simulated. Set trials to match.`;
    throw new SailsError("INVALID_SHAPE", message);
  }
  result.parts.forEach(({ shape, data }, trial) => {
    const values =
      inputs === "random"
        ? streamFor(options.seed, "inputs", trial).normals(shape)
        : readArray(list?.[trial] ?? inputs, list ? `inputs[${trial}]` : "inputs", shape);
    data.set(values.data);
  });
  return result;
}

/** `[count]`, shared by all trials, or `[trials, count]`. */
export function readInitialInputs(
  initialInputs: TensorLike | "random" | undefined,
  count: number,
  trials: number,
  { seed, samples, trials: stacked }: TrialOptions,
): Tensor {
  const name = "initialInputs";
  if (initialInputs === "random") {
    const single = stacked === undefined && !Array.isArray(samples);
    return streamFor(seed, name).normals(single ? [count] : [trials, count]);
  }
  if (initialInputs !== undefined) {
    const shared = asTensor(initialInputs, name).shape.length === 1;
    return readArray(initialInputs, name, shared ? [count] : [trials, count]);
  }
  if (count === 1) return tensor([1]);
  const message = `B0 has ${count} columns, so it needs ${name}: [${count}], [trials, ${count}] or "random".`;
  throw optionError(name, "MISSING", message);
}
