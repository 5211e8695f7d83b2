import { isFloat64Array } from "node:util/types";
import type { MessagePort } from "node:worker_threads";
import { complexTensor } from "../../complex";
import { wrap } from "../../tensor";
import type { Outcome } from "../types";

// Words of the memory that all job threads share with the caller.
/** The number of the call being served; jobs of any other are dropped. */
export const CALL = 0;
/** Counts replies, so that the caller can sleep until the next. */
export const REPLIES = 1;
/** From here, one word for each thread: 1 once it has ended. */
export const ENDED = 2;

/** What a job thread starts with. */
export interface WorkerData {
  readonly port: MessagePort;
  readonly words: Int32Array;
  readonly thread: number;
}

/** A message to a worker: the `start` of a call, a `job`, or, with neither, the end of the call. */
export interface Request {
  readonly call: number;
  readonly start?: { readonly url: string; readonly name: string; readonly shared: unknown };
  readonly job?: { readonly index: number; readonly input: unknown };
}

/** A message from a worker: a finished `job`, or, without one, that it is ready. */
export interface Reply {
  readonly call: number;
  readonly job?: { readonly index: number; readonly outcome: Outcome };
}

type Fields = Record<string, unknown>;

function mapFields(value: object, change: (field: unknown) => unknown): Fields | unknown[] {
  if (Array.isArray(value)) return value.map(change);
  const result: Fields = {};
  for (const key of Object.keys(value)) result[key] = change((value as Fields)[key]);
  return result;
}

/** Prepares data for `postMessage`. Views are copied, since posting one clones its whole buffer. */
export function pack(value: unknown): unknown {
  if (typeof value !== "object" || value === null) return value;
  if (!ArrayBuffer.isView(value)) return mapFields(value, pack);
  return value.byteLength < value.buffer.byteLength ? (value as Float64Array).slice() : value;
}

/** Rebuilds tensors, which lose their methods in `postMessage`. */
export function unpack(value: unknown): unknown {
  if (typeof value !== "object" || value === null || ArrayBuffer.isView(value)) return value;
  const { shape, data, re, im } = value as { shape?: number[] } & Record<string, Float64Array>;
  const keys = shape && Object.keys(value).sort().join();
  if (shape && keys === "data,shape" && isFloat64Array(data)) {
    return wrap(data, shape);
  }
  if (shape && keys === "im,re,shape") return complexTensor({ shape, re, im });
  return mapFields(value, unpack);
}
