import { availableParallelism, totalmem } from "node:os";
import { readFileSync } from "node:fs";
import type { MachineLimits } from "./limits";
import { grantedLimits } from "./node/limits";
import { checkNumber } from "./checks";

export { preferHugePages } from "./node/huge-pages";

/** Deno, and Node under its permission model, throw for what the program may not read. */
function ifAllowed<Value>(read: () => Value): Value | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}

/** An environment variable; empty counts as unset. */
export function setting(name: string): string | undefined {
  const value = ifAllowed(() => process.env[name]);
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

let limits: MachineLimits | undefined;

/** The cores and memory of the machine, or less where a container or a Slurm job has been granted less. A browser counts as one core and 2 GB. */
export function machineLimits(): MachineLimits {
  return (limits ??= grantedLimits(
    { cores: ifAllowed(availableParallelism) ?? 1, memory: ifAllowed(totalmem) ?? 2 ** 32 },
    { read: (path) => ifAllowed(() => readFileSync(path, "utf8")), setting },
  ));
}

/** The most bytes that one result may take. */
export function memoryLimit(): number {
  return countSetting("SAILS_MAX_BYTES") ?? 0.8 * machineLimits().memory;
}

/** Threads that a computation may use, the caller's included. */
export function threadLimit(): number {
  return Math.min(countSetting("SAILS_THREADS") ?? Infinity, machineLimits().cores);
}
