import type { Summary } from "@sails/report";
import type { Command } from "commander";

/** What messages call each option on this command line. Pass it to `renameOptions` or `rewordSummary`. */
export function flagsIn(command: Command): (option: string) => string | undefined {
  return (option) => command.options.find((each) => each.attributeName() === option)?.long;
}

/** The checks that did not pass, each with its remedy, as lines to print under the findings. */
export function cautionLines({ checks = [], warnings = [] }: Partial<Summary>): string[] {
  const lines = checks
    .filter(({ status }) => status === "caution" || status === "bad")
    .filter(({ explanation }) => !warnings.includes(explanation))
    .map(({ name, value, explanation }) => `Caution: ${name} (${value}). ${explanation}`);
  return lines.length > 0 ? ["", ...lines] : [];
}

/** The message for an unexpected error, with its stack trace. */
export function faultMessage(error: unknown): string {
  const trace = (error as Partial<Error> | undefined)?.stack ?? String(error);
  return `sails-ts failed through a fault of its own. Please report this:\n${trace}`;
}
