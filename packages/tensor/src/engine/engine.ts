import { SailsError } from "../errors";
import { kernelsBase64, unshared } from "../generated/kernels";
import { tooLarge } from "../memory";
import {
  instantiate,
  type Kernel,
  type KernelArguments,
  type KernelName,
  type Kernels,
  type NativeProducts,
} from "./instance";
import { decodeBase64, sharesMemory, startWorkers } from "./platform";
import { RING, State, TaskQueue } from "./queue";

const PAGE = 65536;
const MAX_PAGES = 32768;
/** Work, in flops, below which waking a worker costs more than it saves. */
const WORTH_SHARING = 4e6;
/** The workers start once the flops of all calls above `WORTH_SHARING` add up to this. */
const WORTH_STARTING = 2e8;

/** Independent calls of one kernel, whose data pass through slots of the engine's memory. */
export interface Tasks<Name extends KernelName> {
  /** The kernel's exported name. */
  readonly kernel: Name;
  /** How many calls. For results not to depend on the thread count, this must not either. */
  readonly count: number;
  /** The float64 values of one slot: a task's input, output and scratch. */
  readonly slotSize: number;
  /** Roughly the flops of all tasks, which decides whether threads are used. */
  readonly work: number;
  /** Copies a task's input to `heap`, from index `slot` on, and gives the kernel's arguments. */
  readonly load: (task: number, slot: number, heap: Float64Array) => KernelArguments<NoInfer<Name>>;
  /** Takes a task's output. Called in task order, so that sums are repeatable. */
  readonly store: (task: number, slot: number, heap: Float64Array) => void;
}

function reserveMemory(shared: boolean): WebAssembly.Memory {
  try {
    return new WebAssembly.Memory({ initial: 1, maximum: MAX_PAGES, shared });
  } catch (cause) {
    const message =
      "WebAssembly cannot reserve its 10 GB of address space, of which it uses little. A limit such as ulimit -v is the usual cause. Raise it, or set NODE_OPTIONS=--disable-wasm-trap-handler, with which 2 GB are reserved.";
    throw new SailsError("BACKEND_UNAVAILABLE", message, { reason: "address-space" }, { cause });
  }
}

const compiled = new Map<boolean, WebAssembly.Module>();

/** A page that is not cross-origin isolated may have no shared memory. */
function compile(shared: boolean): WebAssembly.Module {
  const known = compiled.get(shared);
  if (known) return known;
  const bytes = decodeBase64(kernelsBase64);
  if (!shared) bytes[unshared.at] = unshared.byte;
  const module = new WebAssembly.Module(bytes);
  compiled.set(shared, module);
  return module;
}

/**
 * The WebAssembly kernels with their memory and worker threads. Data stream through a few slots, so
 * the memory stays small however large the caller's arrays are. Positions are indices into `heap`;
 * a kernel takes 8 times that.
 */
export class Engine {
  readonly kernels: Kernels;
  readonly native: NativeProducts | undefined;
  readonly threads: number;
  /** A view of the whole memory. `allocate` may replace it, so do not keep it across one. */
  heap: Float64Array;
  private readonly module: WebAssembly.Module;
  private readonly memory: WebAssembly.Memory;
  private top: number;
  private queue: TaskQueue | undefined;
  private sharableWork = 0;

  private readonly onGrow: ((before: number, bytes: number) => void) | undefined;

  constructor(threads: number, native?: NativeProducts, onGrow?: Engine["onGrow"]) {
    this.onGrow = onGrow;
    this.native = native;
    this.threads = Math.min(threads, RING / 4);
    this.module = compile(sharesMemory(threads));
    this.memory = reserveMemory(sharesMemory(threads));
    const { kernels, heapStart } = instantiate(this.module, this.memory, native, 0, this.threads);
    this.kernels = kernels;
    this.heap = new Float64Array(this.memory.buffer);
    this.top = heapStart / 8;
    this.allocate(0);
  }

