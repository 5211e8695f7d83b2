import { simulateMvar } from "@sails/sim";
import { matmul, solve, transposed } from "@sails/tensor";
import {
  expectAnyCutting,
  expectClose,
  expectNear,
  expectSailsError,
} from "@sails/tooling/testing";
import { createLiveMvar } from "../src";

const network = (weight) => ({
  coefficients: [
    [
      [0.5, 0],
      [weight, 0.2],
    ],
    [
      [-0.3, 0],
      [0, 0],
    ],
  ],
  mean: [40, -3],
});
const draw = (weight, samples, seed) =>
  simulateMvar(network(weight), { samples, seed }).signal.toArray();

test("the model is weighted least squares on the whole samples, however they are cut", () => {
  const rows = draw(0.6, 600, 0).map((row) => row.with(300, NaN));
  const times = [...rows[0].keys()].filter((t) => t >= 2 && (t < 300 || t > 302));
  const weighted = (values) =>
    times.map((t, i) => values(t).map((value) => value * 0.995 ** ((times.length - 1 - i) / 2)));
  const x = weighted((t) => [...[1, 2].flatMap((lag) => rows.map((row) => row[t - lag])), 1]);
  const weights = solve(
    matmul(transposed(x), x),
    matmul(
      transposed(x),
      weighted((t) => rows.map((row) => row[t])),
    ),
  );
  const wanted = [0, 1].map((lag) =>
    [0, 1].map((to) => [0, 1].map((from) => weights.get(2 * lag + from, to))),
  );
  function make() {
    const live = createLiveMvar({ order: 2, forgetting: 0.995 });
    // The last chunk of every cutting is empty, and comes once all the weight is there.
    const total = (1 - 0.995 ** times.length) / 0.005;
    return {
      ...live,
      update: (chunk) =>
        Math.abs(live.update(chunk) - total) < 1e-9 && chunk[0].length > 0
          ? [live.model().coefficients]
          : [],
    };
  }
  expectAnyCutting(make, rows, (found) => found, [wanted], { tolerance: 1e-8 });
});

test("it follows a link that comes and goes", () => {
  const live = createLiveMvar({ order: 2 });
  expectSailsError(() => live.model(), "TOO_FEW_SAMPLES", /Wait/);
  for (const [seed, weight] of [0.6, 0, -0.5].entries()) {
    live.update(draw(weight, 6000, seed));
    expectNear(live.model().coefficients.get(0, 1, 0), weight, 0.07);
  }
  expectClose(live.model().mean, [40, -3], 0.01);
});
