import { identity } from "@sails/tensor";
import { expectClose, expectSailsError, onEachBackend } from "@sails/tooling/testing";
import {
  baselineCorrect,
  channelStatistics,
  covariance,
  mahalanobis,
  mutualInformation,
  profileLikelihood,
  standardize,
} from "../src";
import { columns, mapRows, noise, scipy } from "./helpers";

const { signal } = scipy;
const trials = [columns(signal, 0, 20), columns(signal, 20)];
const moved = mapRows(signal, (x, channel) => (x + 1e5) * [1, 1e-6, 1e-13][channel]);

describe("standardize", () => {
  test("equals zscore, with one scaling for all trials, in any units", () => {
    expectClose(standardize(trials)[0], scipy.zscore);
    expectClose(columns(standardize(moved).toArray(), 0, 20), scipy.zscore, 1e-9);
    expectClose(standardize(trials, { perTrial: true })[0], standardize(trials[0]));
  });

  test("takes statistics gathered from a generator", () => {
    const statistics = channelStatistics(trials.values());
    expect(statistics.samples).toBe(150);
    expectClose(standardize(trials[0], { statistics }), scipy.zscore);
  });

  test("passes missing values through on request", () => {
    expectClose(standardize([NaN, 1, 3], { allowMissing: true }), [NaN, -1, 1]);
    expectSailsError(() => standardize([NaN, 1, 3]), "NOT_FINITE");
  });

  test("refuses a flat channel, and sources that are spent or mismatched", () => {
    expectSailsError(
      () => standardize([signal[0], signal[0].map(() => 0.1)]),
      "RANK_DEFICIENT",
      /Channel 1 /,
    );
    expectSailsError(() => channelStatistics([].values()), "TOO_FEW_SAMPLES", /only once/);
    expectSailsError(
      () => channelStatistics(new Set([signal, signal[0]])),
      "INVALID_SHAPE",
      /Recording 1/,
    );
  });
});

onEachBackend(() => {
  test("covariance equals NumPy for one trial, many, and two signals", () => {
    expectClose(covariance(signal), scipy.covariance);
    expectClose(covariance(trials), scipy.covariance);
    expectClose(covariance(signal[2], { other: signal }), [scipy.covariance[2]]);
    expectClose(
      covariance(signal, { ddof: 0 }),
      mapRows(scipy.covariance, (x) => (x * 149) / 150),
    );
    const shifted = mapRows(signal, (x) => x + 50);
    expectClose(covariance([signal, shifted], { perTrial: true }), scipy.covariance);
  });

  test("mahalanobis equals SciPy in any units", () => {
    expectClose(mahalanobis(signal), scipy.mahalanobis);
    expectClose(mahalanobis(moved), scipy.mahalanobis, 1e-9);
    expectClose(mahalanobis(trials)[1], scipy.mahalanobis.slice(20));
  });

  test("mahalanobis with a unit covariance is the Euclidean distance, over many blocks", () => {
    const [a, b] = [noise(2, 9000), noise(2, 9000, 2)];
    const unit = { covariance: identity(2) };
    expectClose(
      mahalanobis(a, { ...unit, other: b }),
      a[0].map((x, t) => Math.hypot(x - b[0][t], a[1][t] - b[1][t])),
    );
    expectClose(mahalanobis([[4], [5]], { ...unit, center: [1, 1] }), [5]);
    expectClose(covariance(a[0], { ddof: 0 }).data, [
      channelStatistics(a).standardDeviation[0] ** 2,
    ]);
  });

  test("mahalanobis names dependent channels, also after rounding to float32", () => {
    const rows = [...signal, signal[0].map((x, t) => Math.fround(x - signal[2][t]))];
    const error = expectSailsError(() => mahalanobis(rows), "RANK_DEFICIENT", /rank 3/);
    expect(error.details.channels).toEqual([0, 2, 3]);
    for (const bad of [
      [
        [1, 2],
        [2, 1],
      ],
      [
        [1, 0.5],
        [0, 1],
      ],
    ]) {
      expectSailsError(() => mahalanobis(signal.slice(1), { covariance: bad }), "INVALID_MODEL");
    }
  });
});

test("mutualInformation equals the entropies of NumPy's histogram, in any units", () => {
  for (const rows of [signal, moved]) {
    expectClose(
      mutualInformation(columns(rows, 1), columns(rows, 0, -1), { bins: 7 }),
      scipy.information,
    );
  }
  expectClose(mutualInformation(signal[2], signal[1], { bins: 5, range: [-3.0001, 1.0001] }), [
    scipy.informationInRange,
  ]);
  expectClose(mutualInformation([0, 1, 0, 1], [5, 3, 5, 3], { base: Math.E }), [Math.LN2]);
  expectClose(mutualInformation([0, 1, 2], [4, 4, 4]), [0]);
  expectSailsError(() => mutualInformation([0, 1], [0, 1, 2]), "INVALID_SHAPE", /2 and 3 samples/);
  expectSailsError(
    () => mutualInformation([0, 1], [0, 1], { range: [5, 6] }),
    "INVALID_OPTION",
    /Widen/,
  );
});

test("profileLikelihood equals summed normal densities, and finds the elbow", () => {
  const { logLikelihood, elbow } = profileLikelihood(scipy.scree);
  expectClose(logLikelihood, scipy.profile);
  expect(elbow).toBe(3);
  expect(profileLikelihood([5e-26, 5e-26, 1e-26, 1e-26, 1e-26]).elbow).toBe(2);
  expectSailsError(() => profileLikelihood([2, 2, 2]), "INVALID_DATA", /no elbow/);
});

test.each([
  ["subtract", [-2, 2, 36]],
  ["ratio", [0.5, 1.5, 10]],
  ["percent", [-50, 50, 900]],
  ["decibel", [-3.010299956639812, 1.7609125905568124, 10]],
  ["z-score", [-1, 1, 18]],
])("baselineCorrect by %s works along either axis", (method, expected) => {
  const options = { times: [0.2, 3 * 0.1, 0.4], baseline: [0, 0.3], method };
  expectClose(
    baselineCorrect(
      [
        [1, 2, 3],
        [2, 6, 40],
      ],
      options,
    ).pick(1),
    expected,
  );
  const byTime = baselineCorrect(
    [
      [1, 2],
      [2, 6],
      [3, 40],
    ],
    { ...options, axis: 0 },
  );
  expectClose(
    byTime.toArray().map(([, second]) => second),
    expected,
  );
  expectSailsError(() => baselineCorrect([1, 2], options), "INVALID_SHAPE", /times/);
});
