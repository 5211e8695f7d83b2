import type { Summary } from "@sails/report";
import { isSailsError, SailsError } from "@sails/tensor";
import type { Command } from "commander";
import { inFlags } from "../frame/messages";

export function accessError(folder: string, cause: unknown): unknown {
  const { code, message } = cause as NodeJS.ErrnoException;
  if (isSailsError(cause) || code === undefined) return cause;
  return new SailsError("FILE_ACCESS", `Cannot write to ${folder}: ${message}.`, {}, { cause });
}

export function summaryInFlags<Kind extends Summary>(summary: Kind, command: Command): Kind {
  const reword = (line: string): string => inFlags(line, command);
  return {
    ...summary,
    findings: summary.findings.map(reword),
    warnings: summary.warnings.map(reword),
    notes: summary.notes.map(reword),
    checks: summary.checks.map((check) => ({ ...check, explanation: reword(check.explanation) })),
  };
}
