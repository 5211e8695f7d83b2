import { currentEngine } from "../backends/select";
import { checkNumber, checkShape } from "../checks";
import { type Tensor, zeros } from "../tensor";

/** The values of each input in one task: enough to be worth a thread, few enough for the cache. */
const TASK_VALUES = 2 ** 15;

/** Options of {@link compareRows}. */
export interface CompareRowsOptions {
  /** Whether to compute the divergences. Default true. */
  readonly divergence?: boolean;
  /** The mass of the regions whose overlap is computed. Without it there are no overlaps. */
  readonly coverage?: number;
  /** Whether `b` holds the logarithms of its masses. */
  readonly log?: boolean;
}

/** The result of {@link compareRows}; what was not asked for is empty. */
export interface RowComparison {
  /** `Σ p ln(p / q)` of each normalized pair; infinite if either is empty. */
  readonly divergences: Float64Array;
  /** The bins shared by both regions, divided by the bins in the smaller; 0 if either row is empty. */
  readonly overlaps: Float64Array;
}

/** How `[rows, ...bins]` is cut into tasks of whole rows. */
function plan({ shape, data }: Tensor) {
  const [rows] = shape;
  const bins = data.length / Math.max(rows, 1);
  const group = Math.max(1, Math.min(rows, Math.floor(TASK_VALUES / Math.max(bins, 1))));
  const rowsOf = (task: number): number => Math.min(group, rows - task * group);
  const part = (values: Float64Array, task: number): Float64Array =>
    values.subarray(task * group * bins, (task * group + rowsOf(task)) * bins);
  return { rows, bins, group, count: Math.ceil(rows / group), rowsOf, part };
}

const checkCoverage = (coverage: number): number =>
  checkNumber(coverage, "coverage", { above: 0, below: 1 });

/**
 * Compares two arrays of masses, `[rows, ...bins]`, row by row in one threaded pass. NaN is no
 * mass, and a row with a negative or infinite mass gives NaN. Regions are as {@link rowRegions}.
 */
export function compareRows(a: Tensor, b: Tensor, options: CompareRowsOptions = {}): RowComparison {
  checkShape(b, "The second array of masses", a.shape);
  const { divergence = true, log = false } = options;
  const coverage = options.coverage === undefined ? 0 : checkCoverage(options.coverage);
  const { rows, bins, group, count, rowsOf, part } = plan(a);
  const divergences = new Float64Array(divergence ? rows : 0);
  const overlaps = new Float64Array(coverage ? rows : 0);
  const [second, results] = [group * bins, 2 * group * bins];
  const scratch = results + 2 * group;
  currentEngine().runTasks({
    kernel: "compareRows",
    count,
    slotSize: scratch + 4 * bins + 6,
    work: 60 * a.data.length,
    load(task, slot, heap) {
      heap.set(part(a.data, task), slot);
      heap.set(part(b.data, task), slot + second);
      const at = (offset: number): number => 8 * (slot + offset);
      const pointers = [at(0), at(second), at(results), at(scratch)] as const;
      return [...pointers, rowsOf(task), bins, Number(log), Number(divergence), coverage];
    },
    store(task, slot, heap) {
      const [start, size] = [slot + results, rowsOf(task)];
      if (divergence) divergences.set(heap.subarray(start, start + size), task * group);
      if (coverage) overlaps.set(heap.subarray(start + size, start + 2 * size), task * group);
    },
  });
  return { divergences, overlaps };
}

/**
 * The highest-density region of each row of `[rows, ...bins]`, as a mask of 0 and 1. It holds the
 * largest masses that together reach `coverage` of the total, with any ties, and is found by
 * selection, not sorting. NaN is no mass, and a row with a negative or infinite mass gives NaN.
 */
export function rowRegions(masses: Tensor, coverage: number): Tensor {
  checkCoverage(coverage);
  const { bins, group, count, rowsOf, part } = plan(masses);
  const regions = zeros(masses.shape, "Pass fewer rows at a time.");
  currentEngine().runTasks({
    kernel: "markRegions",
    count,
    slotSize: (group + 2) * bins + 4,
    work: 30 * masses.data.length,
    load(task, slot, heap) {
      heap.set(part(masses.data, task), slot);
      return [8 * slot, 8 * (slot + group * bins), rowsOf(task), bins, coverage];
    },
    store(task, slot, heap) {
      part(regions.data, task).set(heap.subarray(slot, slot + rowsOf(task) * bins));
    },
  });
  return regions;
}
