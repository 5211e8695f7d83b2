import { createRandom, tensor } from "@sails/tensor";
import {
  censoredLifetimes,
  fitHmm,
  matchStates,
  meanLifetimes,
  testDynamics,
  viterbi,
} from "../src";

const range = (length) => Array.from({ length }, (_, i) => i);

/** Unit noise about each state's mean. The means are `distance` standard deviations apart. */
function draw(random, means, path) {
  return means[0].map((_, channel) => path.map((state) => means[state][channel] + random.normal()));
}
function world(seed, channels, distance) {
  const random = createRandom(seed);
  const means = range(3).map(() =>
    range(channels).map(() => (distance * random.normal()) / Math.sqrt(2 * channels)),
  );
  const visit = (samples, state = random.integer(3)) =>
    range(samples).map(() => (state = random.uniform() < 0.1 ? random.integer(3) : state));
  return { random, means, visit };
}
const agreement = (model, data, paths) =>
  matchStates(
    paths.map((path) => Int32Array.from(path)),
    viterbi(model, data),
    { states: 3 },
  ).agreement;

test("stationary noise, however slow, has states in about 1 draw of 20", () => {
  const found = range(100).filter((seed) => {
    const rows = createRandom(seed)
      .normals([2, 300])
      .toArray()
      .map((row, _, __, last = 0) => row.map((z) => (last = 0.7 * last + z)));
    return testDynamics(rows, { states: 2, maxIterations: 5, seed }).pValue <= 0.05;
  });
  expect(found.length).toBeLessThan(11);
});

test("real states are found, and the test stops early", () => {
  const { random, means, visit } = world(1, 4, 5);
  const { pValue, surrogateGains } = testDynamics(draw(random, means, visit(2000)), { states: 3 });
  expect([pValue < 0.001, surrogateGains.length]).toEqual([true, 7]);
});

test("starts from clusters find distinct means among many channels", () => {
  const { random, means, visit } = world(2, 100, 7);
  const paths = range(6).map(() => visit(300));
  const data = paths.map((path) => tensor(draw(random, means, path)));
  expect(agreement(fitHmm(data, { states: 3, restarts: 2 }).model, data, paths)).toBeGreaterThan(
    0.99,
  );
  expect(
    agreement(fitHmm(data, { states: 3, restarts: 2, starts: "windows" }).model, data, paths),
  ).toBeLessThan(0.9);
});

test("restarts keep to a pattern of transitions", () => {
  const { random, means } = world(3, 2, 12);
  const paths = range(20).map((i) => range(60).map((t) => Number(t > 5 + i) + Number(t > 40)));
  const data = paths.map((path) => tensor(draw(random, means, path)));
  for (const pattern of [
    "left-to-right",
    [
      [1, 1, 0],
      [0, 1, 1],
      [0, 0, 1],
    ],
  ]) {
    const { model, parameters } = fitHmm(data, { states: 3, pattern, restarts: 12 });
    expect(model.transitions.toArray().map((row) => row.map(Math.ceil))).toEqual([
      [1, 1, 0],
      [0, 1, 1],
      [0, 0, 1],
    ]);
    expect([parameters, agreement(model, data, paths) > 0.97]).toEqual([19, true]);
  }
});

test("stochastic EM reaches the held-out likelihood of full EM, also from a stream", () => {
  const { random, means, visit } = world(4, 5, 2);
  const [heldOut, ...data] = range(31).map(() => tensor(draw(random, means, visit(500))));
  const score = (source, options) =>
    fitHmm(source, { heldOut, states: 3, ...options }).heldOutLogLikelihood;
  const [one, full] = [score(data, { states: 1 }), score(data, {})];
  const stream = { [Symbol.iterator]: () => data.values() };
  expect(Math.abs(score(stream, { batchSamples: 1000 }) - full)).toBeLessThan(0.01 * (full - one));
});

test("stochastic EM resumes from any checkpoint to the same fit", () => {
  const { random, means, visit } = world(4, 5, 2);
  const data = range(30).map(() => tensor(draw(random, means, visit(200))));
  const [options, checkpoints] = [{ states: 3, restarts: 3, batchSamples: 400 }, []];
  const whole = fitHmm(data, { ...options, onCheckpoint: (saved) => checkpoints.push(saved) });
  expect(checkpoints.length).toBeGreaterThan(4);
  for (const resume of checkpoints) {
    const { model, bestRestart } = fitHmm(data, { ...options, resume });
    expect({ model, bestRestart }).toEqual({ model: whole.model, bestRestart: whole.bestRestart });
  }
});

test.each([NaN, 0])("stochastic EM gets past a first recording with a channel of %d", (value) => {
  const { random, means, visit } = world(4, 5, 2);
  const data = range(6).map(() => tensor(draw(random, means, visit(300))));
  data[0].pick(0).data.fill(value);
  const [full, quick] = [undefined, 300].map((batchSamples) =>
    fitHmm(data, { states: 1, batchSamples }),
  );
  expect(quick.logLikelihood).toBeCloseTo(full.logLikelihood, 6);
});

test("a checkpoint of a free fit is refused under a pattern", () => {
  const { random, means, visit } = world(4, 5, 2);
  const data = draw(random, means, visit(300));
  let resume;
  fitHmm(data, { states: 2, onCheckpoint: (saved) => (resume = saved) });
  expect(() => fitHmm(data, { states: 2, resume, pattern: "left-to-right" })).toThrow("pattern");
});

test("a visit that a gap cuts in two counts once", () => {
  const path = Int32Array.of(0, 1, 1, -1, 1, 1, 0);
  expect([meanLifetimes(path).data[1], censoredLifetimes(path).data[1]]).toEqual([2, 4]);
});
