import { createRandom, type Tensor } from "@sails/tensor";

/** One timed job. Its twin in `peers/workloads.py` has the same name, input and answer. */
export interface Workload<Input extends string = string, Result = unknown> {
  /** The name of its twin, if not its own. */
  readonly twin?: string;
  /** The peer that the speed-up refers to, if not NumPy. */
  readonly against?: string;
  /** The flops of the textbook form of our algorithm, whatever shortcut the code takes. */
  readonly flops: number;
  /** The largest error allowed against NumPy's answer, relative to its largest value. */
  readonly tolerance: number;
  /** The arrays that both sides get, with `stretch` times the usual samples. */
  input(stretch: number): Record<Input, Tensor>;
  /** The public call. */
  run(input: Record<Input, Tensor>): Result;
  /** The arrays of the result that are compared. */
  answer(result: Result): ArrayLike<number>[];
}

/** Infers a workload's types. */
export const workload = <Input extends string, Result>(
  definition: Workload<Input, Result>,
): Workload => definition;

/** Independent rows of `x(t) = 0.6·x(t − 1) + e(t)`. */
export function noise(...shape: number[]): Tensor {
  const result = createRandom(0).normals(shape);
  const { data } = result;
  const samples = shape[shape.length - 1];
  for (let start = 0; start < data.length; start += samples) {
    for (let t = start + 1; t < start + samples; t++) data[t] += 0.6 * data[t - 1];
  }
  return result;
}

export const linspace = (first: number, last: number, count: number): number[] =>
  Array.from({ length: count }, (_, i) => first + ((last - first) * i) / (count - 1));
