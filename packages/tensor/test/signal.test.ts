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

    test("trials end to end equal one trial that holds them", () => {
      const random = createRandom(2);
      const trials = [9, 300, 0, 1, 2, 9000, 41, 7].map((length) => random.normals([10, length]));
      const joined = tensor(
        Array.from({ length: 10 }, (_, c) => trials.slice(1, 7).flatMap((x) => x.toArray()[c])),
      );
      const [lags, matrices] = [[0, 3], random.normals([3, 5, 20])];
      const weights = combine(random.normals([9341, 3]), zeros([9341, 3]), Math.abs);
      const passes = (trial, count) => (held) => [
        held.project(trial, { matrix: matrices.pick(0), lags, trials: count }),
        held.squaredDistances(trial, { matrices, lags, trials: count }),
        held.weightedMoments(trial, { weights, lags, trials: count }).products,
      ];
      const expected = withSignal([joined], {}, passes(0, 1));
      withSignal(trials, {}, passes(1, 6)).forEach((found, i) => expectClose(found, expected[i]));
    });

    // Sizes around the edges of the bands. Most stretches have every weight, and some have few.
    test.each([
      [17, 1],
      [18, 3],
      [23, 8],
      [39, 11],
      [227, 2],
    ])("moments of %i rows in %i groups, with a missing sample", (rows, groups) => {
      const [random, samples] = [createRandom(rows), rows > 200 ? 450 : 2001];
      const [clean, weights] = [random.normals([rows, samples]), zeros([samples, groups])];
      weights.data.forEach((_, at) => {
        const share = at < 0.7 * weights.data.length ? 0.9 : 0.1;
        weights.data[at] = random.uniform() < share ? random.uniform() : 0;
      });
      weights.pick(5).data.fill(0);
      const signal = tensor(clean);
      signal.data[(rows - 1) * samples + 5] = NaN;
      const found = withSignal([signal], {}, (held) => held.weightedMoments(0, { weights }));
      expectClose(found.sums, naiveProduct(transposed(weights), transposed(clean)));
      for (const k of [0, groups - 1]) {
        const w = weights.data.filter((_, at) => at % groups === k);
        const products = once(`bands ${rows} ${k}`, () =>
          naiveProduct(scaleColumns(clean, w), transposed(clean)),
        );
        expectClose(found.products.pick(k), products);
      }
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

onEachBackend(() => {
  describe("a recording that is passed over again and again", () => {
    const random = createRandom(3);
    const [trials, others] = [0, 1].map(() => [7, 9001, 50].map((n) => random.normals([9, n])));
    const [lags, matrices] = [[2, 0], random.normals([2, 4, 18])];
    const weights = combine(random.normals([9049, 2]), zeros([9049, 2]), Math.abs);
    const request = { lags, trials: 2 };
    const passes = [
      (held) => held.project(1, { ...request, matrix: matrices.pick(0) }),
      (held) => held.squaredDistances(1, { ...request, matrices }),
      (held) => held.weightedMoments(1, { ...request, weights }).products,
    ];
    const streamed = (signal) => passes.map((pass) => withSignal(signal, {}, pass).data);
    const expectSame = (held, expected) => {
      for (let round = 0; round < 3; round++)
        passes.forEach((pass, i) =>
          expect(pass(held).data.every((value, at) => value === expected[i][at])).toBe(true),
        );
    };

    test("is read from a copy, with the results of streaming to the last bit", () => {
      const [expected, own] = [streamed(trials), trials.map((trial) => tensor(trial))];
      withSignal(own, {}, (held) => {
        expectSame(held, expected);
        own[1].data.fill(0);
        expectSame(held, expected);
      });
    });

    test("is not overwritten by another, within its call or after it", () => {
      const [expected, otherExpected] = [trials, others].map(streamed);
      const withOther = (use) =>
        withSignal(others, {}, (other) => {
          use();
          expectSame(other, otherExpected);
          use();
        });
      const escaped = withSignal(trials, {}, (held) => {
        for (let turn = 0; turn < 2; turn++) {
          withOther(() => expectSame(held, expected));
          expectSame(held, expected);
        }
        return held;
      });
      withOther(() => expectSame(escaped, expected));
    });
  });
});

test("requests that do not fit the signal are refused", () => {
  withSignal([zeros([2, 3])], {}, (held) => {
    expectSailsError(() => held.project(1, { matrix: zeros([1, 2]) }), "INVALID_OPTION", /trial/);
    const beyond = { matrix: zeros([1, 2]), trials: 2 };
    expectSailsError(() => held.project(0, beyond), "INVALID_OPTION", /trials/);
    expectSailsError(() => held.project(0, { matrix: zeros([1, 3]) }), "INVALID_SHAPE");
    expectSailsError(() => held.laggedProducts([-1]), "INVALID_OPTION", /lag/);
    expectSailsError(() => held.weightedMoments(0, { weights: [[1], [-1], [0]] }), "INVALID_DATA");
  });
});
