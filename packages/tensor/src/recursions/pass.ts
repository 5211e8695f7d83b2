import { currentEngine } from "../backends/select";
import { checkNumber } from "../checks";
import { type Tensor, zeros } from "../tensor";
import { compile } from "./program";
import type { TrialPass } from "./types";

/**
 * Takes many trials of one length through the same linear steps and recursions, such as the means of
 * a Kalman smoother. A few trials at a time stay in the cache for all steps, on all threads. It is
 * float64 on every backend, and each thread holds about 16 tables, so it suits short trials.
 *
 * @returns `[sums, trials]`: for each step that sums squares, each trial's sum.
 */
export function passTrials(pass: TrialPass): Tensor {
  const { inputs, outputs = [] } = pass;
  const whole = { min: 1, integer: true };
  const [rows, samples] = [0, 1].map((axis) =>
    checkNumber(pass.shape[axis], "A table's size", whole),
  );
  const count = checkNumber(inputs.at(0)?.trials.length, "The number of trials", whole);
  const engine = currentEngine();
  const width = engine.native ? 8 : 4;
  const members = (task: number): number => Math.min(width, count - task * width);
  return engine.scoped(() => {
    const { address, instructions, sums, places, apart, work } = compile(engine, pass, count);
    const squares = zeros([sums, count]);
    const [totals, table] = [width * apart, width * (apart + sums)];
    engine.runTasks({
      kernel: "passTrials",
      count: Math.ceil(count / width),
      slotSize: table + width * rows * (samples + 2),
      work: work * count,
      load(task, slot, heap) {
        for (let member = 0; member < members(task); member++) {
          inputs.forEach(({ trials }, i) => {
            heap.set(trials[task * width + member].data, slot + member * apart + places.inputs[i]);
          });
        }
        // Stale values in unused places could be subnormal, which is slow.
        heap.fill(0, slot + members(task) * apart, slot + totals);
        return [
          8 * address,
          instructions,
          8 * slot,
          apart,
          8 * (slot + totals),
          8 * (slot + table),
          rows,
          samples,
          width,
        ];
      },
      store(task, slot, heap) {
        for (let member = 0; member < members(task); member++) {
          const trial = task * width + member;
          outputs.forEach(
            (
              {
                trials: {
                  [trial]: { data },
                },
              },
              i,
            ) => {
              const first = slot + member * apart + places.outputs[i];
              data.set(heap.subarray(first, first + data.length));
            },
          );
          for (let sum = 0; sum < sums; sum++) {
            squares.data[sum * count + trial] = heap[slot + totals + sum * width + member];
          }
        }
      },
    });
    return squares;
  });
}
