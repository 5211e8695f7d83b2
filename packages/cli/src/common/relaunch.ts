// WebAssembly reserves 10 GB of address space, to catch stray accesses in hardware. Under `ulimit -v`
// that fails, and only a flag at Node's start turns it off.
import { spawn } from "node:child_process";
import fs from "node:fs";

const FLAG = "--disable-wasm-trap-handler";

function isLimited(): boolean {
  try {
    return /^Max address space\s+\d/m.test(fs.readFileSync("/proc/self/limits", "utf8"));
  } catch {
    return false;
  }
}

/**
 * If the address space is limited, runs this command again with the flag, and passes on its exit
 * code or signal. Returns whether it did so.
 */
export function relaunch(): boolean {
  const given = process.env.NODE_OPTIONS ?? "";
  if (!isLimited() || given.includes(FLAG) || !process.allowedNodeEnvironmentFlags.has(FLAG))
    return false;
  const child = spawn(process.execPath, [...process.execArgv, ...process.argv.slice(1)], {
    stdio: "inherit",
    // glibc reserves a further 64 MB for each thread that allocates.
    env: { MALLOC_ARENA_MAX: "2", ...process.env, NODE_OPTIONS: `${given} ${FLAG}`.trim() },
  });
  const signals = ["SIGINT", "SIGTERM", "SIGHUP"] as const;
  for (const signal of signals) process.on(signal, () => child.kill(signal));
  child.on("exit", (code, signal) => {
    for (const each of signals) process.removeAllListeners(each);
    if (signal) process.kill(process.pid, signal);
    process.exitCode = code ?? 1;
  });
  return true;
}
