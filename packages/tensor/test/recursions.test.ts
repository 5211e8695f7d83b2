import { expectClose, expectSailsError, onEachBackend } from "@sails/tooling/testing";
import fc from "fast-check";
import { createRandom, filterChain, passTrials, smoothChain, tensor, zeros } from "../src";

/** One trial's pass, in plain loops. */
function plainPass({ shape: [rows, samples], inputs, steps }, trial) {
  const table = zeros([rows, samples]).toArray();
  for (const { trials, row, center, scale } of inputs) {
    trials[trial]
      .toArray()
      .forEach((line, i) =>
        line.forEach((x, t) => (table[row + i][t] = (x - (center?.[i] ?? 0)) * (scale?.[i] ?? 1))),
      );
  }
  const sums = [];
  for (const { matrix, from, to, start = 0, lag = 0, scale = 1, keep = 0, ...step } of steps) {
    if (!matrix) {
      sums.push(
        table
          .slice(step.row, step.row + step.rows)
          .flat()
          .reduce((sum, x) => sum + x * x, 0),
      );
      continue;
    }
    const times = Array.from({ length: step.length ?? samples - start }, (_, i) => start + i);
    for (const t of lag < 0 ? times.reverse() : times) {
      matrix.toArray().forEach((weights, i) => {
        const sum = weights.reduce(
          (total, weight, j) => total + weight * (table[from + j][t - lag] ?? 0),
          0,
        );
        table[to + i][t] = scale * sum + keep * table[to + i][t];
      });
    }
  }
  return { table, sums };
}

onEachBackend(() => {
  test("a pass equals plain loops, at any sizes", () => {
    const size = (max) => fc.integer({ min: 1, max });
    const property = fc.property(size(19), size(19), size(9), size(35), (m, n, samples, count) => {
      const random = createRandom(m + n);
      const each = (make) => Array.from({ length: count }, make);
      const matrix = (rows, columns) => random.normals([rows, columns]);
      const pass = {
        shape: [m + n, samples],
        inputs: [
          {
            row: 0,
            trials: each(() => matrix(m, samples)),
            center: matrix(1, m).data,
            scale: matrix(1, m).data,
          },
          { row: m, trials: each(() => matrix(n, 1)) },
        ],
        steps: [
          { matrix: matrix(n, m), from: 0, to: m, keep: 1 },
          { matrix: matrix(n, n), from: m, to: m, lag: 1, scale: 0.2, keep: 1 },
          { row: m, rows: n },
          { matrix: matrix(m, n), from: m, to: 0, lag: -1, start: samples >> 1 },
          {
            matrix: matrix(m, m),
            from: 0,
            to: 0,
            lag: -1,
            length: samples - 1,
            scale: -0.2,
            keep: 2,
          },
          { row: 0, rows: m },
        ],
        outputs: [
          { row: 0, trials: each(() => zeros([m + n, samples])) },
          { row: m, plus: 0, trials: each(() => zeros([1, samples])) },
        ],
      };
      const squares = passTrials(pass);
      pass.outputs[0].trials.forEach((own, trial) => {
        const { table, sums } = plainPass(pass, trial);
        expectClose(own, table, 1e-13);
        expectClose(
          pass.outputs[1].trials[trial],
          [table[m].map((x, t) => x + table[0][t])],
          1e-13,
        );
        expectClose([squares.get(0, trial), squares.get(1, trial)], sums, 1e-13);
      });
    });
    fc.assert(property, { seed: 1, numRuns: 15 });
  });
});

test.each([
  [{ steps: [{ matrix: zeros([2, 2]), from: 0, to: 3 }] }, "INVALID_SHAPE", /2 rows from 3/],
  [
    { steps: [{ matrix: zeros([2, 2]), from: 0, to: 2, start: 4, length: 2 }] },
    "INVALID_SHAPE",
    /samples/,
  ],
  [{ steps: [{ matrix: zeros([2, 2]), from: 0, to: 1 }] }, "INVALID_OPTION", /without a lag/],
  [{ outputs: [{ row: 0, trials: [] }] }, "INVALID_OPTION", /number of trials/],
])("a pass that leaves its table is refused %#", (change, code, message) => {
  const pass = { shape: [4, 5], inputs: [{ row: 0, trials: [zeros([2, 5])] }], steps: [] };
  expectSailsError(() => passTrials({ ...pass, ...change }), code, message);
});

describe.each([1, 3, 8])("chains of %i states, end to end", (states) => {
  const random = createRandom(states);
  const lengths = [1, 7, 0, 2, 20_001, 3, 5000, 5001, 1];
  const starts = lengths.map((_, i) => lengths.slice(0, i).reduce((a, b) => a + b, 0));
  const rows = starts.at(-1) + 1;
  const shares = () => {
    const weights = Float64Array.from({ length: states }, () => random.uniform());
    return weights.map((weight) => weight / weights.reduce((a, b) => a + b));
  };
  const [transitions, initial] = [tensor(Array.from({ length: states }, shares)), shares()];
  const logs = random.normals([rows, states]).data;

  test("are filtered and smoothed as each is alone", () => {
    const [together, apart] = [logs.slice(), logs.slice()];
    const counts = zeros([states, states]);
    let logLikelihood = 0;
    lengths.forEach((length, i) => {
      const own = apart.subarray(starts[i] * states, (starts[i] + length) * states);
      logLikelihood += filterChain(own, transitions, initial).logLikelihood;
      smoothChain(own, transitions).data.forEach((count, at) => (counts.data[at] += count));
    });
    expectClose(filterChain(together, transitions, initial, lengths).logLikelihood, logLikelihood);
    expectClose(smoothChain(together, transitions, lengths), counts);
    expectClose(together, apart);
  });

  test("give their first impossible row, and must fill the table", () => {
    const table = logs.slice();
    for (const row of [19_000, 26_000]) table.fill(-Infinity, row * states, (row + 1) * states);
    expect(filterChain(table, transitions, initial, lengths).impossible).toBe(19_000);
    expectSailsError(() => smoothChain(table, transitions, [rows, 1]), "INVALID_SHAPE", /lengths/);
  });
});
