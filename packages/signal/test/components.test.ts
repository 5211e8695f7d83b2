import { identity, matmul, symmetricEigen, tensor } from "@sails/tensor";
import {
  expectClose,
  expectSailsError,
  onEachBackend,
  referenceCase,
} from "@sails/tooling/testing";
import fc from "fast-check";
import {
  applyPca,
  covariance,
  detrend,
  embed,
  fitPca,
  invertPca,
  standardize,
  symmetricOrthogonalize,
} from "../src";
import { columns, mapRows, noise, scipy } from "./helpers";

const { signal } = scipy;
const referenced = signal.map((row) =>
  row.map((x, t) => Math.fround(x - (signal[0][t] + signal[1][t] + signal[2][t]) / 3)),
);

test("embed equals osl-dynamics", () => {
  const { input, expected } = referenceCase("hmm", "embedded covariances");
  const { embedded, offset } = embed(input.signal, input);
  expectClose(embedded, expected.embedded, 0);
  expect(embedded.get(offset, 0)).toBe(input.signal[0][offset]);
  expectSailsError(() => embed(input.signal, { embeddings: 4 }), "INVALID_OPTION", /odd/);
  expectSailsError(() => embed(input.signal, { embeddings: 13 }), "TOO_FEW_SAMPLES", /fewer/);
});

onEachBackend(() => {
  test("PCA equals SciPy's SVD, however the samples are divided into recordings", () => {
    for (const source of [signal, [columns(signal, 0, 9), columns(signal, 9)].values()]) {
      const pca = fitPca(source);
      expectClose(pca.variances, scipy.variances);
      expectClose(pca.pcaComponents.data.map(Math.abs), scipy.components.flat().map(Math.abs));
    }
  });

  test("PCA with embeddings equals PCA of the embedded copy", () => {
    const lengths = fc.array(fc.integer({ min: 0, max: 40 }), { minLength: 1, maxLength: 4 });
    fc.assert(
      fc.property(
        lengths,
        fc.constantFrom(1, 3, 7),
        fc.boolean(),
        (extra, embeddings, separate) => {
          const trials = [60, ...extra].map((n, i) =>
            mapRows(noise(2, embeddings + n, i), (x, c) => x + i - 3 * c),
          );
          const { embedded } = embed(trials, { embeddings });
          const pca = fitPca(separate ? new Set(trials) : trials, { embeddings, whiten: true });
          expectClose(
            pca.variances,
            symmetricEigen(covariance(embedded, { ddof: 0 })).values,
            1e-12,
          );
          const scores = applyPca(pca, trials);
          expectClose(scores, applyPca(fitPca(embedded, { whiten: true }), embedded), 1e-8);
          expectClose(covariance(scores, { ddof: 0 }), identity(2 * embeddings), 1e-11);
          expectClose(invertPca(pca, scores), embedded, 1e-11);
        },
      ),
    );
  });

  test("standardized PCA ignores units and offsets, and survives cloning", () => {
    const moved = mapRows(signal, (x, channel) => (x + 1e5) * [1, 1e-6, 1e-13][channel]);
    const options = { embeddings: 3, components: 4 };
    const pca = structuredClone(fitPca(moved, { ...options, standardize: true }));
    const plain = standardize(signal);
    expectClose(applyPca(pca, moved), applyPca(fitPca(plain, options), plain), 1e-8);
    expect(fitPca(moved).notes[0]).toMatch(/standardize: true/);
  });

  test("PCA works around missing values on request", () => {
    const gappy = signal.with(1, signal[1].with(70, NaN));
    const pca = fitPca(gappy, { embeddings: 3, allowMissing: true });
    const pieces = [columns(signal, 0, 70), columns(signal, 71)];
    expectClose(pca.variances, fitPca(pieces, { embeddings: 3 }).variances);
    expect(pca.notes).toEqual([expect.stringMatching(/Left out 3 samples/)]);
    const scores = applyPca(pca, gappy, { allowMissing: true }).pick(0).toArray();
    expect([...scores.keys()].filter((t) => Number.isNaN(scores[t]))).toEqual([68, 69, 70]);
  });

  test("symmetric orthogonalization equals SciPy's polar decompositions", () => {
    const unit = symmetricOrthogonalize(signal, { keepMagnitudes: false });
    expectClose(columns(unit.signal.toArray(), 0, 20), scipy.orthonormal);
    const sized = symmetricOrthogonalize(signal, { tolerance: 1e-13 });
    expectClose(columns(sized.signal.toArray(), 0, 20), scipy.orthogonal, 1e-11);
    expectClose(sized.signal, matmul(sized.weights, detrend(signal, { degree: 0 })));
    expect(sized.converged).toBe(true);
    expectClose(
      sized.trace,
      sized.trace.toSorted((a, b) => b - a),
    );
  });

  test("orthogonalized channels are uncorrelated in any units, even if stopped early", () => {
    const moved = tensor(
      mapRows(signal, (x, channel) => (x + 1e3) * [1e-10, 1e-13, 1e-16][channel]),
    );
    const result = symmetricOrthogonalize(moved, { maxIterations: 2, tolerance: 0 });
    expect(result).toMatchObject({ converged: false, iterations: 2 });
    expectClose(covariance(standardize(result.signal), { ddof: 0 }), identity(3), 1e-9);
    expectSailsError(() => symmetricOrthogonalize(referenced), "RANK_DEFICIENT", /rank 2/);
  });
});

test("PCA keeps the fewest components that hold a share of the variance", () => {
  const [first] = fitPca(signal).explained;
  expectClose(first, scipy.variances[0] / scipy.variances.reduce((a, b) => a + b));
  const counts = [first - 0.001, first + 0.001, 1].map(
    (variance) => fitPca(signal, { variance }).variances.length,
  );
  expect(counts).toEqual([1, 2, 3]);
});

test("PCA never whitens rounding noise, and names what is wrong", () => {
  expect(fitPca(referenced, { whiten: true }).pcaComponents.shape).toEqual([3, 2]);
  expectSailsError(() => fitPca(referenced, { components: 3 }), "RANK_DEFICIENT", /at most 2/);
  expectSailsError(() => fitPca(signal, { components: 4 }), "INVALID_OPTION", /at most 3/);
  expectSailsError(() => fitPca([[1, 1, 1]]), "RANK_DEFICIENT", /never varies/);
  expectSailsError(() => applyPca(fitPca(signal), signal[0]), "INVALID_SHAPE", /3 channels/);
  expectSailsError(() => applyPca(signal, fitPca(signal)), "INVALID_MODEL", /first argument/);
});
