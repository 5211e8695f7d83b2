// Whether states exist, and the preparation that lets people share them.
import { createRandom } from "@sails/tensor";
import { decodeStatesModel, statesAnalysis } from "../src";

const range = (length) => Array.from({ length }, (_, i) => i);
const QUICK = { states: 2, restarts: 2, skipDynamics: true };
const codesOf = ({ noteDetails }) => noteDetails.map(({ code }) => code);

/** Visits of `visit` samples, with a 10 Hz or a 20 Hz rhythm in all four channels. */
function rhythms(seed, sampleRate, seconds, flips = [1, 1, 1, 1]) {
  const random = createRandom(seed);
  const truth = range(sampleRate * seconds).map((t) => Math.floor(t / sampleRate / 0.7) % 2);
  const signal = flips.map((flip) =>
    truth.map(
      (state, t) =>
        flip *
        (Math.sin((2 * Math.PI * (10 + 10 * state) * t) / sampleRate) + 0.7 * random.normal()),
    ),
  );
  return { signal, sampleRate, truth };
}
function accuracy({ arrays: { path } }, truth) {
  const known = range(truth.length).filter((t) => path.data[t] >= 0);
  const share = known.filter((t) => path.data[t] === truth[t]).length / known.length;
  return Math.max(share, 1 - share);
}
const withoutTruth = ({ signal, sampleRate }) => ({ signal, sampleRate });
const modelOf = (result) => statesAnalysis.attachments(result)["model.npz"];

test("no states are described in noise", () => {
  const { summary } = statesAnalysis.analyze(
    { signal: createRandom(1).normals([3, 2000]), sampleRate: 100 },
    { states: 3, restarts: 1, maxIterations: 20 },
  );
  expect(summary.dynamics.pValue).toBeGreaterThan(0.05);
  expect(summary.findings).toEqual([expect.stringMatching(/no evidence of states/)]);
});

test("at a high rate the path is on the recording's own samples, also from the saved model", () => {
  const recording = rhythms(1, 2000, 10);
  const result = statesAnalysis.analyze(withoutTruth(recording), QUICK);
  expect([result.arrays.path.shape, accuracy(result, recording.truth) > 0.95]).toEqual([
    [20_000],
    true,
  ]);
  expect(
    result.summary.states.map(({ peakFrequency }) => Math.round(peakFrequency / 10)).sort(),
  ).toEqual([1, 2]);
  expect(result.summary.states[0].meanLifetime).toBeCloseTo(0.7, 0.7);
  expect(
    statesAnalysis.analyze(withoutTruth(recording), { model: modelOf(result) }).arrays.path,
  ).toEqual(result.arrays.path);
});

test("flipped channels are warned of, aligned on request, and aligned again by the saved model", () => {
  const people = [
    [1, 1, 1, 1],
    [1, -1, 1, -1],
    [1, 1, -1, -1],
    [1, -1, -1, 1],
  ].map((flips, i) => rhythms(i, 100, 14, flips));
  const [recordings, truth] = [people.map(withoutTruth), people.flatMap((person) => person.truth)];
  expect(statesAnalysis.analyze(recordings, QUICK).summary.warnings.join()).toMatch(
    /set `alignSigns`/,
  );
  const result = statesAnalysis.analyze(recordings, {
    ...QUICK,
    alignSigns: true,
    splitHalf: true,
    spectralBands: 2,
    coherence: true,
  });
  expect(accuracy(result, truth)).toBeGreaterThan(0.93);
  expect(Math.min(...result.summary.fit.reproducibility)).toBeGreaterThan(0.9);
  expect(statesAnalysis.render(result)).toMatch(/power in band 2[^]*most exceeds its mean/);
  expect(decodeStatesModel(modelOf(result)).template.correlations.shape).toEqual([7, 4, 4]);
  expect(statesAnalysis.analyze(recordings, { model: modelOf(result) }).arrays.path).toEqual(
    result.arrays.path,
  );
});

test("a person is scaled once, so that their conditions survive and their gain does not", () => {
  const random = createRandom(2);
  const recordings = [1, 100, 0.01].flatMap((gain, person) =>
    [1, 3].map((level) => ({
      subject: `p${person}`,
      signal: random
        .normals([2, 600])
        .toArray()
        .map((row) => row.map((z) => gain * level * z)),
    })),
  );
  const { recordingStates } = statesAnalysis.analyze(recordings, QUICK).summary;
  const shares = recordingStates.map(({ fractionalOccupancy }) =>
    Math.round(fractionalOccupancy[0]),
  );
  expect(shares.map((share) => Math.abs(share - shares[0]))).toEqual([0, 1, 0, 1, 0, 1]);
});

test("censored volumes leave the lifetimes as they were, and an empty run is named", () => {
  const random = createRandom(3);
  const run = (name, lost) => {
    const gone = range(600).map(() => random.uniform() < lost);
    return {
      name,
      sampleRate: 0.5,
      signal: range(3).map(() =>
        gone.map((missing, t) => (missing ? NaN : 3 * (Math.floor(t / 15) % 2) + random.normal())),
      ),
    };
  };
  const recordings = [run("a", 0.1), run("empty", 1), run("b", 0.1)];
  const { summary } = statesAnalysis.analyze(recordings, QUICK);
  expect(Math.abs(summary.states[0].meanLifetime - 30)).toBeLessThan(2);
  expect(summary.notes[0]).toMatch(/^Left out empty\./);
  expect(
    statesAnalysis.analyze(recordings, { ...QUICK, splitAtGaps: true }).summary.states[0]
      .meanLifetime,
  ).toBeLessThan(16);
});

test("counts get Poisson states", () => {
  const random = createRandom(4);
  const signal = range(3).map(() => range(500).map((t) => random.integer(t % 100 < 50 ? 2 : 6)));
  const { summary } = statesAnalysis.analyze({ signal, sampleRate: 50 }, QUICK);
  expect([summary.options.emission, codesOf(summary)]).toEqual([
    "poisson",
    expect.arrayContaining(["COUNTS_RECOGNIZED"]),
  ]);
});

test("envelopes find states that differ in amplitude", () => {
  const random = createRandom(5);
  const truth = range(3000).map((t) => Math.floor(t / 150) % 2);
  const signal = [0, 1].map((channel) =>
    truth.map(
      (state, t) =>
        (state === channel ? 3 : 1) * Math.sin(0.2 * Math.PI * t + channel) + 0.5 * random.normal(),
    ),
  );
  expect(
    accuracy(
      statesAnalysis.analyze(
        { signal, sampleRate: 100 },
        { ...QUICK, envelope: true, band: [6, 14] },
      ),
      truth,
    ),
  ).toBeGreaterThan(0.95);
});
