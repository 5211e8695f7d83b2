import {
  copyMatrix,
  gram,
  identity,
  matmul,
  matmulInto,
  type Note,
  note,
  reshape,
  solve,
  svd,
  symmetrize,
  type Tensor,
  tensor,
  transposed,
  zeros,
} from "@sails/tensor";
import { regress } from "../algebra/covariance";
import {
  above,
  addTo,
  beside,
  diagonalMatrix,
  diagonalOf,
  range,
  rescale,
  sandwich,
  scaled,
  select,
} from "../algebra/matrices";
import type { Dataset } from "../model/data";
import type { SsmModel } from "../model/model";
import { spectralRadius } from "../model/poles";
import { nearestCovariance, uncorrelatedNoises } from "./uncorrelate";
import type { Units } from "./windows";

/** The cap on the singular values of `A` when it is stabilized. */
const STABLE_GAIN = 0.999;

/** Caps the singular values, which leaves alone the directions that do not grow. */
function stabilize(A: Tensor): Tensor {
  const { u, values, v } = svd(A);
  const capped = values.data.map((value) => Math.min(value, STABLE_GAIN));
  return matmul(rescale(u, undefined, capped), transposed(v));
}

/** Adds a small diagonal, since EM can hardly move a variance that starts at zero. */
function loosen(residual: Tensor): Tensor {
  const noise = nearestCovariance(residual);
  const floor = diagonalOf(noise).map((variance) => 1e-3 * variance + 1e-9);
  return addTo(noise, diagonalMatrix(floor));
}

/**
 * Estimates the model by regression on a sequence of whitened states, and converts it to the data's
 * units. Returns one model for each candidate pair of noise covariances.
 *
 * @param products - The mean products of standardized `[x(t+1); y(t); x(t); u(t); 1]`.
 */
export function realize(
  products: Tensor,
  data: Dataset,
  { centers, scales }: Units,
  stable: boolean,
  notes: Note[],
): SsmModel[] {
  const { channels: m, inputCount: p } = data;
  const n = (products.shape[0] - m - p - 1) / 2;
  const [next, y, x] = [range(n), range(m, n), range(n, n + m)];
  const [u, one] = [range(p, 2 * n + m), [2 * n + m + p]];
  const part = (rows: number[], columns: number[]): Tensor => select(products, rows, columns);
  const fit = (rows: number[], on: number[]): Tensor => regress(part(rows, on), part(on, on));

  const driving = [...u, ...one];
  let A = select(fit(next, [...x, ...driving]), next, range(n));
  const radius = spectralRadius(A);
  if (stable && radius >= 1) {
    A = stabilize(A);
    notes.push(
      note(
        "STABILIZED",
        `The identified dynamics had a pole at ${radius.toFixed(4)}, and were made stable.`,
        { stabilityIndex: radius },
      ),
    );
  }
  const drive = fit(next, driving);
  matmulInto(drive, A, fit(x, driving), -1, 1);
  const observation = fit(y, [...x, ...one]);

  // The model has no constant in its dynamics, so the states are measured from their fixed point.
  const inverses = scales.slice(m).map((scale) => (scale > 0 ? 1 / scale : 0));
  const B = rescale(select(drive, next, range(p)), undefined, inverses);
  const constant = select(drive, next, [p]);
  matmulInto(constant, B, reshape(centers.slice(m), [p, 1]), -1, 1);
  const rest = solve(addTo(identity(n), A, -1), constant) ?? zeros([n, 1]);
  const channelScales = scales.slice(0, m);
  const offsets = matmul(observation, above(rest, tensor([[1]]))).data;

  // The windows do not show how trials begin, so B0 is fitted to start them at the states' mean.
  const typical = addTo(part(x, one), rest, -1);
  const initial = copyMatrix(transposed(data.initialInputs));
  const ones = reshape(new Float64Array(initial.shape[1]).fill(1), [1, initial.shape[1]]);
  const toOne = regress(matmul(ones, data.initialInputs), gram(initial));
  const missed = gram(addTo(matmul(toOne, initial), ones, -1)).data[0] / ones.data.length;

  const stateError = beside(identity(n), zeros([n, m]), scaled(beside(A, drive), -1));
  const [slopes, levels] = [range(n), [n]].map((columns) => select(observation, range(m), columns));
  const channelError = beside(
    zeros([m, n]),
    identity(m),
    scaled(beside(slopes, zeros([m, p]), levels), -1),
  );
  const [Q, R] = [stateError, channelError].map((error) => loosen(sandwich(error, products)));
  const cross = matmul(matmul(stateError, products), transposed(channelError));
  const common = {
    A,
    ...(p > 0 && { B }),
    C: rescale(slopes, channelScales),
    B0: matmul(typical, toOne),
    P0: addTo(identity(n), gram(typical), missed),
    mean: tensor(offsets.map((offset, i) => centers[i] + scales[i] * offset)),
  };
  return uncorrelatedNoises(A, slopes, { Q, R }, cross).map((noise) => {
    const own = rescale(noise.R, channelScales, channelScales);
    symmetrize(own);
    return { ...common, Q: noise.Q, R: own };
  });
}
