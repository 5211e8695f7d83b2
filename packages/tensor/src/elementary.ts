import { currentEngine } from "./backends/select";

const CHUNK = 2 ** 14;

function mapInPlace(kernel: "expArray" | "logArray", data: Float64Array): void {
  const part = (task: number): Float64Array => data.subarray(task * CHUNK, (task + 1) * CHUNK);
  currentEngine().runTasks({
    kernel,
    count: Math.ceil(data.length / CHUNK),
    slotSize: Math.min(CHUNK, data.length),
    work: 40 * data.length,
    load(task, slot, heap) {
      heap.set(part(task), slot);
      return [8 * slot, part(task).length];
    },
    store(task, slot, heap) {
      data.set(heap.subarray(slot, slot + part(task).length), task * CHUNK);
    },
  });
}

/** Replaces each value by its exponential, to 2 units in the last place. */
export function expInPlace(data: Float64Array): void {
  mapInPlace("expArray", data);
}

/** Replaces each value by its natural logarithm, to 2 units in the last place. */
export function logInPlace(data: Float64Array): void {
  mapInPlace("logArray", data);
}
