// EM with momentum (Nesterov 1983), restarted when it overshoots (O'Donoghue and Candès 2015).
import { gram, reshape, zeros } from "@sails/tensor";
import { regularFactor } from "../algebra/covariance";
import { PARAMETER_NAMES, type SsmModel, type SsmParameterName } from "../model/model";
import { EQUATIONS } from "./expect";

const isCovariance = (name: string): boolean => (EQUATIONS as readonly string[]).includes(name);
const namesOf = (model: SsmModel): SsmParameterName[] =>
  PARAMETER_NAMES.filter((name) => model[name]);

/**
 * Flattens the parameters into one vector, or gives undefined if a covariance is singular.
 * Covariances take the log-Cholesky form, so that any extrapolation stays positive definite and a
 * variance can shrink geometrically toward zero.
 */
function pack(model: SsmModel): Float64Array | undefined {
  const parts = namesOf(model).map((name) => {
    const part = model[name] ?? zeros([0]);
    const lower = isCovariance(name) ? regularFactor(part) : undefined;
    if (!lower) return isCovariance(name) ? undefined : part.data;
    const {
      data,
      shape: [size],
    } = lower;
    return data.map((value, at) => (at % (size + 1) === 0 ? Math.log(value) : value));
  });
  const known = parts.filter((part) => part !== undefined);
  if (known.length < parts.length) return undefined;
  const packed = new Float64Array(known.reduce((sum, { length }) => sum + length, 0));
  let at = 0;
  for (const part of known) packed.set(part, (at += part.length) - part.length);
  return packed;
}

function unpack(values: Float64Array, like: SsmModel): SsmModel {
  let at = 0;
  const entries = namesOf(like).map((name) => {
    const { shape, data } = like[name] ?? zeros([0]);
    const part = values.slice(at, (at += data.length));
    if (!isCovariance(name)) return [name, reshape(part, shape)];
    return [
      name,
      gram(
        reshape(
          part.map((value, i) => (i % (shape[0] + 1) === 0 ? Math.exp(value) : value)),
          shape,
        ),
      ),
    ];
  });
  return Object.fromEntries(entries) as SsmModel;
}

/** The momentum coefficient β after `streak` accepted extrapolations in a row. */
const momentumAfter = (streak: number): number => (streak + 3) / (streak + 5);

/**
 * `updated + momentum·(updated − before)` for two successive EM updates. Fixed entries are equal in
 * both, so they do not move. The caller must check that the objective rises.
 */
function extrapolate(before: SsmModel, updated: SsmModel, momentum: number): SsmModel | undefined {
  const [from, to] = [pack(before), pack(updated)];
  if (!from || !to) return undefined;
  const proposal = {
    ...unpack(
      to.map((value, i) => value + momentum * (value - from[i])),
      updated,
    ),
  };
  // A fixed covariance would come back from its factor changed by rounding.
  for (const name of EQUATIONS) if (updated[name] === before[name]) proposal[name] = updated[name];
  return proposal;
}

/** The momentum of one fit. */
export class Momentum {
  private previous: SsmModel | undefined;
  /** The extrapolated steps in a row that have raised the objective. */
  private streak = 0;

  /** Whether the last step was extrapolated. Only a plain step may end a fit. */
  get isMoving(): boolean {
    return this.streak > 0;
  }

  /** Estimates the gain of a plain EM step: constant momentum β multiplies it by `1/(1 − β)`. */
  plainGain(gain: number): number {
    return this.isMoving ? gain * (1 - momentumAfter(this.streak - 1)) : gain;
  }

  /**
   * Extrapolates the EM update and returns the result of `accept` on the proposal. If that is
   * undefined, the proposal is rejected and the momentum restarts.
   */
  advance<Result>(
    updated: SsmModel,
    accept: (proposal: SsmModel) => Result | undefined,
  ): Result | undefined {
    const proposal =
      this.previous && extrapolate(this.previous, updated, momentumAfter(this.streak));
    const result = proposal && accept(proposal);
    [this.previous, this.streak] = [updated, result ? this.streak + 1 : 0];
    return result;
  }
}
