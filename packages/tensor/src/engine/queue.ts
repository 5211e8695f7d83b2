import {
  type Kernel,
  type KernelName,
  kernelNames,
  type Kernels,
  type NativeProducts,
} from "./instance";

/** Tasks in flight at most; a power of two, so that tickets may wrap. */
export const RING = 256;
const MAX_ARGUMENTS = 30;
const RECORD = MAX_ARGUMENTS + 2;

// Words of the shared header.
const PUBLISHED = 0;
const CLAIMED = 1;
const STATE = 2;
const STARTED = 3;
const FINISHED = 4;

/** A pool that is idle for this long exits, which frees its memory. */
export const IDLE_MILLISECONDS = 20_000;

/** What a thread needs in order to serve a queue. */
export interface Pool {
  readonly module: WebAssembly.Module;
  readonly memory: WebAssembly.Memory;
  readonly origin: NativeProducts["origin"] | undefined;
  readonly threads: number;
  readonly buffer: SharedArrayBuffer;
}

/** Whether a queue's workers take tasks. */
export const State = { running: 0, retired: 1, failed: 2 } as const;
export type State = (typeof State)[keyof typeof State];

/**
 * A ring of kernel calls in shared memory. One thread publishes; any thread, that one included,
 * claims the next ticket and runs it. So a job finishes even if no worker ever starts.
 */
export class TaskQueue {
  readonly buffer: SharedArrayBuffer;
  private readonly words: Int32Array;
  private readonly records: Float64Array;
  private readonly names: readonly KernelName[];
  private readonly kernels: readonly Kernel[];

  constructor(kernels: Partial<Kernels>, buffer?: SharedArrayBuffer) {
    const header = 4 * (FINISHED + RING);
    this.buffer = buffer ?? new SharedArrayBuffer(header + 8 * RING * RECORD);
    this.words = new Int32Array(this.buffer, 0, FINISHED + RING);
    this.records = new Float64Array(this.buffer, header);
    this.names = kernelNames(kernels);
    this.kernels = this.names.map((name) => kernels[name] as Kernel);
  }

  get state(): State {
    return Atomics.load(this.words, STATE) as State;
  }

  set state(state: State) {
    Atomics.store(this.words, STATE, state);
    Atomics.notify(this.words, PUBLISHED);
  }

  /** Whether any worker got as far as looking for tasks. */
  get started(): boolean {
    return Atomics.load(this.words, STARTED) === 1;
  }

  /** The ticket that the next task will get. */
  get nextTicket(): number {
    return Atomics.load(this.words, PUBLISHED);
  }

  publish(kernel: KernelName, values: readonly number[]): void {
    if (values.length > MAX_ARGUMENTS) throw new Error(`${kernel} has too many arguments.`);
    const place = this.nextTicket & (RING - 1);
    this.records.set([this.names.indexOf(kernel), values.length, ...values], place * RECORD);
    Atomics.store(this.words, FINISHED + place, 0);
    Atomics.add(this.words, PUBLISHED, 1);
    Atomics.notify(this.words, PUBLISHED, 1);
  }

  /** Claims the oldest waiting task and runs it, or with `skip` drops it. False if none waits. */
  runNext(skip = false): boolean {
    const { words, records } = this;
    let ticket: number;
    do {
      ticket = Atomics.load(words, CLAIMED);
      if (ticket === this.nextTicket) return false;
    } while (Atomics.compareExchange(words, CLAIMED, ticket, ticket + 1) !== ticket);
    const place = ticket & (RING - 1);
    const at = place * RECORD;
    let outcome = -1;
    try {
      if (!skip) this.kernels[records[at]](...records.subarray(at + 2, at + 2 + records[at + 1]));
      outcome = 1;
    } finally {
      Atomics.store(words, FINISHED + place, outcome);
      Atomics.notify(words, FINISHED + place);
    }
    return true;
  }

  /** 1 once a task has finished, -1 if it threw, else 0. */
  outcome(ticket: number): number {
    return Atomics.load(this.words, FINISHED + (ticket & (RING - 1)));
  }

  /** Blocks until a claimed task ends. False if it threw or its worker died. */
  waitFor(ticket: number): boolean {
    while (this.outcome(ticket) === 0 && this.state !== State.failed) {
      Atomics.wait(this.words, FINISHED + (ticket & (RING - 1)), 0, 50);
    }
    return this.outcome(ticket) === 1;
  }

  /** A worker's main loop. It runs tasks until none has come for `idleMilliseconds`. */
  serve(idleMilliseconds: number): void {
    Atomics.store(this.words, STARTED, 1);
    while (this.state === State.running) {
      const seen = this.nextTicket;
      if (this.runNext()) continue;
      const woken = Atomics.wait(this.words, PUBLISHED, seen, idleMilliseconds);
      if (woken === "timed-out" && seen === this.nextTicket) this.state = State.retired;
    }
  }
}
