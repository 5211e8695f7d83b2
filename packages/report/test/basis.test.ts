import { covariance } from "@sails/signal";
import { changeSsmBasis, kalmanSmooth, ssmModel } from "@sails/ssm";
import { createRandom, identity, tensor } from "@sails/tensor";
import { expectClose } from "@sails/tooling/testing";
import { inPrincipalAxes } from "../src/ssm/basis";

test.each([
  [3, 4],
  [5, 2],
])(
  "the axes of %i states in %i channels do not depend on the fit's own basis",
  (states, channels) => {
    const random = createRandom(states);
    const A = random.normals([states, states]);
    const model = ssmModel({
      A: tensor(
        A.data.map((value) => value / 4),
        A.shape,
      ),
      C: random.normals([channels, states]),
      Q: identity(states),
      R: identity(channels),
      B0: random.normals([states, 1]),
      P0: identity(states),
    });
    const data = { signal: [random.normals([channels, 400])] };
    const [first, second] = [model, changeSsmBasis(model, random.normals([states, states]))].map(
      (each) => inPrincipalAxes(each, data, identity(channels)),
    );
    for (const name of ["A", "C", "Q"]) expectClose(second[name], first[name], 1e-7);
    const { smoothedMeans } = kalmanSmooth(first, data.signal, { output: "states" });
    expectClose(covariance(smoothedMeans), identity(states), 0.02);
  },
);
