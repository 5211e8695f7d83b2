import { setTimeout as sleep } from "node:timers/promises";
import { expectSailsError } from "@sails/tooling/testing";
import { createRandom, zeros } from "../src";
import { Engine } from "../src/engine/engine";
import { State } from "../src/engine/queue";
import { enginePasses } from "../src/signal/passes";

const block = (milliseconds) =>
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);

/** Tasks that each take exp of two zeros, and count as enough work for threads. */
const tasks = (overrides) => ({
  kernel: "expArray",
  count: 20,
  slotSize: 2,
  work: 1e12,
  load(task, slot, heap) {
    heap.fill(0, slot, slot + 2);
    return [8 * slot, 2];
  },
  store: (task, slot, heap) => expect(heap[slot]).toBe(1),
  ...overrides,
});

const engines = [];

async function runningEngine(threads) {
  const engine = new Engine(threads);
  engines.push(engine);
  engine.runTasks(tasks());
  while (!engine.queue.started) await sleep(10);
  return engine;
}

afterAll(() => engines.forEach((engine) => (engine.queue.state = State.retired)));

test("small calls start no worker", () => {
  const engine = new Engine(4);
  for (let i = 0; i < 500; i++) engine.runTasks(tasks({ work: 1e6 }));
  expect(engine.queue).toBeUndefined();
});

test("workers can be started ahead of the work, once", async () => {
  const engine = new Engine(2);
  engines.push(engine);
  engine.startThreads();
  const { queue } = engine;
  while (!queue.started) await sleep(10);
  engine.startThreads();
  engine.runTasks(tasks());
  expect(engine.queue).toBe(queue);
});

test("sums are the same to the last bit at any thread count", async () => {
  const trials = [createRandom(1).normals([24, 60_000])];
  const source = {
    trials,
    channels: 24,
    center: new Float64Array(24),
    scale: new Float64Array(24).fill(1),
  };
  const [alone, ...shared] = [new Engine(1), await runningEngine(2), await runningEngine(5)].map(
    (engine) => {
      const sums = zeros([3, 24, 24]);
      enginePasses(engine, source).laggedProducts([0, 1, 2], sums);
      return sums.data;
    },
  );
  for (const sums of shared) expect(sums).toEqual(alone);
});

test("a worker that dies gives an error, and the next call gets new workers", async () => {
  const engine = await runningEngine(2);
  const { queue } = engine;
  // The first task reads outside the memory. The caller is kept busy until a worker has taken it.
  const load = (task, slot) => {
    while (task === 1 && queue.state === State.running) block(10);
    return [task === 0 ? 2 ** 31 : 8 * slot, 2];
  };
  expectSailsError(() => engine.runTasks(tasks({ load })), "BACKEND_FAILED", /worker thread died/);
  engine.runTasks(tasks());
  expect(engine.queue).not.toBe(queue);
});

test("a task that its dead worker never finished is not waited for", async () => {
  const { queue } = await runningEngine(2);
  queue.state = State.failed;
  await sleep(100);
  const ticket = queue.nextTicket + 100;
  expect([queue.outcome(ticket), queue.waitFor(ticket)]).toEqual([0, false]);
});

test("an error in the caller leaves the pool usable", async () => {
  const engine = await runningEngine(3);
  const store = () => {
    throw new Error("full");
  };
  expect(() => engine.runTasks(tasks({ store }))).toThrow("full");
  const order = [];
  engine.runTasks(tasks({ store: (task) => order.push(task) }));
  expect(order).toEqual([...Array(20).keys()]);
});
