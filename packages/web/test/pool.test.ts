import { SailsError, tensor, yieldJobs } from "@sails/tensor";
import { runOnPool } from "../src/worker/pool/pool";
import { jobServer } from "../src/worker/pool/serve";

const COUNT = 40;
const sums = Array.from({ length: COUNT }, (_, i) => i + 0.5);

const add =
  (where) =>
  ({ offset, failFrom = Infinity }) =>
  (input, index) => {
    if (index >= failFrom) throw new SailsError("INVALID_DATA", `job ${index}`);
    return { sum: tensor([input.get(0) + offset.get(0)]), where };
  };

/** Mock workers on a mock clock. `fault(worker, request)` may return true, to withhold the reply. */
function mocks(fault = () => false, delay = ({ index = 0 }) => 10 + ((index * 37) % 50)) {
  const workers = [];
  function start() {
    const answer = jobServer({ "jobs.js": { add: add("worker") } });
    const worker = {
      number: workers.length,
      indices: [],
      terminate: () => (worker.ended = true),
      crash: () => worker.onerror({ preventDefault() {} }),
      postMessage(message) {
        const request = structuredClone(message);
        if ("index" in request) worker.indices.push(request.index);
        setTimeout(() => {
          if (!worker.ended && !fault(worker, request))
            worker.onmessage({ data: structuredClone(answer(request)) });
        }, delay(request));
      },
    };
    workers.push(worker);
    return worker;
  }
  return { workers, start };
}

function* loop({ shared, ...overrides } = {}) {
  const outputs = [];
  yield* yieldJobs({
    job: add("here"),
    origin: { base: "", file: "jobs.js", name: "add" },
    shared: { offset: tensor([0.5]), ...shared },
    count: COUNT,
    milliseconds: 200,
    input: (index) => tensor([index]),
    take: (output, index) => expect(outputs.push(output)).toBe(index + 1),
    ...overrides,
  });
  expect(outputs.map(({ sum }) => sum.get(0))).toEqual(sums.slice(0, outputs.length));
  return outputs.map(({ where }) => where);
}

async function run(steps, { start, workers }, cores = 3) {
  const [[outcome]] = await Promise.all([
    Promise.allSettled([runOnPool(steps, cores, start)]),
    jest.runAllTimersAsync(),
  ]);
  expect(workers.filter(({ ended }) => !ended)).toEqual([]);
  if (outcome.status === "rejected") throw outcome.reason;
  return outcome.value;
}

const { jest } = import.meta;
const all = (where) => Array(COUNT).fill(where);
beforeEach(() => jest.useFakeTimers());
afterEach(() => jest.useRealTimers());

test("outputs are taken in order and with their tensors, and workers serve the next loop", async () => {
  const [pool, waited] = [mocks(), []];
  function* twice() {
    return [yield* loop({ onWait: (index) => waited.push(index) }), yield* loop()];
  }
  expect(await run(twice(), pool)).toEqual([all("worker"), all("worker")]);
  expect(waited).toEqual([...sums.keys()]);
  expect(pool.workers.map(({ indices }) => indices.length > 0)).toEqual([true, true, true]);
});

test("the error is the first job's to fail, with its class, and the steps may catch it", async () => {
  function* recovering() {
    try {
      yield* loop({ shared: { failFrom: 7 } });
    } catch (error) {
      return [error instanceof SailsError, error.message, yield* loop()];
    }
  }
  expect(await run(recovering(), mocks())).toEqual([true, "job 7", all("worker")]);
  const input = (index) => tensor(index < 9 ? [index] : `input ${index}`);
  await expect(run(loop({ input }), mocks())).rejects.toThrow("input 9");
});

test("after an early stop, no job is sent and the busy workers end at once", async () => {
  const pool = mocks(undefined, ({ index }) => (index > 0 ? 1000 : 1));
  function* stopping() {
    try {
      yield* loop({ onWait: (index) => expect(index).toBe(0) });
    } catch {
      return pool.workers.map(({ ended }) => ended);
    }
  }
  expect(await run(stopping(), pool)).toEqual([true, true, true]);
  expect(pool.workers.flatMap(({ indices }) => indices).sort()).toEqual([0, 1, 2, 3]);
});

test.each([
  ["crashes", (worker) => worker.crash()],
  ["falls silent", () => {}],
])("the job of a worker that %s is redone, and the others go on", async (_, die) => {
  const pool = mocks((worker, { index }) => index === 5 && (die(worker), true));
  expect(await run(loop(), pool)).toEqual(all("worker").with(5, "here"));
});

test.each([
  ["all crash at their first job", (worker, request) => "index" in request && !worker.crash()],
  ["fail to load", (worker) => !worker.crash()],
  ["never start", () => true],
])("where workers %s, the calling thread runs every job", async (_, fault) => {
  expect(await run(loop(), mocks(fault))).toEqual(all("here"));
});

test("so it does where workers are forbidden, lack the job, or cannot be sent its data", async () => {
  const start = () => {
    throw new Error("forbidden");
  };
  expect(await run(loop(), { start, workers: [] })).toEqual(all("here"));
  const origin = { base: "", file: "jobs.js", name: "absent" };
  expect(await run(loop({ origin }), mocks())).toEqual(all("here"));
  expect(await run(loop({ shared: { start } }), mocks())).toEqual(all("here"));
});

const taking = (milliseconds) => (shared) => (input, index) => {
  jest.advanceTimersByTime(milliseconds);
  return add("here")(shared)(input, index);
};

test("short jobs go on while the workers start", async () => {
  const places = await run(loop({ job: taking(100), milliseconds: 100 }), mocks());
  expect([places[0], places.at(-1), places.length]).toEqual(["here", "worker", COUNT]);
});

test("a loop of unknown length is shared once its first job has been timed", async () => {
  const places = await run(loop({ job: taking(200), milliseconds: undefined }), mocks());
  expect(places).toEqual(all("worker").with(0, "here"));
});

test("a loop that usually stops early is shared only once it has gone further", async () => {
  const places = await run(loop({ job: taking(200), usualCount: 4 }), mocks());
  expect(places).toEqual(all("worker").fill("here", 0, 4));
});

test.each([
  ["little work", { milliseconds: 1 }, 3, 0],
  ["no origin", { origin: undefined }, 3, 0],
  ["one job", { count: 1, milliseconds: 1e4 }, 3, 0],
  ["one core", {}, 1, 0],
  [
    "data too large to copy",
    { shared: { copies: Array(130).fill(new Uint8Array(2 ** 20)) } },
    3,
    0,
  ],
  ["few jobs", { count: 4, milliseconds: 1e4 }, 6, 4],
  ["many cores", {}, 100, 8],
])("the workers are few or none with %s", async (_, overrides, cores, started) => {
  const pool = mocks();
  await run(loop(overrides), pool, cores);
  expect(pool.workers).toHaveLength(started);
});

test("workers do not run far ahead of a slow job", async () => {
  let sent;
  const pool = mocks(
    (_, { index }) => {
      if (index === 0) sent = pool.workers.flatMap(({ indices }) => indices).length;
    },
    ({ index }) => (index === 0 ? 10_000 : 1),
  );
  await run(loop(), pool);
  expect(sent).toBe(12);
});
