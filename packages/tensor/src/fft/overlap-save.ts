import type { Engine } from "../engine/engine";
import { planFor } from "./plan";
import { transformRows } from "./rows";
import { type Convolution, OUTPUTS, type Taps } from "./types";

/** The most values that one task writes, unless a few filters need more. */
const TASK_VALUES = 2 ** 17;

/** Filters that share their blocks, and so each block's forward transform. */
interface Group {
  /** The length of a block. */
  readonly size: number;
  /** The samples at each end of a block that wrap around, and are dropped. */
  readonly margin: number;
  /** The samples kept of each block. */
  readonly hop: number;
  /** Which filters. */
  readonly members: readonly number[];
}

/** The part of a row's result that one block gives. */
interface Block {
  /** The sample of the row at which the block begins; it may be negative. */
  readonly from: number;
  /** Where in the block its first kept sample lies. */
  readonly first: number;
  /** That sample's index in the result. */
  readonly index: number;
  readonly count: number;
  /** For each bin that the block touches: its samples in this block, and 1 over all its samples. */
  readonly runs?: readonly number[];
}

/** Block sizes depend on the filter's own length, so other filters cannot change its rounding. */
function blocksFor(reach: number, span: number): Omit<Group, "members"> {
  for (let size = 8; ; size *= 2) {
    if (span + 2 * reach <= size) return { size, margin: (size - span) >> 1, hop: span };
    // Lengths 8·4ⁿ need no stage of radix 2.
    const fast = size >= 512 && Math.log2(size) % 2 === 1;
    if (fast && 8 * reach <= size) return { size, margin: size / 8, hop: (3 * size) / 4 };
  }
}

/** The samples of a row that the result holds, or its bins. */
export function outputsOf({ start, end, decimation, bins }: Convolution): number {
  return bins ? bins.length - 1 : Math.ceil((end - start) / decimation);
}

function groupFilters(job: Convolution): Group[] {
  const { filters, start, end } = job;
  const groups: (Group & { members: number[] })[] = [];
  filters.forEach(({ re }, filter) => {
    const { size, margin, hop } = blocksFor(re.length - 1, end - start);
    const room = Math.max(4, TASK_VALUES / (size + (2 * hop * outputsOf(job)) / (end - start)));
    const open = groups.find(
      (group) => group.size === size && group.hop === hop && group.members.length < room,
    );
    if (open) open.members.push(filter);
    else groups.push({ size, margin, hop, members: [filter] });
  });
  return groups;
}

/** Writes each filter's frequency response, which is real, to the engine in the plan's order. */
function uploadGains(engine: Engine, filters: readonly Taps[], size: number): number {
  const gains = engine.allocate(filters.length * size);
  const plan = planFor(size);
  transformRows({
    rows: filters.length,
    length: size,
    inverse: false,
    load(filter, heap, re, im) {
      // The taps are Hermitian, so the response is twice the real part of the one-sided transform,
      // with the center tap halved.
      heap.set(filters[filter].re, re);
      heap.set(filters[filter].im, im);
      heap[re] /= 2;
    },
    store(filter, heap, re) {
      for (let i = 0; i < size; i++)
        heap[gains + filter * size + i] = (2 * heap[re + plan[1 + i]]) / size;
    },
  });
  return gains;
}

/** The blocks of any one row. */
function blocksOf(job: Convolution, { margin, hop }: Group): Block[] {
  const { start, end, decimation, bins } = job;
  let bin = 0;
  return Array.from({ length: Math.ceil((end - start) / hop) }, (_, number) => {
    const offset = number * hop;
    const from = start + offset - margin;
    if (!bins) {
      const index = Math.ceil(offset / decimation);
      const count = Math.min(Math.ceil((offset + hop) / decimation), outputsOf(job)) - index;
      return { from, first: margin + Math.min(index * decimation - offset, hop), index, count };
    }
    const [low, high] = [start + offset, Math.min(start + offset + hop, end)];
    while (bins[bin + 1] <= low) bin++;
    const runs = [];
    for (let i = bin; bins[i] < high; i++)
      runs.push(Math.min(bins[i + 1], high) - Math.max(bins[i], low), 1 / (bins[i + 1] - bins[i]));
    return { from, first: margin, index: bin, count: runs.length / 2, runs };
  });
}

function convolveGroup(
  engine: Engine,
  job: Convolution,
  group: Group,
  into: readonly Float64Array[],
): void {
  const { rows, center, decimation, bins } = job;
  const { size, margin, hop, members } = group;
  const outputs = outputsOf(job);
  const ofRow = blocksOf(job, group);
  const blocks = rows.length * ofRow.length;
  const width = bins
    ? ofRow.reduce((most, { count }) => Math.max(most, count), 0)
    : Math.ceil(hop / decimation);
  // Each task takes two blocks, one for each SIMD lane; an odd last block fills both.
  const pairOf = (task: number): [row: number, block: Block][] =>
    [2 * task, Math.min(2 * task + 1, blocks - 1)].map((number) => [
      Math.floor(number / ofRow.length),
      ofRow[number % ofRow.length],
    ]);
  const gains = uploadGains(
    engine,
    members.map((filter) => job.filters[filter]),
    size,
  );
  const plan = engine.upload(planFor(size));
  const [raw, binned] = [8 * size, 10 * size];
  const out = binned + (bins ? 4 * width : 0);
  engine.runTasks({
    kernel: "filterBlocks",
    count: Math.ceil(blocks / 2),
    slotSize: out + members.length * 2 * into.length * width,
    work: 10 * blocks * (members.length + 1) * size * Math.log2(size),
    load(task, slot, heap) {
      const pair = pairOf(task);
      heap.fill(0, slot + binned, slot + out);
      pair.forEach(([row, { from, runs }], lane) => {
        const at = slot + raw + lane * size;
        const inside = rows[row].subarray(Math.max(from, 0), from + size);
        if (inside.length < size) heap.fill(center[row], at, at + size);
        heap.set(inside, at + Math.max(-from, 0));
        if (runs) heap.set(runs, slot + binned + 2 * lane * width);
      });
      const [[rowA, a], [rowB, b]] = pair;
      const input = [8 * (slot + raw), center[rowA], center[rowB], 8 * plan, 8 * gains] as const;
      const kept = [a.first, b.first, margin + hop, Math.min(decimation, size)] as const;
      const output = [OUTPUTS.indexOf(job.output), 8 * (slot + out), width] as const;
      return [
        ...input,
        members.length,
        ...kept,
        ...output,
        bins ? 8 * (slot + binned) : 0,
        8 * slot,
      ];
    },
    store(task, slot, heap) {
      pairOf(task).forEach(([row, { index, count }], lane) => {
        if (2 * task + lane === blocks) return;
        members.forEach((filter, member) => {
          const to = (row * job.filters.length + filter) * outputs + index;
          let at = slot + out + (2 * member + lane) * into.length * width;
          // The first bin may have begun in the block before.
          if (bins) heap[at] += into[0][to];
          for (const part of into) {
            part.set(heap.subarray(at, at + count), to);
            at += width;
          }
        });
      });
    },
  });
}

/**
 * The filter bank on the CPU, by overlap-save. `into` is the `[rows, filters, outputs]` result: one
 * array, or the real and the imaginary parts.
 */
export function convolveBlocks(
  engine: Engine,
  job: Convolution,
  into: readonly Float64Array[],
): void {
  for (const group of groupFilters(job)) {
    engine.scoped(() => {
      convolveGroup(engine, job, group, into);
    });
  }
}
