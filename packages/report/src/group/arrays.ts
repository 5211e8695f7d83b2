import { type Tensor, tensor, zeros } from "@sails/tensor";
import type { Slot } from "./align";
import { type Compared, TEST_FIELDS } from "./contrasts";
import { average, type Cell } from "./design";
import { contrastName } from "./findings";
import type { GroupResult } from "./types";

/** The rows of all measures, cut into an array for each. `viewsOf` reads them back. */
export function arraysOf(
  cells: readonly Cell[],
  compared: readonly Compared[],
  slots: readonly Slot[],
  tested: readonly Slot[],
): Omit<GroupResult, "summary"> {
  const arrays: Record<string, Tensor | readonly string[]> = {
    conditions: cells.map(({ name }) => name),
  };
  const axes: Record<string, string[]> = { conditions: ["condition"] };
  if (compared.length > 0) {
    arrays.contrasts = compared.map(({ contrast }) => contrastName(contrast));
    axes.contrasts = ["contrast"];
  }
  const averages = cells.map(({ rows }) => average([...rows.values()]));
  const tests = compared.map(({ test }) => test);
  for (const slot of slots) {
    const add = <Field extends string>(
      field: Field,
      axis: string,
      rows: readonly Record<Field, Float64Array>[],
    ): void => {
      const array = zeros([rows.length, ...Object.values(slot.axes).map(({ length }) => length)]);
      rows.forEach((row, i) => {
        array.data.set(row[field].subarray(slot.start, slot.start + slot.size), i * slot.size);
      });
      arrays[`${slot.name}.${field}`] = array;
      axes[`${slot.name}.${field}`] = [axis, ...Object.keys(slot.axes)];
    };
    for (const [axis, labels] of Object.entries(slot.axes)) {
      arrays[`${slot.name}.${axis}`] =
        typeof labels[0] === "string" ? labels.map(String) : tensor(labels.map(Number));
      axes[`${slot.name}.${axis}`] = [axis];
    }
    for (const field of ["means", "standardErrors"] as const) add(field, "condition", averages);
    if (compared.length === 0 || !tested.includes(slot)) continue;
    for (const field of TEST_FIELDS) add(field, "contrast", tests);
  }
  return { arrays, axes };
}
