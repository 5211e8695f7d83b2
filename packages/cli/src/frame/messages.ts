import type { Summary } from "@sails/report";
import type { SailsError } from "@sails/tensor";
import type { Command } from "commander";

function flagFor(option: unknown, command: Command): string | undefined {
  return command.options.find((each) => each.attributeName() === option)?.long;
}

/** Libraries name an option in backticks; where the command has a flag for it, that is named. */
export function inFlags(message: string, command: Command): string {
  return message.replace(
    /`(\w+)`/g,
    (quoted, option: string) => flagFor(option, command) ?? quoted,
  );
}

/** An error's message in the terms of the command line. */
export function explain({ message, details }: SailsError, command: Command): string {
  const flag = flagFor(details.option, command);
  const start = `${String(details.option)} `;
  return inFlags(
    flag && message.startsWith(start) ? `${flag} ${message.slice(start.length)}` : message,
    command,
  );
}

/** A summary whose sentences name flags in place of options. */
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

/** The checks that did not pass, each with its remedy, as lines to print under the findings. */
export function cautionLines({ checks = [], warnings = [] }: Partial<Summary>): string[] {
  const lines = checks
    .filter(({ status }) => status === "caution" || status === "bad")
    .filter(({ explanation }) => !warnings.includes(explanation))
    .map(({ name, value, explanation }) => `Caution: ${name} (${value}). ${explanation}`);
  return lines.length > 0 ? ["", ...lines] : [];
}
