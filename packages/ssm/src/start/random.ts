import { createRandom, identity, tensor, zeros } from "@sails/tensor";
import { addTo, diagonalMatrix, rescale, scaled } from "../algebra/matrices";
import type { Dataset } from "../model/data";
import type { SsmModel } from "../model/model";
import { spectralRadius } from "../model/poles";
import type { Units } from "./windows";

/** A stable model whose states explain about half of each channel's variance. */
export function randomStart(data: Dataset, units: Units, states: number, seed: number): SsmModel {
  const random = createRandom(seed);
  const scales = units.scales.slice(0, data.channels);
  const mixing = addTo(identity(states), random.normals([states, states]), 0.5 / Math.sqrt(states));
  const loadings = scaled(random.normals([data.channels, states]), Math.sqrt(0.5 / states));
  return {
    A: scaled(mixing, 0.9 / spectralRadius(mixing)),
    ...(data.inputCount > 0 && { B: zeros([states, data.inputCount]) }),
    C: rescale(loadings, scales),
    Q: scaled(identity(states), 0.5),
    R: diagonalMatrix(scales.map((scale) => (scale * scale) / 2)),
    B0: zeros([states, data.initialInputs.shape[1]]),
    P0: identity(states),
    mean: tensor(units.centers.slice(0, data.channels)),
  };
}
