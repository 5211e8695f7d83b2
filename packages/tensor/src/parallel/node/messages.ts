import type { MessagePort } from "node:worker_threads";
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
