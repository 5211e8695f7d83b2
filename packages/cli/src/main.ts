import type { AnyAnalysis } from "@sails/report";
import { isSailsError, renameOptions } from "@sails/tensor";
import { Command, CommanderError } from "commander";
import manifest from "../package.json" with { type: "json" };
import { batchCommand } from "./commands/batch";
import { demoCommand } from "./commands/demo";
import { doctorCommand } from "./commands/doctor";
import { infoCommand } from "./commands/info";
import { simulateCommand } from "./commands/simulate";
import { viewCommand } from "./commands/view";
import type { CommandDefinition } from "./common/command";
import { faultMessage, flagsIn } from "./common/messages";
import { createTerminal, type Streams } from "./common/terminal";

/** Options of {@link main}. */
export interface MainOptions {
  /** Your own analyses, from `defineAnalysis`. Each becomes a command, with its flags and help. */
  readonly analyses?: readonly AnyAnalysis[];
}

/** The commands in the order of the help. The analyses take long to load, and some commands need none. */
async function commandsFor(
  [first, second]: readonly string[],
  own: readonly AnyAnalysis[] = [],
): Promise<CommandDefinition[]> {
  if (["simulate", "info", "view", "doctor", "--version", "-V"].includes(first))
    return [simulateCommand, infoCommand, viewCommand, doctorCommand];
  if (first === "batch" && second === "status") return [batchCommand([])];
  const { analyses } = await import("@sails/report");
  const { analysisCommand } = await import("./commands/analysis");
  const { studyCommands } = await import("./batch/analyses");
  const { liveCommand } = await import("./commands/live");
  return [
    ...[...analyses, ...own].map(analysisCommand),
    liveCommand,
    simulateCommand,
    infoCommand,
    viewCommand,
    batchCommand(studyCommands),
    doctorCommand,
    demoCommand,
  ];
}

/**
 * Runs `sails-ts` with the given arguments, and resolves to its exit code: 0 for success, 2 for bad
 * input or usage, 1 for a fault of ours. It never ends the process.
 */
export async function main(
  argv: readonly string[],
  streams: Streams = process,
  options: MainOptions = {},
): Promise<number> {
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
  try {
    for (const command of await commandsFor(argv, options.analyses))
      command.addTo(program, terminal);
    await program.parseAsync(argv, { from: "user" });
    return terminal.exitCode;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
    if (isSailsError(error)) {
      terminal.tell(`error: ${renameOptions(error, flagsIn(running ?? program))}`);
      return error.code === "BACKEND_FAILED" ? 1 : 2;
    }
    terminal.tell(faultMessage(error));
    return 1;
  } finally {
    terminal.clearProgress();
  }
}
