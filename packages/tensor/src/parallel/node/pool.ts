import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import type * as Threads from "node:worker_threads";
import type { BackendInfo } from "../../backends/backend";
import { jobWorkerSource } from "../../generated/job-worker";
import { packJobData, unpackJobData } from "../data";
import type { Workers, Jobs, Outcome } from "../types";
import { CALL, ENDED, type WorkerData, REPLIES, type Reply, type Request } from "./messages";

type Origin = NonNullable<Jobs<unknown, unknown, unknown>["origin"]>;

/** Threads start once the milliseconds of all calls worth sharing add up to this. */
const WORTH_STARTING = 250;

/** The job threads of one backend. Each loads that backend, and uses it on one thread. */
interface Pool {
  readonly words: Int32Array;
  readonly ports: Threads.MessagePort[];
}

const pools = new Map<string, Pool>();
let [calls, sharableWork, busy] = [0, 0, false];

// Loaded on demand, since most programs never need it.
const threads = (): typeof Threads =>
  createRequire(process.execPath)("node:worker_threads") as typeof Threads;

function startThread({ words }: Pool, thread: number, backend: string): Threads.MessagePort {
  const { MessageChannel, Worker } = threads();
  const { port1, port2: port } = new MessageChannel();
  const workerData: WorkerData = { port, words, thread };
  const env = { ...process.env, SAILS_BACKEND: backend, SAILS_THREADS: "1" };
  const options = { eval: true, execArgv: [], env, workerData, transferList: [port] };
  Atomics.store(words, ENDED + thread, 0);
  new Worker(jobWorkerSource, options).on("error", () => undefined).unref();
  return port1;
}

function poolOf(backend: BackendInfo, size: number): Pool {
  const pool = pools.get(backend.name) ?? {
    words: new Int32Array(new SharedArrayBuffer(4 * (ENDED + backend.threads))),
    ports: [],
  };
  pools.set(backend.name, pool);
  for (let thread = 0; thread < size; thread++) {
    if (thread < pool.ports.length && Atomics.load(pool.words, ENDED + thread) === 0) continue;
    pool.ports[thread] = startThread(pool, thread, backend.name);
  }
  return pool;
}

function workersOf({ words, ports }: Pool, start: Request["start"], size: number): Workers {
  const call = ++calls;
  const { receiveMessageOnPort } = threads();
  // A thread gets no job until it says that it is ready.
  const queues = ports.slice(0, size).map((port) => ({ port, jobs: Infinity }));
  Atomics.store(words, CALL, call);
  for (const { port } of queues) port.postMessage({ call, start } satisfies Request);

  function receive(outcomes: Map<number, Outcome>): boolean {
    let any = false;
    for (const queue of queues) {
      for (let got; (got = receiveMessageOnPort(queue.port));) {
        const reply = got.message as Reply;
        if (reply.call !== call) continue;
        queue.jobs = reply.job ? queue.jobs - 1 : 0;
        if (reply.job) outcomes.set(reply.job.index, unpackJobData(reply.job.outcome) as Outcome);
        any = true;
      }
    }
    return any;
  }

  busy = true;
  return {
    offer(index, input, backlog) {
      const queue = queues.reduce((least, other) => (other.jobs < least.jobs ? other : least));
      if (queue.jobs >= backlog) return false;
      queue.port.postMessage({
        call,
        job: { index, input: packJobData(input()) },
      } satisfies Request);
      queue.jobs++;
      return true;
    },
    collect(outcomes, milliseconds) {
      const seen = Atomics.load(words, REPLIES);
      if (receive(outcomes)) return true;
      if (milliseconds === 0) return false;
      Atomics.wait(words, REPLIES, seen, milliseconds);
      return receive(outcomes);
    },
    release() {
      Atomics.store(words, CALL, 0);
      for (const { port } of queues) port.postMessage({ call } satisfies Request);
      busy = false;
    },
  };
}

/** Reserves workers for `remaining` milliseconds of work. Undefined if not worthwhile or possible. */
export function startWorkers(
  origin: Origin,
  shared: unknown,
  backend: BackendInfo,
  { remaining, jobs }: { remaining: number; jobs: number },
): Workers | undefined {
  sharableWork += remaining;
  if (busy || sharableWork < WORTH_STARTING) return undefined;
  try {
    const url = new URL(origin.file, origin.base);
    if (!existsSync(url)) return undefined;
    const size = Math.min(backend.threads, jobs) - 1;
    const start = { url: url.href, name: origin.name, shared: packJobData(shared) };
    return workersOf(poolOf(backend, size), start, size);
  } catch {
    // In a bundle, or where threads are forbidden, the calling thread runs every job.
    return undefined;
  }
}
