import type { Command } from "commander";
import type { Terminal } from "./terminal";

/**
 * One subcommand. Every command is defined at each start, so its file imports the packages that do
 * the work with `await import()`, inside its action.
 */
export interface CommandDefinition {
  /** Adds the subcommand with `program.command(...)`, from which it inherits its error handling. */
  addTo(program: Command, terminal: Terminal): void;
}
