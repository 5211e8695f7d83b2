import { availableParallelism, totalmem } from "node:os";
import { checkNumber } from "./checks";

export { preferHugePages } from "./node/huge-pages";

/** An environment variable; empty counts as unset. */
export function setting(name: string): string | undefined {
  const value = process.env[name];
  return value === "" ? undefined : value;
}

/** An environment variable that holds a positive whole number. */
export function countSetting(name: string): number | undefined {
  const text = setting(name);
  if (text === undefined) return undefined;
  return checkNumber(Number.isNaN(Number(text)) ? text : Number(text), name, {
    min: 1,
    integer: true,
  });
}

/** The most bytes that one result may take. */
export function memoryLimit(): number {
  const container = process.constrainedMemory() || Infinity;
  return countSetting("SAILS_MAX_BYTES") ?? 0.8 * Math.min(totalmem(), container);
}

/** Threads that a computation may use, the caller's included. */
export function threadLimit(): number {
  return Math.min(countSetting("SAILS_THREADS") ?? Infinity, availableParallelism());
}
