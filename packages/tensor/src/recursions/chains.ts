// Independent chains, end to end in one table, as tasks that threads share.
import type { Engine } from "../engine/engine";
import type { ArgumentsAfter, KernelArguments } from "../engine/instance";
import { SailsError } from "../errors";

/** Short chains are joined into tasks of about this many values. */
const TASK_VALUES = 2 ** 14;
/** A task holds its chains whole, so a table with a chain of more values is streamed instead. */
const MOST_VALUES = 2 ** 22;

type ChainKernel = "filterChains" | "smoothChains";
type Shared = [table: number, lengths: number, count: number, states: number, own: number];

/** A kernel over whole chains, which it overwrites. */
interface ChainJob<Name extends ChainKernel> {
  readonly kernel: Name;
  /** The values that it needs for its output and scratch. */
  readonly perTask: number;
  readonly rest: ArgumentsAfter<NoInfer<Name>, Shared>;
  /** Takes the output at `own` of the task that starts at `row`. */
  readonly store: (row: number, own: number, heap: Float64Array) => void;
}

/** The row at which each chain starts, and then the number of rows. */
export function chainStarts(rows: number, lengths: readonly number[] = [rows]): number[] {
  const starts = [0];
  lengths.forEach((length, i) => starts.push(starts[i] + length));
  if (starts[lengths.length] === rows && lengths.every((n) => Number.isInteger(n) && n >= 0))
    return starts;
  const message = `lengths must be whole numbers that add up to the table's ${rows} rows.`;
  throw new SailsError("INVALID_SHAPE", message);
}

/** Whether there are several chains, each short enough for {@link runChains}. */
export const suitTasks = (starts: readonly number[], states: number): boolean =>
  starts.length > 2 &&
  starts.every((start, i) => i === 0 || (start - starts[i - 1]) * states <= MOST_VALUES);

/** Runs a kernel over all chains of `table`, `[rows, states]`. Call it within `engine.scoped`. */
export function runChains<Name extends ChainKernel>(
  engine: Engine,
  table: Float64Array,
  starts: readonly number[],
  states: number,
  job: ChainJob<Name>,
): void {
  const lengths = engine.upload(starts.slice(1).map((end, i) => end - starts[i]));
  // The first chain of each task, and then the number of chains.
  const firsts = [0];
  let largest = 0;
  for (let end = 1; end < starts.length; end++) {
    const values = (starts[end] - starts[firsts[firsts.length - 1]]) * states;
    largest = Math.max(largest, values);
    if (values >= TASK_VALUES || end === starts.length - 1) firsts.push(end);
  }
  const partOf = (task: number): Float64Array =>
    table.subarray(starts[firsts[task]] * states, starts[firsts[task + 1]] * states);
  engine.runTasks<ChainKernel>({
    kernel: job.kernel,
    count: firsts.length - 1,
    slotSize: job.perTask + largest,
    work: table.length * (8 * states + 128),
    load(task, slot, heap) {
      heap.set(partOf(task), slot + job.perTask);
      return [
        8 * (slot + job.perTask),
        8 * (lengths + firsts[task]),
        firsts[task + 1] - firsts[task],
        states,
        8 * slot,
        ...job.rest,
      ] as unknown as KernelArguments<ChainKernel>;
    },
    store(task, slot, heap) {
      const part = partOf(task);
      part.set(heap.subarray(slot + job.perTask, slot + job.perTask + part.length));
      job.store(starts[firsts[task]], slot, heap);
    },
  });
}
