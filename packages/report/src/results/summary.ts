import { backendInfo, type Note, note, noted, renameOptions } from "@sails/tensor";
import { packageVersions } from "./versions";

/** The version of `summary.json` and `results.npz`. New fields and arrays do not raise it. */
export const FORMAT_VERSION = 1;

/** One answer to whether a result can be trusted. */
export interface TrustCheck {
  /** What was checked. */
  readonly name: string;
  /** The verdict. `"info"` marks a caveat that the data cannot confirm or rule out. */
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
  /** The warnings with stable codes. Results of version 0.1 lack this and the next. */
  readonly warningDetails?: readonly Note[];
  /** The notes with stable codes. */
  readonly noteDetails?: readonly Note[];
  /** The options that made it, with defaults filled in. */
  readonly options: Readonly<Record<string, unknown>>;
  /** The version of each package. */
  readonly versions: Readonly<Record<string, string>>;
  /** The compute backend. */
  readonly backend: { readonly name: string; readonly precision: string; readonly threads: number };
}

/** What an analysis says in its summary. `false` stands for a note that does not apply. */
export interface SummaryParts
  extends Pick<Summary, "inputs" | "findings">, Partial<Pick<Summary, "checks">> {
  /** Reasons to distrust the results. */
  readonly warnings?: readonly (Note | false)[];
  /** What was done on the caller's behalf. */
  readonly notes?: readonly (Note | false)[];
  /** The options as applied. */
  readonly options: object;
}

export function distinctNotes(notes: readonly (Note | false)[] = []): Note[] {
  return [...new Map(noted(notes).noteDetails.map((each) => [each.text, each])).values()];
}

/** A warning for each check whose verdict is bad. */
export function failedChecks(checks: readonly TrustCheck[]): Note[] {
  return checks.flatMap(({ name, status, explanation }) =>
    status === "bad" ? note("FAILED_CHECK", explanation, { check: name }) : [],
  );
}

/** Replaces the option names in a summary's sentences by the flags or form labels that `nameOf` gives. */
export function rewordSummary<Kind extends Summary>(
  summary: Kind,
  nameOf: (option: string) => string | undefined,
): Kind {
  const reword = (text: string): string => renameOptions(text, nameOf);
  const detailed = (each: Note): Note => ({ ...each, text: reword(each.text) });
  return {
    ...summary,
    findings: summary.findings.map(reword),
    warnings: summary.warnings.map(reword),
    notes: summary.notes.map(reword),
    warningDetails: summary.warningDetails?.map(detailed),
    noteDetails: summary.noteDetails?.map(detailed),
    checks: summary.checks.map((check) => ({ ...check, explanation: reword(check.explanation) })),
  };
}

/** The shared part of a summary. Options that are absent, or only steer progress, are left out. */
export function summarize(analysis: string, parts: SummaryParts): Summary {
  const warnings = noted(distinctNotes(parts.warnings));
  const { name, precision, threads } = backendInfo();
  const options = Object.entries(parts.options).filter(
    ([key, value]) => value !== undefined && key !== "onProgress" && key !== "abortSignal",
  );
  return {
    formatVersion: FORMAT_VERSION,
    analysis,
    inputs: [...parts.inputs],
    findings: [...parts.findings],
    warnings: warnings.notes,
    checks: parts.checks ?? [],
    ...noted(distinctNotes(parts.notes)),
    warningDetails: warnings.noteDetails,
    options: structuredClone(Object.fromEntries(options)),
    versions: packageVersions(),
    backend: { name, precision, threads },
  };
}
