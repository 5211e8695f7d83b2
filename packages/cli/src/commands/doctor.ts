import {
  type BackendInfo,
  backendInfo,
  type BackendName,
  counted,
  isSailsError,
  setBackend,
} from "@sails/tensor";
import { type CheckResult, runChecks } from "../doctor/checks";
import type { CommandDefinition } from "../common/command";

/** The largest error allowed, relative to the largest value of the float64 answer. */
const TOLERANCES = { float64: 1e-11, float32: 1e-4 };
const BACKENDS = ["wasm", "blas", "cuda"] as const;

type Examination =
  | { readonly name: BackendName; readonly status: "unavailable"; readonly reason: string }
  | (BackendInfo & { readonly status: "ok" | "wrong"; readonly checks: readonly CheckResult[] });

async function examine(name: BackendName): Promise<Examination> {
  try {
    // A threshold of 0 sends even the smallest check to the GPU.
    await setBackend(name, { threshold: 0 });
    const info = backendInfo();
    const checks = runChecks();
    const right = checks.every(({ error }) => error <= TOLERANCES[info.precision]);
    return { ...info, status: right ? "ok" : "wrong", checks };
  } catch (error) {
    if (!isSailsError(error, "BACKEND_UNAVAILABLE")) throw error;
    return { name, status: "unavailable", reason: error.message };
  }
}

function describe(found: Examination): string[] {
  if (found.status === "unavailable") return [`${found.name}: not available`, `  ${found.reason}`];
  const verdict = found.status === "ok" ? "ok" : "WRONG ANSWERS, do not use it";
  return [
    `${found.name}: ${verdict}`,
    `  ${found.description}; ${found.precision}, ${counted(found.threads, "thread")}`,
    ...found.checks.map(
      ({ operation, seconds, error }) =>
        `  ${operation.padEnd(20)}${(1000 * seconds).toFixed(1).padStart(9)} ms   error ${error.toExponential(0)}`,
    ),
  ];
}

export const doctorCommand: CommandDefinition = {
  addTo(program, terminal) {
    program
      .command("doctor")
      .description("show which compute backends load, and check and time each against float64")
      .option("--backend <name>", "check this one alone; it is an error if it does not load")
      .option("--json", "print the findings as JSON")
      .action(async ({ backend, json }: { backend?: BackendName; json?: boolean }) => {
        if (backend) await setBackend(backend);
        const backends: Examination[] = [];
        for (const name of backend ? [backendInfo().name] : BACKENDS) {
          const found = await examine(name);
          backends.push(found);
          if (!json) terminal.print(`${describe(found).join("\n")}\n`);
        }
        const automatic = await setBackend("auto").then(
          () => backendInfo().name,
          () => undefined,
        );
        if (json)
          terminal.print(JSON.stringify({ node: process.version, automatic, backends }, null, 2));
        else
          terminal.print(
            automatic
              ? `The default, "auto", takes ${automatic}.`
              : 'The default, "auto", fails; see above.',
          );
        if (backends.some(({ status }) => status === "wrong")) terminal.exitCode = 1;
      });
  },
};
