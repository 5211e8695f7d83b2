import {
  identity,
  matmulInto,
  SailsError,
  symmetrize,
  type Tensor,
  tensor,
  transposed,
  zeros,
} from "@sails/tensor";
import { regress, regularFactor } from "../algebra/covariance";
import { above, matrixOn, range, rescale, select } from "../algebra/matrices";
import type { Dataset } from "../model/data";
import type { SsmModel } from "../model/model";
import { checkIndependent, checkVarying } from "../start/independence";
import { unitsOf, windowProducts } from "../start/windows";

/** One value for each null model, by what it predicts a sample from. */
export interface SsmNulls<Value = number> {
  /** A constant. */
  readonly mean: Value;
  /** A constant and the inputs one sample before, as they act in a state-space model. */
  readonly inputs: Value;
  /** A constant and the sample before: a VAR(1). */
  readonly autoregressive: Value;
  /** All of those. */
  readonly both: Value;
}

export const mapNulls = <From, To>(nulls: SsmNulls<From>, map: (x: From) => To): SsmNulls<To> => ({
  mean: map(nulls.mean),
  inputs: map(nulls.inputs),
  autoregressive: map(nulls.autoregressive),
  both: map(nulls.both),
});

/** The data for the null models, with a constant as an extra input and zero initial inputs. */
export function withConstant(data: Dataset): Dataset {
  const extended = new Map<Tensor | number, Tensor>();
  const inputs = data.trials.map(({ shape: [, samples] }, trial) => {
    const own = data.inputs.at(trial);
    const ones = (): Tensor => matrixOn(new Float64Array(samples).fill(1), 1, samples);
    const joined = extended.get(own ?? samples) ?? (own ? above(own, ones()) : ones());
    extended.set(own ?? samples, joined);
    return joined;
  });
  const initialInputs = zeros([data.trials.length, 1]);
  return { ...data, inputs, inputCount: data.inputCount + 1, initialInputs };
}

/**
 * Fits the null regressions. Each becomes a state-space model that observes its state exactly, so
 * that the Kalman filter scores it on the same values as any other model, even with gaps.
 */
export function fitNullModels(data: Dataset): SsmNulls<SsmModel> {
  const { channels: m, inputCount: p } = data;
  const units = unitsOf(data);
  checkVarying(data, units);
  checkIndependent(data, units);
  const windows = windowProducts(data, units, 2, "skip");
  const { products, count, constant } = windows;
  const [target, scales] = [windows.channels(1), units.scales.slice(0, m)];
  const inverses = Array.from(units.scales, (scale) => (scale > 0 ? 1 / scale : 0));

  /** `kept` lists the regressors among the channels and then the inputs. */
  function fit(kept: number[]): Pick<SsmModel, "A" | "B" | "Q"> {
    const on = [...kept, constant];
    const cross = select(products, target, on);
    const weights = regress(cross, select(products, on, on));
    const noise = select(products, target, target);
    matmulInto(noise, weights, transposed(cross), -1, 1);
    if (count <= m + on.length || !regularFactor(noise)) {
      throw new SailsError(
        "TOO_FEW_SAMPLES",
        `The null regressions fit the ${count} complete pairs of consecutive samples exactly. ` +
          `They need more than ${2 * m + p + 1}, with some noise: use fewer channels or inputs.`,
      );
    }
    const all = zeros([m, m + p + 1]);
    for (let i = 0; i < m; i++) {
      const row = all.pick(i).data;
      row[m + p] = scales[i] * weights.get(i, kept.length);
      kept.forEach((column, j) => {
        row[column] = scales[i] * weights.get(i, j) * inverses[column];
        if (column >= m) row[m + p] -= row[column] * units.centers[column];
      });
    }
    const Q = rescale(noise, scales, scales);
    symmetrize(Q);
    return { A: select(all, range(m), range(m)), B: select(all, range(m), range(p + 1, m)), Q };
  }

  const regressors = {
    mean: [],
    inputs: range(p, m),
    autoregressive: range(m),
    both: range(m + p),
  };
  const fits = mapNulls<number[], ReturnType<typeof fit>>(regressors, fit);
  // A trial's first sample has nothing before it, so every null scores it by the mean.
  const common = { C: identity(m), R: zeros([m, m]), B0: zeros([m, 1]), P0: fits.mean.Q };
  return mapNulls(fits, (own) => ({ ...own, ...common, mean: tensor(units.centers.slice(0, m)) }));
}
