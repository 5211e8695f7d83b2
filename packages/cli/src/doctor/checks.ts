import {
  cholesky,
  complexGram,
  createRandom,
  filterBank,
  gram,
  matmul,
  type Tensor,
  withSignal,
  zeros,
} from "@sails/tensor";

/** How one bulk operation fared on the backend in use. */
export interface CheckResult {
  readonly operation: string;
  /** The faster of two runs, transfers included. */
  readonly seconds: number;
  /** The largest error among the entries checked, relative to the largest of them. */
  readonly error: number;
}

/** An operation, and the definition of each entry of its result in plain float64 loops. */
interface Check {
  readonly run: () => Tensor;
  readonly entry: (...index: number[]) => number;
}

const [CHANNELS, SAMPLES, GROUPS] = [48, 10_000, 4];

function sum(count: number, term: (index: number) => number): number {
  let total = 0;
  for (let i = 0; i < count; i++) total += term(i);
  return total;
}

function makeChecks(): Record<string, Check> {
  const random = createRandom();
  const x = random.normals([CHANNELS, SAMPLES]);
  const at = (channel: number, t: number): number =>
    t >= 0 && t < SAMPLES ? x.data[channel * SAMPLES + t] : 0;
  const matrices = random.normals([GROUPS, CHANNELS, CHANNELS]);
  const mapped = (k: number, row: number, t: number): number =>
    sum(CHANNELS, (c) => matrices.get(k, row, c) * at(c, t));
  const weights = random.normals([SAMPLES, GROUPS]);
  weights.data.set(weights.data.map(Math.abs));
  const square = random.normals([400, 400]);
  const [re, im] = [0, 1].map(() => random.normals([64, CHANNELS, CHANNELS]));
  const taps = random.normals([8, 100]);
  const filters = Array.from({ length: 8 }, (_, f) => ({
    re: taps.pick(f),
    im: new Float64Array(100),
  }));
  const rows = Array.from({ length: 4 }, (_, row) => x.pick(row));
  return {
    "matrix product": {
      run: () => matmul(square, square),
      entry: (i, j) => sum(400, (k) => square.get(i, k) * square.get(k, j)),
    },
    "Cholesky factor": {
      run: () => gram(cholesky(gram(square)) ?? zeros(square.shape)),
      entry: (i, j) => sum(400, (k) => square.get(i, k) * square.get(j, k)),
    },
    "lagged products": {
      run: () => withSignal([x], {}, (held) => held.laggedProducts([0, 1, 2, 3])),
      entry: (lag, i, j) => sum(SAMPLES, (t) => at(i, t) * at(j, t - lag)),
    },
    residuals: {
      run: () => withSignal([x], {}, (held) => held.project(0, { matrix: matrices.pick(0) })),
      entry: (row, t) => mapped(0, row, t),
    },
    "Gaussian densities": {
      run: () => withSignal([x], {}, (held) => held.squaredDistances(0, { matrices })),
      entry: (t, k) => sum(CHANNELS, (row) => mapped(k, row, t) ** 2),
    },
    "weighted moments": {
      run: () => withSignal([x], {}, (held) => held.weightedMoments(0, { weights }).products),
      entry: (k, i, j) => sum(SAMPLES, (t) => weights.data[t * GROUPS + k] * at(i, t) * at(j, t)),
    },
    "spectral products": {
      run: () => complexGram({ re, im }).imag(),
      entry: (f, i, j) =>
        sum(CHANNELS, (k) => im.get(f, i, k) * re.get(f, j, k) - re.get(f, i, k) * im.get(f, j, k)),
    },
    "filter bank": {
      run: () => filterBank(rows, { filters, output: "power" }),
      entry: (row, f, t) =>
        sum(199, (k) => taps.get(f, Math.abs(k - 99)) * at(row, t - k + 99)) ** 2,
    },
  };
}

/** Runs each bulk operation on the backend in use, and checks 50 random entries of its result. */
export function runChecks(): CheckResult[] {
  const random = createRandom(1);
  return Object.entries(makeChecks()).map(([operation, { run, entry }]) => {
    const runs = [0, 1].map(() => {
      const start = performance.now();
      return { result: run(), seconds: (performance.now() - start) / 1000 };
    });
    const { result } = runs[1];
    const indices = Array.from({ length: 50 }, () =>
      result.shape.map((size) => random.integer(size)),
    );
    const exact = indices.map((index) => entry(...index));
    const errors = indices.map((index, i) => Math.abs(result.get(...index) - exact[i]));
    const error = Math.max(...errors) / Math.max(...exact.map(Math.abs));
    return { operation, seconds: Math.min(...runs.map(({ seconds }) => seconds)), error };
  });
}
