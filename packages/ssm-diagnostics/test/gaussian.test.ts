import { createRandom, gram, inverse, matmul, tensor, transposed } from "@sails/tensor";
import { expectClose, expectSailsError, onEachBackend } from "@sails/tooling/testing";
import { gaussianDiagnostics, gaussianOnGrid, hpdOverlap, klDivergence } from "../src";

const axis = (count, reach) =>
  Array.from({ length: count }, (_, i) => reach * ((2 * i) / (count - 1) - 1));
const identity = (size) =>
  Array.from({ length: size }, (_, i) => axis(size, 1).map((_, j) => Number(i === j)));
const values = ({ kl, overlap, pValues }) => [kl, overlap, pValues];

const state = {
  means: [
    [0, 0.5, -1],
    [0, 1, 2],
  ],
  covariances: [
    [
      [1, 0.6],
      [0.6, 1],
    ],
    [
      [0.3, 0],
      [0, 1.5],
    ],
    [
      [1.4, -0.2],
      [-0.2, 1.2],
    ],
  ],
};
const likelihood = {
  means: [
    [0.5, -1, 1],
    [-0.5, 1, 0],
  ],
  covariances: [
    [0.8, -0.3],
    [-0.3, 0.7],
  ],
};

onEachBackend(() => {
  test("one dimension has the textbook values", () => {
    const result = gaussianDiagnostics(
      { means: [[1]], covariances: [[4]] },
      { means: [[6]], covariances: [[9]] },
    );
    const z = 1.959963984540054;
    // The last is SciPy's 2·norm.sf(5 / √13).
    const expected = [
      Math.log(3 / 2) + (4 + 25) / 18 - 0.5,
      (5 * z - 5) / (4 * z),
      0.16551785869747,
    ];
    expectClose(
      values(result).map(([value]) => value),
      expected,
    );
  });

  test("closed forms agree with a fine grid in two dimensions", () => {
    const grid = [axis(400, 10), axis(401, 10)];
    const [masses, logs] = [
      gaussianOnGrid(state, { grid }),
      gaussianOnGrid(likelihood, { grid, log: true }),
    ];
    const { kl, overlap } = gaussianDiagnostics(state, likelihood);
    expectClose(kl, klDivergence(masses, logs, { log: true }), 1e-8);
    expectClose(overlap, hpdOverlap(masses, logs, { log: true }), 0.003);
  });

  test("two equal balls in three dimensions overlap in a lens", () => {
    const covariances = identity(3);
    const apart = 2 / Math.sqrt(7.814727903251179);
    const { overlap } = gaussianDiagnostics(
      { means: [[0], [0], [0]], covariances },
      { means: [[0], [2], [0]], covariances },
    );
    expect(Math.abs(overlap[0] - (1 - (3 * apart) / 4 + apart ** 3 / 16))).toBeLessThan(0.03);
  });

  test("the information form gives the same, in any units", () => {
    const units = [1e-13, 1e4];
    const rescale = (matrix, power) =>
      matrix.map((row, i) => row.map((value, j) => value * (units[i] * units[j]) ** power));
    const precisions = rescale(inverse(tensor(likelihood.covariances)).toArray(), -1);
    const inUnits = (means) => means.map((row, i) => row.map((mean) => mean * units[i]));
    const result = gaussianDiagnostics(
      {
        means: inUnits(state.means),
        covariances: state.covariances.map((matrix) => rescale(matrix, 1)),
      },
      { precisions, information: matmul(tensor(precisions), tensor(inUnits(likelihood.means))) },
    );
    expectClose(values(result), values(gaussianDiagnostics(state, likelihood)), 1e-9);
  });

  test("a singular likelihood is compared in the direction that it sees", () => {
    const [design, observed] = [tensor([[2, -1]]), tensor([[0.3, 1.5, -2]])];
    const result = gaussianDiagnostics(state, {
      precisions: gram(transposed(design)),
      information: matmul(transposed(design), observed),
    });
    const seen = {
      means: matmul(design, tensor(state.means)),
      covariances: state.covariances.map((matrix) =>
        matmul(matmul(design, tensor(matrix)), transposed(design)),
      ),
    };
    expect([...result.ranks]).toEqual([1, 1, 1]);
    expectClose(
      values(result),
      values(gaussianDiagnostics(seen, { means: observed, covariances: [[1]] })),
    );
  });
});

