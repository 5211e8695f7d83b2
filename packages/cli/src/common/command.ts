import type { Command } from "commander";
import type { Terminal } from "./terminal";

/** One subcommand. */
export interface CommandDefinition {
  /** Adds the subcommand with `program.command(...)`, from which it inherits its error handling. */
  addTo(program: Command, terminal: Terminal): void;
}
