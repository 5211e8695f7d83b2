import { expectClose, expectSailsError, onEachBackend } from "@sails/tooling/testing";
import { block, createRandom, tensor, transposed, withSignal, zeros } from "../src";
import { combine, naiveProduct, scaleColumns } from "./naive";

/** The stacked, standardised samples `s(t)` as one matrix. */
function stackOf(trial, { center, scale }, lags) {
  const [channels, length] = trial.shape;
  const reach = Math.max(...lags);
  return tensor(
    lags.flatMap((lag) =>
      Array.from({ length: channels }, (_, c) =>
        trial
          .pick(c)
          .data.slice(reach - lag, length - lag)
          .map((x) => (x - center[c]) * scale[c]),
      ),
    ),
  );
}

const answers = new Map();

/** A slow brute-force answer, which all backends share. */
function once(key, compute) {
  if (!answers.has(key)) answers.set(key, compute());
  return answers.get(key);
}

onEachBackend(
  () => {
    describe.each([
      [1, [40], [0]],
      [3, [11, 500, 2, 9], [0, 1, 7]],
      [2, [70_001], [0, 3]],
      [41, [4001, 700], [2, 0]],
      [13, [345, 30, 1, 800], [0, 1, 2, 3, 4, 5, 6, 7, 8, 9]],
      // Enough channels and lags for the spectral route, with an even and an odd reach.
      [30, [4100, 3, 901], [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12]],
      [45, [3001], [3, 1, 0, 2, 4, 5, 7]],
    ])("%i channels, lengths %j, lags %j", (channels, lengths, lags) => {
      const random = createRandom(channels);
      const trials = lengths.map((length) => random.normals([channels, length]));
      const options = {
        center: random.normals([channels]).data,
        scale: random.normals([channels]).data,
      };
      const stacked = lags.slice(0, 3);
      const s = stackOf(trials[0], options, stacked);
      const [rows, samples] = s.shape;
      const run = (use) => withSignal(trials, options, use);

      test("laggedProducts", () => {
        const expected = once(`lagged ${channels}`, () =>
          lags.map((lag) =>
            trials
              .filter(({ shape }) => shape[1] > lag)
              .map((trial) => stackOf(trial, options, [0, lag]))
              .map((z) => [0, channels].map((row) => block(z, row, 0, channels, z.shape[1])))
              .map(([now, past]) => naiveProduct(now, transposed(past)))
              .reduce((a, b) => combine(a, b, (x, y) => x + y)),
          ),
        );
        expectClose(
          run((held) => held.laggedProducts(lags)),
          expected,
        );
      });

      test("project", () => {
        const matrix = random.normals([5, rows]);
        expectClose(
          run((held) => held.project(0, { matrix, lags: stacked })),
          naiveProduct(matrix, s),
        );
      });

      test.each([false, true])("squaredDistances, triangular %s", (triangular) => {
        const outputs = triangular ? rows : 6;
        const [matrices, offsets] = [
          random.normals([2, outputs, rows]),
          random.normals([2, outputs]),
        ];
        const expected = zeros([samples, 2]);
        for (let k = 0; k < 2; k++) {
          if (triangular) for (let r = 0; r < rows; r++) matrices.pick(k, r).data.fill(0, r + 1);
          naiveProduct(matrices.pick(k), s).data.forEach((y, at) => {
            expected.data[2 * (at % samples) + k] +=
              (y - offsets.data[k * outputs + Math.floor(at / samples)]) ** 2;
          });
        }
        expectClose(
          run((held) => held.squaredDistances(0, { matrices, offsets, lags: stacked })),
          expected,
        );
      });

      test("weightedMoments", () => {
        const weights = tensor(
          createRandom(5)
            .normals([samples, 2])
            .data.map((x) => Math.max(x, 0)),
          [samples, 2],
        );
        const found = run((held) => held.weightedMoments(0, { weights, lags: stacked }));
        expectClose(found.sums, naiveProduct(transposed(weights), transposed(s)));
        for (let k = 0; k < 2; k++) {
          const w = weights.data.filter((_, at) => at % 2 === k);
          expectClose(
            found.totals.get(k),
            w.reduce((x, y) => x + y),
          );
          const products = once(`moments ${channels} ${k}`, () =>
            naiveProduct(scaleColumns(s, w), transposed(s)),
          );
          expectClose(found.products.pick(k), products);
        }
      });
    });

    test("a NaN sample spoils its own distance only, and no moment at weight 0", () => {
      withSignal([tensor([[1, NaN, 3]])], {}, (held) => {
        expectClose(held.squaredDistances(0, { matrices: tensor([[[2]]]) }), [[4], [NaN], [36]]);
        const weights = tensor([[1], [0], [4]]);
        expectClose(held.weightedMoments(0, { weights }).products, [[[37]]]);
      });
    });
  },
  { float32: 1e-5 },
);

test("requests that do not fit the signal are refused", () => {
  withSignal([zeros([2, 3])], {}, (held) => {
    expectSailsError(() => held.project(1, { matrix: zeros([1, 2]) }), "INVALID_OPTION", /trial/);
    expectSailsError(() => held.project(0, { matrix: zeros([1, 3]) }), "INVALID_SHAPE");
    expectSailsError(() => held.laggedProducts([-1]), "INVALID_OPTION", /lag/);
    expectSailsError(() => held.weightedMoments(0, { weights: [[1], [-1], [0]] }), "INVALID_DATA");
  });
});