  /** Runs `body`, then frees all that it allocated. */
  scoped<Result>(body: () => Result): Result {
    const { top } = this;
    try {
      return body();
    } finally {
      this.top = top;
    }
  }

  /** Room for `size` values, not cleared, until the enclosing `scoped` ends. */
  allocate(size: number): number {
    const start = this.top;
    // Whole cache lines, with a margin for kernels that read a vector past the end.
    const end = start + 8 * Math.ceil(size / 8) + 8;
    const before = this.heap.length;
    if (end > before) {
      try {
        this.memory.grow(Math.ceil((8 * (end - this.heap.length)) / PAGE));
      } catch {
        const remedy = "Use fewer channels, lags or states.";
        throw tooLarge(8 * end, "The working memory", remedy, MAX_PAGES * PAGE);
      }
      this.onGrow?.(8 * before, this.memory.buffer.byteLength);
      this.heap = new Float64Array(this.memory.buffer);
    }
    this.top = end;
    return start;
  }

  /** Allocates a copy of `values` that all tasks can read. */
  upload(values: ArrayLike<number>): number {
    const start = this.allocate(values.length);
    this.heap.set(values, start);
    return start;
  }

  /** Runs all tasks, on several threads where that pays. */
  runTasks<Name extends KernelName>(tasks: Tasks<Name>): void {
    const queue = tasks.count > 1 ? this.queueFor(tasks.work) : undefined;
    this.scoped(() => {
      if (queue) {
        this.runShared(tasks, queue);
        return;
      }
      const slot = this.allocate(tasks.slotSize);
      for (let task = 0; task < tasks.count; task++) {
        const kernel: Kernel = this.kernels[tasks.kernel];
        kernel(...tasks.load(task, slot, this.heap));
        tasks.store(task, slot, this.heap);
      }
    });
  }

  /** Starts the workers ahead of the work. */
  startThreads(): void {
    this.queueFor(WORTH_STARTING);
  }

  private queueFor(work: number): TaskQueue | undefined {
    if (this.threads === 1 || work < WORTH_SHARING) return undefined;
    this.sharableWork += work;
    if (this.queue?.state === State.running) return this.queue;
    const cannotStart = this.queue?.started === false;
    if (cannotStart || this.sharableWork < WORTH_STARTING) return undefined;
    const { module, memory, threads } = this;
    this.queue = new TaskQueue(this.kernels);
    startWorkers({
      module,
      memory,
      threads,
      origin: this.native?.origin,
      buffer: this.queue.buffer,
    });
    return this.queue;
  }

  /** The calling thread loads and stores the slots, and runs tasks itself in between. */
  private runShared<Name extends KernelName>(tasks: Tasks<Name>, queue: TaskQueue): void {
    const affordable = Math.max(1, Math.floor(2 ** 26 / tasks.slotSize));
    const width = Math.min(tasks.count, 2 * this.threads + 1, affordable);
    const slots = Array.from({ length: width }, () => this.allocate(tasks.slotSize));
    const first = queue.nextTicket;
    let [loaded, stored] = [0, 0];
    try {
      while (stored < tasks.count) {
        if (loaded < tasks.count && loaded - stored < width) {
          queue.publish(tasks.kernel, tasks.load(loaded, slots[loaded % width], this.heap));
          loaded++;
        } else if (queue.outcome(first + stored) === 1) {
          tasks.store(stored, slots[stored % width], this.heap);
          stored++;
        } else if (!queue.runNext() && !queue.waitFor(first + stored)) {
          throw new SailsError(
            "BACKEND_FAILED",
            "A worker thread died during a computation, perhaps for lack of memory. " +
              "Try again, or set SAILS_THREADS=1.",
          );
        }
      }
    } finally {
      // After an error, no task may go on writing to slots that are about to be freed.
      while (queue.runNext(true));
      for (; stored < loaded; stored++) queue.waitFor(first + stored);
    }
  }
}