test("p-values are uniform under the right model", () => {
  const samples = 4000;
  const draws = createRandom(1).normals([4, samples]);
  const { pValues } = gaussianDiagnostics(
    {
      means: tensor(new Float64Array(4 * samples), [4, samples]),
      covariances: identity(4).map((row) => row.map((v) => 3 * v)),
    },
    {
      means: tensor(
        draws.data.map((z) => 2 * z),
        draws.shape,
      ),
      covariances: identity(4),
    },
  );
  const distance = Math.max(...pValues.sort().map((p, i) => Math.abs(p - (i + 0.5) / samples)));
  expect(distance).toBeLessThan(1.63 / Math.sqrt(samples));
});

test("a long series gives what each sample gives alone, and an error names its sample", () => {
  const [random, samples] = [createRandom(7), 5000];
  const spreads = Array.from({ length: 200 }, () => gram(random.normals([3, 5])).toArray());
  const weights = [3, 1, 0, 3].map((rank) => gram(random.normals([3, rank])).toArray());
  const [means, information] = [0, 1].map(() => random.normals([3, samples]).toArray());
  // The state changes at every sample at first. Later matrices last for longer than one part.
  const covariances = means[0].map((_, t) => spreads[Math.min(t, 199)]);
  const precisions = means[0].map((_, t) => weights[(t > 150) + (t > 300) + (t > 400)]);
  const whole = gaussianDiagnostics({ means, covariances }, { information, precisions });
  const picked = [...means[0].keys()].filter((t) => t < 420 || t % 37 === 0 || t === samples - 1);
  const alone = picked.map((t) =>
    gaussianDiagnostics(
      { means: means.map((row) => [row[t]]), covariances: covariances[t] },
      { information: information.map((row) => [row[t]]), precisions: precisions[t] },
    ),
  );
  for (const name of ["kl", "overlap", "pValues", "ranks"])
    expect(picked.map((t) => whole[name][t])).toEqual(alone.map((own) => own[name][0]));

  covariances[4321] = spreads[0].map((row) => row.map((value) => -value));
  const refused = () => gaussianDiagnostics({ means, covariances }, { information, precisions });
  expectSailsError(refused, "INVALID_MODEL", /sample 4321/);
});

test("missing samples give NaN, and a state known exactly is a point", () => {
  const result = gaussianDiagnostics(
    { means: [[0, 0, 0, 0]], covariances: [[[1]], [[1]], [[0]], [[0]]] },
    { information: [[0, NaN, 1, 3]], precisions: [[[0]], [[1]], [[1]], [[1]]] },
  );
  expectClose(values(result), [
    [NaN, NaN, Infinity, Infinity],
    [NaN, NaN, 1, 0],
    [NaN, NaN, 0.31731050786291415, 0.0026997960632601913],
  ]);
});

test("an uneven grid weighs each bin by its width, and a missing sample is a row of NaN", () => {
  const grid = [
    axis(801, 2)
      .map(Math.sinh)
      .map((x) => 3 * x),
  ];
  const masses = gaussianOnGrid({ means: [[1, NaN]], covariances: [[2]] }, { grid });
  expectClose(
    masses.pick(0).data.reduce((sum, mass, i) => sum + mass * grid[0][i], 0),
    1,
    1e-6,
  );
  expect(masses.pick(1).data.every(Number.isNaN)).toBe(true);
  const flat = gaussianOnGrid({ information: [[0]], precisions: [[0]] }, { grid: [[0, 1]] });
  expectClose(flat, [[0.5, 0.5]]);
});

test("bad input is named", () => {
  const withCovariance = (covariances) => () =>
    gaussianDiagnostics(state, { ...likelihood, covariances });
  expectSailsError(
    withCovariance([
      [1, 2],
      [2, 1],
    ]),
    "INVALID_MODEL",
    /likelihood.covariances/,
  );
  expectSailsError(
    withCovariance([
      [1, 0.5],
      [0, 1],
    ]),
    "INVALID_MODEL",
    /symmetric/,
  );
  expectSailsError(
    withCovariance([
      [1, 1],
      [1, 1],
    ]),
    "RANK_DEFICIENT",
  );
  expectSailsError(withCovariance([[1]]), "INVALID_SHAPE", /\[dimensions, samples\]/);
  expectSailsError(() => gaussianOnGrid(state, { grid: [[0, 1]] }), "INVALID_OPTION", /2 list/);
  expectSailsError(
    () =>
      gaussianOnGrid(state, {
        grid: [
          [0, 1],
          [1, 0],
        ],
      }),
    "INVALID_OPTION",
    /rising/,
  );
});
