import { READ_OPTIONS, type ReadOptions } from "@sails/io";
import {
  createLiveModel,
  createMonitor,
  LIVE_OPTIONS,
  type Monitor,
  type MonitorOptions,
} from "@sails/report";
import {
  checkNumber,
  counted,
  listed,
  optionError,
  renameOptions,
  SailsError,
} from "@sails/tensor";
import type { Command } from "commander";
import type { CommandDefinition } from "../common/command";
import {
  addFlags,
  backendFlag,
  flag,
  flagsFor,
  givenValues,
  optionValues,
  useBackend,
} from "../common/flags";
import { flagsIn } from "../common/messages";
import type { Terminal } from "../common/terminal";
import { number } from "../common/values";
import { type Arrival, readRows, replay } from "../live/sources";

const EXAMPLES = `
Each line of the input is one sample, with a number for each channel, under an optional row of names.
Each line of the output is JSON.

Examples:
  sails-ts live --replay rest.edf --channels O1,O2 --band 8,13
  amplifier | sails-ts live --model fit/model.npz
  amplifier | sails-ts live --sample-rate 250 --step 0.25`;

/** Six digits are more than any of these estimates has. */
const shorten = (key: string, value: unknown): unknown =>
  typeof value === "number" && !Number.isInteger(value) && key !== "time"
    ? Number(value.toPrecision(6))
    : value;

function monitorFor({ chunk, ...known }: Arrival, options: MonitorOptions): Monitor {
  const [count] = chunk.shape;
  const own = ArrayBuffer.isView(options.model)
    ? createLiveModel(options.model, options).channels
    : undefined;
  const channels =
    known.channels ??
    options.channels ??
    own ??
    Array.from({ length: count }, (_, i) => `ch${i + 1}`);
  if (channels.length !== count)
    throw new SailsError(
      "INVALID_SHAPE",
      `The rows have ${counted(count, "value")}, but ${channels.length} channels are expected: ${listed(channels)}. Begin the input with a row of names.`,
    );
  return createMonitor({
    ...options,
    channels,
    units: known.units,
    sampleRate: known.sampleRate ?? options.sampleRate,
  });
}

async function run(command: Command, terminal: Terminal): Promise<void> {
  const {
    replay: path,
    speed,
    quiet,
    backend,
  } = command.opts<{ replay?: string; speed?: number; quiet?: boolean; backend?: string }>();
  await useBackend(backend);
  const reading: ReadOptions = givenValues(command, READ_OPTIONS);
  const stray = [...Object.keys(reading), ...(speed === undefined ? [] : ["speed"])].find(
    (name) => name !== "sampleRate" && name !== "channels",
  );
  if (path === undefined && stray)
    throw optionError(stray, "CONFLICT", `\`${stray}\` needs \`replay\`.`);
  const options: MonitorOptions = {
    ...optionValues(command, LIVE_OPTIONS),
    sampleRate: reading.sampleRate,
    channels: reading.channels?.map(String),
  };
  const tell = (kind: string) => (text: string) => {
    terminal.tell(`${kind}: ${renameOptions(text, flagsIn(command))}`);
  };
  const pace = speed === 0 ? Infinity : checkNumber(speed ?? 1, "speed", { min: 0 });
  const source =
    path === undefined ? readRows(terminal.input(), tell("warning")) : replay(path, reading, pace);
  let monitor: Monitor | undefined;
  for await (const arrival of source) {
    if (!monitor) {
      if (path === undefined && arrival.channels && options.channels)
        throw optionError(
          "channels",
          "CONFLICT",
          "The input names its own channels: leave out `channels`.",
        );
      monitor = monitorFor(arrival, options);
      if (!quiet)
        [
          ...monitor.notes,
          `The results lag the input by about ${Math.round(1000 * monitor.delay)} ms. The channels are ${listed(monitor.channels, 8)}.`,
        ].forEach(tell("note"));
    }
    const gap = new Array<number>(monitor.channels.length).fill(NaN);
    const steps = [
      ...(arrival.afterBreak ? monitor.update(gap) : []),
      ...monitor.update(arrival.chunk),
    ];
    if (!(await terminal.send(steps.map((step) => `${JSON.stringify(step, shorten)}\n`).join(""))))
      return;
  }
  if (!monitor)
    throw new SailsError(
      "TOO_FEW_SAMPLES",
      "The input ended without a row of numbers. To play a file, use `replay`.",
    );
}

export const liveCommand: CommandDefinition = {
  addTo(program, terminal) {
    const command = program
      .command("live")
      .description("band power or a saved model's results while a recording runs");
    addFlags(command, "Analysis:", flagsFor(LIVE_OPTIONS));
    addFlags(command, "Running:", [
      flag("--replay <file>", "play a recording at its own pace, in place of standard input"),
      flag(
        "--speed <n>",
        "how many times faster to play it; 0 for no waiting (default: 1)",
        number,
      ),
      flag("--quiet", "show no notes"),
      backendFlag(),
    ]);
    addFlags(
      command,
      "Reading (for standard input, only --sample-rate and --channels, which names its columns):",
      flagsFor(READ_OPTIONS),
    );
    command.addHelpText("after", EXAMPLES).action(() => run(command, terminal));
  },
};
