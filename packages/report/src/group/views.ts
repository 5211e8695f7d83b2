import { reshape, type Tensor, tensor } from "@sails/tensor";
import { type Label, labelsAt } from "./align";
import { catalogOf, unitOf } from "./catalog";
import type { TestField } from "./contrasts";
import type { GroupResult, MeasureKind } from "./types";

type Field = "means" | "standardErrors" | TestField;

/** One measure, read back from a result's arrays. */
export interface View {
  readonly name: string;
  readonly kind: MeasureKind;
  readonly unit: string;
  readonly axes: Readonly<Record<string, readonly Label[]>>;
  readonly tested: boolean;
  /** One condition's or contrast's values, in the shape of `axes`. */
  read(field: Field, index: number): Tensor;
}

export function viewsOf({ summary, arrays, axes }: GroupResult): View[] {
  const catalog = catalogOf(summary.recordingAnalysis);
  return summary.measures.map((name) => {
    const labeled = (axes[`${name}.means`] ?? []).slice(1).map((axis) => {
      const labels = arrays[`${name}.${axis}`];
      return [axis, "data" in labels ? Array.from(labels.data) : labels] as const;
    });
    const shape = labeled.map(([, { length }]) => length);
    const size = shape.reduce((product, length) => product * length, 1);
    return {
      name,
      kind: catalog[name],
      unit: unitOf(catalog[name], summary.sampleRateKnown),
      axes: Object.fromEntries(labeled),
      tested: `${name}.t` in arrays,
      read: (field, index) =>
        tensor(
          (arrays[`${name}.${field}`] as Tensor).data.slice(index * size, (index + 1) * size),
          shape.length > 0 ? shape : [1],
        ),
    };
  });
}

/** A view for each combination of labels on all but its last `kept` axes, with those labels. */
export function panelsOf(view: View, kept: number): { at: Record<string, Label>; view: View }[] {
  const entries = Object.entries(view.axes);
  const [outer, inner] = [entries.slice(0, -kept), entries.slice(-kept)];
  const length = outer.reduce((product, [, labels]) => product * labels.length, 1);
  const shape = [length, ...inner.map(([, labels]) => labels.length)];
  return Array.from({ length }, (_, panel) => ({
    at: labelsAt(Object.fromEntries(outer), panel),
    view: {
      ...view,
      axes: Object.fromEntries(inner),
      read: (field, index) => reshape(view.read(field, index), shape).pick(panel),
    },
  }));
}
