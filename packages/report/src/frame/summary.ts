import { backendInfo } from "@sails/tensor";
import { packageVersions } from "./versions";

/** The version of `summary.json` and `results.npz`. New fields and arrays do not raise it. */
export const FORMAT_VERSION = 1;

/** One answer to whether a result can be trusted. */
export interface TrustCheck {
  /** What was checked. */
  readonly name: string;
  /** The verdict; `"info"` is a caveat that no number settles. */
  readonly status: "good" | "caution" | "bad" | "info";
  /** The measured value, in a few words. */
  readonly value: string;
  /** What it means for the results, and what to try. */
  readonly explanation: string;
}

/** What every `summary.json` holds. JSON has no NaN or infinity: they are written as `null`. */
export interface Summary {
  /** The version of this format. */
  readonly formatVersion: number;
  /** Which analysis made it. */
  readonly analysis: string;
  /** The names of the recordings or files analyzed. */
  readonly inputs: readonly string[];
  /** The results in plain sentences. */
  readonly findings: readonly string[];
  /** Reasons to distrust the results, shown at the top of the report. */
  readonly warnings: readonly string[];
  /** Whether the results can be trusted. */
  readonly checks: readonly TrustCheck[];
  /** Everything done on the caller's behalf. */
  readonly notes: readonly string[];
  /** The options that made it, with defaults filled in. */
  readonly options: Readonly<Record<string, unknown>>;
  /** The version of each package. */
  readonly versions: Readonly<Record<string, string>>;
  /** The compute backend. */
  readonly backend: { readonly name: string; readonly precision: string; readonly threads: number };
}

type Parts = Pick<Summary, "inputs" | "findings"> &
  Partial<Pick<Summary, "warnings" | "checks" | "notes">> & { readonly options: object };

/** The shared part of a summary. Options that are absent, or only steer progress, are left out. */
export function summarize(analysis: string, parts: Parts): Summary {
  const { name, precision, threads } = backendInfo();
  const options = Object.entries(parts.options).filter(
    ([key, value]) => value !== undefined && key !== "onProgress" && key !== "abortSignal",
  );
  return {
    formatVersion: FORMAT_VERSION,
    analysis,
    inputs: [...parts.inputs],
    findings: [...parts.findings],
    warnings: [...new Set(parts.warnings)],
    checks: parts.checks ?? [],
    notes: [...new Set(parts.notes)],
    options: structuredClone(Object.fromEntries(options)),
    versions: packageVersions(),
    backend: { name, precision, threads },
  };
}
