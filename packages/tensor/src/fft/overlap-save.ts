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
  readonly row: number;
  /** The sample of the row at which the block begins; it may be negative. */
  readonly from: number;
  /** Where in the block its first kept sample lies. */
  readonly first: number;
  /** That sample's index in the result. */
  readonly index: number;
  readonly count: number;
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

function groupFilters({ filters, start, end, decimation }: Convolution): Group[] {
  const groups: (Group & { members: number[] })[] = [];
  filters.forEach(({ re }, filter) => {
    const { size, margin, hop } = blocksFor(re.length - 1, end - start);
    const room = Math.max(4, TASK_VALUES / (size + (2 * hop) / decimation));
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

function convolveGroup(
  engine: Engine,
  job: Convolution,
  group: Group,
  into: readonly Float64Array[],
): void {
  const { rows, center, start, end, decimation } = job;
  const { size, margin, hop, members } = group;
  const outputs = Math.ceil((end - start) / decimation);
  const perRow = Math.ceil((end - start) / hop);
  const blocks = rows.length * perRow;
  const width = Math.ceil(hop / decimation);
  const blockAt = (number: number): Block => {
    const offset = (number % perRow) * hop;
    const index = Math.ceil(offset / decimation);
    const count = Math.min(Math.ceil((offset + hop) / decimation), outputs) - index;
    const first = margin + Math.min(index * decimation - offset, hop);
    return { row: Math.floor(number / perRow), from: start + offset - margin, first, index, count };
  };
  // Each task takes two blocks, one for each SIMD lane; an odd last block fills both.
  const pairOf = (task: number): Block[] => [
    blockAt(2 * task),
    blockAt(Math.min(2 * task + 1, blocks - 1)),
  ];
  const gains = uploadGains(
    engine,
    members.map((filter) => job.filters[filter]),
    size,
  );
  const plan = engine.upload(planFor(size));
  const [raw, out] = [8 * size, 10 * size];
  engine.runTasks({
    kernel: "filterBlocks",
    count: Math.ceil(blocks / 2),
    slotSize: out + members.length * 2 * into.length * width,
    work: 10 * blocks * (members.length + 1) * size * Math.log2(size),
    load(task, slot, heap) {
      const pair = pairOf(task);
      pair.forEach(({ row, from }, lane) => {
        const at = slot + raw + lane * size;
        const inside = rows[row].subarray(Math.max(from, 0), from + size);
        if (inside.length < size) heap.fill(center[row], at, at + size);
        heap.set(inside, at + Math.max(-from, 0));
      });
      const [a, b] = pair;
      const input = [
        8 * (slot + raw),
        center[a.row],
        center[b.row],
        8 * plan,
        8 * gains,
        members.length,
      ] as const;
      const kept = [a.first, b.first, margin + hop, Math.min(decimation, size)] as const;
      return [...input, ...kept, OUTPUTS.indexOf(job.output), 8 * (slot + out), width, 8 * slot];
    },
    store(task, slot, heap) {
      const pair = pairOf(task);
      let at = slot + out;
      for (const filter of members) {
        for (const { row, index, count } of pair) {
          for (const part of into) {
            part.set(
              heap.subarray(at, at + count),
              (row * job.filters.length + filter) * outputs + index,
            );
            at += width;
          }
        }
      }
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
