import { checkShape, createRandom, type Job, type Tensor, zeros } from "@sails/tensor";
import { follow, type MeasureRecipe } from "./recipe";
import { SAMPLERS } from "./surrogates";

/** What all surrogates of one test share. */
export interface SurrogatePlan {
  readonly trials: readonly Tensor[];
  readonly method: keyof typeof SAMPLERS;
  readonly seed: number | undefined;
  /** A function keeps the work on the calling thread. */
  readonly measure: MeasureRecipe | ((trials: Tensor[]) => Tensor);
  /** The shape of the measure's values. */
  readonly shape: readonly number[];
}

/** The measure of the surrogates from `first` up to `end`, `[surrogate, ...]`. */
export const measureSurrogates: Job<
  SurrogatePlan,
  readonly [first: number, end: number],
  Tensor
> = ({ trials, method, seed, measure, shape }) => {
  const draw = SAMPLERS[method](trials);
  return ([first, end]) => {
    const block = zeros([end - first, ...shape]);
    for (let index = first; index < end; index++) {
      // Each surrogate has a stream of its own, so it is the same on any thread.
      const surrogate = draw(createRandom(seed, index));
      const values =
        typeof measure === "function" ? measure(surrogate) : follow(measure, surrogate);
      checkShape(values, `The measure of surrogate ${index}`, shape);
      block.pick(index - first).data.set(values.data);
    }
    return block;
  };
};
