import { isSailsError } from "@sails/tensor";
import { Command, CommanderError } from "commander";
import manifest from "../package.json" with { type: "json" };
import { commands } from "./commands";
import { explain } from "./frame/messages";
import { createTerminal, type Streams } from "./frame/terminal";

/**
 * Runs `sails-ts` with the given arguments, and resolves to its exit code: 0 for success, 2 for bad
 * input or usage, 1 for a fault of ours. It never ends the process.
 */
export async function main(argv: readonly string[], streams: Streams = process): Promise<number> {
  const terminal = createTerminal(streams);
  let running: Command | undefined;
  const program = new Command("sails-ts")
    .description(
      "Finds oscillations, directed connectivity and hidden states in multichannel recordings.",
    )
    .version(manifest.version)
    .exitOverride()
    .configureOutput({
      writeOut: (text) => streams.stdout.write(text),
      writeErr: (text) => streams.stderr.write(text),
    })
    .addHelpText("after", "\nTo see what it does, run: sails-ts demo")
    .hook("preAction", (_, command) => {
      running = command;
    });
  for (const command of commands) command.addTo(program, terminal);
  try {
    await program.parseAsync(argv, { from: "user" });
    return terminal.exitCode;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
    if (isSailsError(error)) {
      terminal.tell(`error: ${explain(error, running ?? program)}`);
      return error.code === "BACKEND_FAILED" ? 1 : 2;
    }
    const trace = (error as Partial<Error> | undefined)?.stack ?? String(error);
    terminal.tell(`sails-ts failed through a fault of its own. Please report this:\n${trace}`);
    return 1;
  } finally {
    terminal.clearProgress();
  }
}
