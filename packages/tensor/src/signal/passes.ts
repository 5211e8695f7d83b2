import type { Engine } from "../engine/engine";
import type { ArgumentsAfter, KernelArguments } from "../engine/instance";
import { block, copyView, denseView, mirrorLower } from "../linalg/view";
import type { Tensor } from "../tensor";
import { addFrom, laggedProducts } from "./lagged";
import { copySamples, type Residence } from "./samples";
import type { Passes, Source, Stack } from "./types";

type StackKernel = "project" | "squaredDistances" | "weightedMoments";
type Shared = [
  raw: number,
  layout: number,
  rows: number,
  count: number,
  step: number,
  stacked: number,
];

/** A kernel over blocks of a stack. */
interface StackJob<Name extends StackKernel> {
  readonly kernel: Name;
  /** The values that it needs for the stack of `step` samples, and as scratch. */
  readonly scratch: (step: number) => number;
  /** The extra values that it needs in a slot, per sample and per task. */
  readonly perSample: number;
  readonly perTask: number;
  /** Flops for one sample. */
  readonly work: number;
  readonly rest: (
    first: number,
    count: number,
    own: number,
    heap: Float64Array,
  ) => ArgumentsAfter<NoInfer<Name>, Shared>;
  readonly store: (first: number, count: number, own: number, heap: Float64Array) => void;
}

const clamp = (value: number, low: number, high: number): number =>
  Math.min(Math.max(value, low), high);

/** @param resident - Where the engine holds the whole recording, if it does. */
function runStack<Name extends StackKernel>(
  engine: Engine,
  source: Source,
  stack: Stack,
  job: StackJob<Name>,
  resident?: number,
): void {
  const { channels, center, scale, starts } = source;
  const { rows, samples, reach } = stack;
  // A step's stack fits in L2, and its length avoids cache-set aliasing. A task has several steps.
  const step = Math.min(samples, 8 * Math.round(clamp(20_000 / rows, 128, 496) / 16) * 2 + 8);
  // Adding up a task's sums costs as much as some hundreds of samples, so such tasks are longer.
  const usual = 2 ** 17 / (channels + job.perSample);
  const wanted = job.perTask > 0 ? clamp(samples / 48, usual, 4 * usual) : usual;
  const length = Math.min(samples, step * Math.ceil(wanted / step));
  const width = resident === undefined ? length + reach : starts[starts.length - 1];
  const layout = engine.upload(
    stack.lags.flatMap((lag) =>
      Array.from(center, (_, c) => [c * width + reach - lag, center[c], scale[c]]).flat(),
    ),
  );
  const stackedAt = resident === undefined ? 8 * Math.ceil((channels * width) / 8) : 0;
  const ownAt = stackedAt + job.scratch(step);
  const countOf = (task: number): number => Math.min(length, samples - task * length);
  engine.runTasks<StackKernel>({
    kernel: job.kernel,
    count: Math.ceil(samples / length),
    slotSize: ownAt + job.perSample * length + job.perTask,
    work: samples * job.work,
    load(task, slot, heap) {
      const count = countOf(task);
      const first = stack.start + task * length;
      if (resident === undefined) {
        const raw = denseView(heap, slot, channels, width);
        copySamples(source, first, block(raw, 0, 0, channels, count + reach));
      }
      const rest = job.rest(task * length, count, slot + ownAt, heap);
      return [
        8 * (resident === undefined ? slot : resident + first),
        8 * layout,
        rows,
        count,
        step,
        8 * (slot + stackedAt),
        ...rest,
      ] as unknown as KernelArguments<StackKernel>;
    },
    store(task, slot, heap) {
      job.store(task * length, countOf(task), slot + ownAt, heap);
    },
  });
}

function isLowerTriangular({ shape: [groups, rows, columns], data }: Tensor): boolean {
  if (rows !== columns) return false;
  for (let row = 0; row < groups * rows; row++) {
    for (let j = (row % rows) + 1; j < columns; j++)
      if (data[row * columns + j] !== 0) return false;
  }
  return true;
}

/** Uploads `[groups, outputs, columns]` as `[outputs, groups, columns]`. */
function uploadByRow(engine: Engine, { shape: [groups, outputs, columns], data }: Tensor): number {
  const at = engine.allocate(data.length);
  const all = denseView(engine.heap, at, outputs, groups * columns);
  for (let k = 0; k < groups; k++) {
    const own = denseView(data, k * outputs * columns, outputs, columns);
    copyView(own, block(all, 0, k * columns, outputs, columns));
  }
  return at;
}

/** The passes in float64, on the engine's kernels and threads. */
export function enginePasses(engine: Engine, source: Source, residence?: Residence): Passes {
  const run = <Name extends StackKernel>(stack: Stack, job: () => StackJob<Name>): void => {
    const resident = residence?.(stack.samples + stack.reach);
    engine.scoped(() => {
      runStack(engine, source, stack, job(), resident);
    });
  };
  return {
    epsilon: Number.EPSILON,
    notes: [],

    laggedProducts(lags, into) {
      laggedProducts(engine, source, lags, into);
    },

    project(stack, matrix, into) {
      const [outputs] = matrix.shape;
      run<"project">(stack, () => {
        const shared = [8 * engine.upload(matrix.data), outputs] as const;
        return {
          kernel: "project",
          scratch: (step) => stack.rows * step,
          perSample: outputs,
          perTask: 0,
          work: 2 * matrix.data.length,
          rest: (_first, _count, own) => [...shared, 8 * own],
          store(first, count, own, heap) {
            copyView(denseView(heap, own, outputs, count), block(into, 0, first, outputs, count));
          },
        };
      });
    },

    squaredDistances(stack, matrices, offsets, into) {
      const [groups, outputs] = matrices.shape;
      run<"squaredDistances">(stack, () => {
        const shared = [
          8 * uploadByRow(engine, matrices),
          8 * engine.upload(offsets.data),
          groups,
          outputs,
          Number(isLowerTriangular(matrices)),
        ] as const;
        return {
          kernel: "squaredDistances",
          scratch: (step) => engine.kernels.distancesScratch(stack.rows, step, groups),
          perSample: groups,
          perTask: 0,
          work: 2 * matrices.data.length + 8 * groups * outputs,
          rest: (_first, _count, own) => [...shared, 8 * own],
          store(first, count, own, heap) {
            into.data.set(heap.subarray(own, own + count * groups), first * groups);
          },
        };
      });
    },

    weightedMoments(stack, weights, floors, { sums, products }) {
      const groups = floors.length;
      const perTask = sums.data.length + products.data.length;
      run<"weightedMoments">(stack, () => {
        const floorsAt = engine.upload(floors);
        return {
          kernel: "weightedMoments",
          scratch: (step) => engine.kernels.momentsScratch(stack.rows, step, groups),
          perSample: groups,
          perTask,
          work: products.data.length + 8 * sums.data.length,
          rest(first, count, own, heap) {
            heap.set(
              weights.data.subarray(first * groups, (first + count) * groups),
              own + perTask,
            );
            return [8 * (own + perTask), 8 * floorsAt, groups, 8 * own];
          },
          store(_first, _count, own, heap) {
            addFrom(heap, own, sums.data);
            addFrom(heap, own + sums.data.length, products.data);
          },
        };
      });
      for (let k = 0; k < groups; k++) mirrorLower(products.data, k * stack.rows ** 2, stack.rows);
    },
  };
}
