import { complexTensor } from "../complex";
import { wrap } from "../tensor";

type Fields = Record<string, unknown>;

function mapFields(value: object, change: (field: unknown) => unknown): Fields | unknown[] {
  if (Array.isArray(value)) return value.map(change);
  const result: Fields = {};
  for (const key of Object.keys(value)) result[key] = change((value as Fields)[key]);
  return result;
}

/** Prepares the plain data of {@link Jobs} for `postMessage`. Views are copied, since posting one clones its whole buffer. */
export function packJobData(value: unknown): unknown {
  if (typeof value !== "object" || value === null) return value;
  if (!ArrayBuffer.isView(value)) return mapFields(value, packJobData);
  return value.byteLength < value.buffer.byteLength ? (value as Float64Array).slice() : value;
}

/** Rebuilds the tensors in the plain data of {@link Jobs}, which lose their methods in `postMessage`. */
export function unpackJobData(value: unknown): unknown {
  if (typeof value !== "object" || value === null || ArrayBuffer.isView(value)) return value;
  const { shape, data, re, im } = value as { shape?: number[] } & Record<string, Float64Array>;
  const keys = shape && Object.keys(value).sort().join();
  // `instanceof` would miss an array of another realm, as under Jest.
  if (
    shape &&
    keys === "data,shape" &&
    Object.prototype.toString.call(data) === "[object Float64Array]"
  ) {
    return wrap(data, shape);
  }
  if (shape && keys === "im,re,shape") return complexTensor({ shape, re, im });
  return mapFields(value, unpackJobData);
}
