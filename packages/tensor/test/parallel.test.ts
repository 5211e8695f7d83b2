import { backendInfo, runJobs, runSteps, tensor, yieldJobs } from "../src";
import { add } from "./fixtures/jobs.js";

const withThreads = backendInfo().threads > 1 ? test : test.skip;
const origin = { base: import.meta.url, file: "fixtures/jobs.js", name: "add" };
const COUNT = 1000;
const inputs = tensor([...Array(COUNT).keys()], [COUNT, 1]);
const sums = Array.from(inputs.data, (value) => value + 0.5);

function run(settings, overrides) {
  const arrived = new Int32Array(new SharedArrayBuffer(4));
  const outputs = [];
  runJobs({
    job: add,
    origin,
    shared: { offset: tensor([0.5]), arrived, ...settings },
    count: COUNT,
    input: (index) => inputs.pick(index),
    take: (output, index) => expect(outputs.push(output)).toBe(index + 1),
    ...overrides,
  });
  return { sums: outputs.map(({ sum }) => sum.data[0]), outputs, arrived: arrived[0] };
}

withThreads("workers share the jobs, and tensors keep their methods both ways", () => {
  const result = run();
  expect(result.sums).toEqual(sums);
  const { sum } = result.outputs.find(({ shared }) => shared);
  expect(sum.get(0)).toBe(sum.data[0]);
});

withThreads("the error is that of the first job to fail, and the next call works", () => {
  expect(() => run({ failFrom: 900 })).toThrow(new RangeError("job 900"));
  expect(run().sums).toEqual(sums);
});

withThreads("a dead worker's jobs are redone, and the next call gets a new worker", async () => {
  const result = run({ die: true });
  expect(result.arrived).toBeGreaterThan(0);
  expect(result.sums).toEqual(sums);
  await new Promise((resolve) => setTimeout(resolve, 200));
  expect(run().outputs.some(({ shared }) => shared)).toBe(true);
});

test.each([undefined, { ...origin, file: "absent.js" }, { ...origin, base: undefined }])(
  "with the origin %j, the calling thread runs every job",
  (origin) => {
    expect(run({}, { origin, count: 20 })).toMatchObject({ sums: sums.slice(0, 20), arrived: 0 });
  },
);

withThreads("a job that throws on the calling thread is not run a second time", () => {
  let calls = 0;
  const job = () => () => {
    if (calls++ === 0) throw new Error("stop");
    return { sum: tensor([0]) };
  };
  expect(() => run({}, { job, milliseconds: 100 })).toThrow("stop");
});

test("steps resume after each loop, and get its error where they paused", () => {
  const outputs = [];
  const jobs = {
    job: () => (input) => tensor(input).get(0),
    shared: undefined,
    count: 3,
    input: (index) => (index < 2 ? [index] : "nothing"),
    take: (output) => outputs.push(output),
  };
  function* steps(count) {
    try {
      yield* yieldJobs(jobs);
    } catch {
      yield* yieldJobs({ ...jobs, count });
    }
    return [...outputs];
  }
  expect(runSteps(steps(1))).toEqual([0, 1, 0]);
  expect(() => runSteps(steps(3))).toThrow("nothing");
});
