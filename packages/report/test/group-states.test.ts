import { applyPreparation } from "@sails/hmm";
import { createRandom } from "@sails/tensor";
import { expectClose, expectSailsError } from "@sails/tooling/testing";
import { groupAnalysis, groupStates, recordingMeasures, statesAnalysis } from "../src";

/** Noise in which a and b are loud and correlated in the first `on` of every 100 samples. */
function recording(seed, on = 50, channels = ["a", "b", "c", "d"]) {
  const random = createRandom(seed);
  const shared = random.normals([600]).data.map((x, t) => (t % 100 < on ? 4 * x : 0));
  const signal = channels.map((_, c) =>
    Array.from(shared, (x) => random.normal() + (c < 2 ? x : 0)),
  );
  return { name: `r${seed}`, signal, channels, sampleRate: 10 };
}

function shareAll(recordings, options) {
  const surveys = new Map(recordings.map((one) => [one.name, groupStates.survey(one, options)]));
  const shared = groupStates.share(
    [...surveys.values()].map(({ survey }) => survey),
    (name) => surveys.get(name).trials,
    options,
  );
  return {
    shared,
    load: (name) => groupStates.project(shared, surveys.get(name).survey, surveys.get(name).trials),
  };
}

function fitAll(recordings, options) {
  const { shared, load } = shareAll(recordings, options);
  const starts = Array.from({ length: options.restarts }, (_, i) =>
    groupStates.start(shared, load, i, options),
  );
  return groupStates.finish(shared, load, starts, options);
}

const quick = { states: 2, restarts: 2, trialIterations: 2, maxIterations: 6 };

test.each([
  ["embedded", { embeddings: 3, components: 5, band: [0.5, 4], scaling: "each" }],
  ["autoregressive", { emission: "autoregressive", order: 1, seed: 4 }],
])("the steps give the model of the analysis of all recordings together: %s", (_, own) => {
  const recordings = [recording(1), recording(2, 20), recording(3, 70)];
  recordings[1].signal[0].fill(NaN, 200, 230);
  for (const one of recordings) [one.signal[4], one.channels[4]] = [one.signal[2], "copy"];
  const options = { ...quick, ...own };
  const whole = statesAnalysis.analyze(recordings, options);
  const { model, fit } = fitAll(recordings, options);
  expect(model.channels).toEqual(["a", "b", "c", "d"]);
  expect(fit).toMatchObject({
    bestRestart: whole.summary.fit.bestRestart,
    iterations: whole.summary.fit.iterations,
  });
  expectClose([fit.logLikelihood], [whole.summary.fit.logLikelihood], 1e-10);
  expectClose(fit.restartAgreement, whole.summary.fit.restartAgreement, 1e-10);
  expectClose(model.model.transitions, whole.arrays["model.transitions"], 1e-9);
  const { arrays } = groupStates.decode(recordings[1], model, options);
  expect(arrays.path.data).toEqual(whole.arrays.path.data.slice(600, 1200));
});

describe("a cohort that spends longer in one state", () => {
  const recordings = Array.from({ length: 10 }, (_, i) => recording(i, (i < 5 ? 20 : 65) + i));
  const { model, fit } = fitAll(recordings, quick);
  const results = recordings.map((one) => groupStates.decode(one, model, quick));
  const loud = Number(results[0].arrays.channelPower.get(1, 0) > 1);

  test("has each recording's own weighted moments as dual estimates", () => {
    const { probabilities, dualMeans, dualCovariances, channelCorrelations } = results[0].arrays;
    const [x, y] = applyPreparation(model.preparation, recordings[0].signal).toArray();
    const weights = x.map((_, t) => probabilities.get(t, loud));
    const mean = (value) =>
      weights.reduce((sum, w, t) => sum + w * value(t), 0) / weights.reduce((a, b) => a + b);
    const covariance = (u, v) => mean((t) => u[t] * v[t]) - mean((t) => u[t]) * mean((t) => v[t]);
    expectClose(
      [
        dualMeans.get(loud, 1),
        dualCovariances.get(loud, 0, 1),
        channelCorrelations.get(loud, 1, 0),
      ],
      [
        mean((t) => y[t]),
        covariance(x, y),
        covariance(x, y) / Math.sqrt(covariance(x, x) * covariance(y, y)),
      ],
      1e-10,
    );
  });

  test("has that found in the group report", () => {
    const members = results.map((one, i) => ({
      ...recordingMeasures(one),
      name: `r${i}`,
      condition: i < 5 ? "x" : "y",
    }));
    const result = groupAnalysis.analyze({ members, fit });
    const found = result.summary.contrasts[0].differences.find(
      ({ measure, at }) => measure === "fractionalOccupancy" && at.state === loud,
    );
    expect(found.difference).toBeCloseTo(0.5, 1);
    expect(result.arrays["stateCorrelation.means"].get(0, loud, 1, 0)).toBeCloseTo(16 / 17, 1);
    expect(groupAnalysis.render(result)).toContain("Correlation in each state");
  });
});

test("odd recordings are left out, and a channel that several lack is dropped", () => {
  const usual = Array.from({ length: 5 }, (_, i) => recording(i));
  usual[2].signal[3].fill(0);
  const odd = [{ ...recording(7), sampleRate: 20 }, recording(8, 50, ["a", "x", "y"])];
  const { shared } = shareAll([...odd, ...usual], quick);
  expect(shared).toMatchObject({
    recordings: ["r0", "r1", "r2", "r3", "r4"],
    channels: ["a", "b", "c"],
  });
  expect(shared.notes.join()).toMatch(/flat: d\..*without 2 recordings.*r7 and r8/);
  expectSailsError(
    () => shareAll([recording(1), recording(2, 50, ["x", "y"])], quick),
    "INVALID_DATA",
    /too few channels/,
  );
});
