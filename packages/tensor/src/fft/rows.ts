import { currentEngine } from "../backends/select";
import type { Engine } from "../engine/engine";
import { zeros } from "../tensor";
import { cached, fastFftLength, planFor } from "./plan";

/** About how many values one task transforms. */
const TASK_VALUES = 2 ** 14;

/** Complex transforms of one length, whose rows pass through the engine's memory. */
export interface RowTransforms {
  readonly rows: number;
  readonly length: number;
  readonly inverse: boolean;
  /** Writes a row to the zeros at `heap[re]` and `heap[im]`. */
  readonly load: (row: number, heap: Float64Array, re: number, im: number) => void;
  /** Takes its transform from the same places. */
  readonly store: (row: number, heap: Float64Array, re: number, im: number) => void;
}

/** The tables of Bluestein's algorithm, laid out as `assembly/fft/rows.ts` reads them. */
function chirpFor(length: number, size: number): Float64Array {
  return cached(`chirp ${length}`, () => {
    const table = zeros([2 * (length + size)]).data;
    for (let t = 0; t < length; t++) {
      const angle = (-Math.PI * ((t * t) % (2 * length))) / length;
      table[2 * t] = Math.cos(angle);
      table[2 * t + 1] = Math.sin(angle);
    }
    transformRows({
      rows: 1,
      length: size,
      inverse: false,
      load(_, heap, re, im) {
        for (let t = 0; t < length; t++) {
          heap[re + t] = heap[re + ((size - t) % size)] = table[2 * t];
          heap[im + t] = heap[im + ((size - t) % size)] = -table[2 * t + 1];
        }
      },
      store(_, heap, re, im) {
        for (let k = 0; k < size; k++) {
          table[2 * (length + k)] = heap[re + k] / size;
          table[2 * (length + k) + 1] = heap[im + k] / size;
        }
      },
    });
    return table;
  });
}

/** What the kernels need for transforms of one length. */
interface Uploaded {
  /** The length of the FFT that serves them. */
  readonly size: number;
  /** Addresses, which last until the engine's scope ends. */
  readonly tables: readonly [plan: number, chirp: number];
  /** The values of scratch, and the flops of one transform. */
  readonly scratch: number;
  readonly work: number;
}

export function uploadPlan(engine: Engine, length: number): Uploaded {
  const direct = fastFftLength(length) === length;
  const size = direct ? length : 8 * fastFftLength(Math.ceil(length / 4));
  const passes = direct ? 1 : 2;
  const chirp = direct ? 0 : engine.upload(chirpFor(length, size));
  return {
    size,
    tables: [8 * engine.upload(planFor(size)), 8 * chirp],
    scratch: 4 * size * passes,
    work: 10 * passes * size * Math.log2(size),
  };
}

/** Runs the transforms, several rows to a task. */
export function transformRows({ rows, length, inverse, load, store }: RowTransforms): void {
  if (rows === 0) return;
  const engine = currentEngine();
  engine.scoped(() => {
    const { size, tables, scratch, work } = uploadPlan(engine, length);
    const batch = Math.min(rows, 2 * Math.ceil(TASK_VALUES / (2 * size)));
    const part = batch * length;
    const each = (task: number, slot: number, heap: Float64Array, visit: typeof load): number => {
      const count = Math.min(batch, rows - task * batch);
      for (let i = 0, re = slot + scratch; i < count; i++, re += length) {
        visit(task * batch + i, heap, re, re + part);
      }
      return count;
    };
    engine.runTasks({
      kernel: "fftRows",
      count: Math.ceil(rows / batch),
      slotSize: scratch + 2 * part,
      work: rows * work,
      load(task, slot, heap) {
        const re = slot + scratch;
        heap.fill(0, re, re + 2 * part);
        const count = each(task, slot, heap, load);
        const parts: [number, number] = inverse
          ? [8 * (re + part), 8 * re]
          : [8 * re, 8 * (re + part)];
        return [...parts, count, length, inverse ? 1 / length : 1, ...tables, 8 * slot];
      },
      store: (task, slot, heap) => each(task, slot, heap, store),
    });
  });
}
