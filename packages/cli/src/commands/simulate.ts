import type { Option } from "commander";
import type { CommandDefinition } from "../common/command";
import { addFlags, backendFlag, flag, useBackend, valuesOf } from "../common/flags";
import { number, numbers } from "../common/values";
import type { FileValues, Written } from "../simulate/run";

const settingFlags = (): Record<string, Option[]> => ({
  "Every simulation:": [
    flag("--samples <n>", "samples in each trial (default: 10000)", number),
    flag("--trials <n>", "independent trials or sessions (default: one recording)", number),
    flag("--sample-rate <hz>", "samples per second (default: 128)", number),
    flag("--seed <n>", "seed of the random numbers (default: 0)", number),
    flag("--channels <n>", "how many, where the simulation does not fix it", number),
  ],
  "Networks:": [
    flag("--snr-db <decibels>", "add white noise this far below the signal", number),
    flag("--burn-in <n>", "samples dropped at the start (default: enough)", number),
    flag("--frequency <hz>", "resonance: its frequency (default: 10)", number),
    flag("--radius <r>", "resonance, ssm: the largest pole (default: 0.95)", number),
    flag("--frequencies <hz,...>", "twoResonances (default: 10,25), mixedSine", numbers),
    flag("--exponent <a>", "pinkNoise: power falls as 1/f^a (default: 1)", number),
    flag("--order <n>", "pinkNoise: its lags (default: 24)", number),
  ],
  "Hidden states and ssm:": [
    flag("--states <n>", "states, modes or latent dimensions (default: 4)", number),
    flag(
      "--observations <kind>",
      "gaussian (default), multiDynamic, multiSession, autoregressive or poisson",
    ),
    flag("--transitions <pattern>", "markov: uniform (default) or sequence"),
    flag("--stay-probability <p>", "markov, hierarchical (default: 0.95)", number),
    flag("--stay-probability-std <sd>", "markov: its spread over trials (default: 0)", number),
    flag("--gamma-shape <k>", "semi-Markov lifetimes (default: 10)", number),
    flag("--gamma-scale <samples>", "semi-Markov lifetimes (default: 5)", number),
    flag("--means <kind>", "Gaussian observations: random (default) or zero"),
    flag(
      "--observation-error <sd>",
      "Gaussian observations: added white noise (default: 0)",
      number,
    ),
    flag("--groups <n>", "multiSession: groups of sessions (default: 1)", number),
    flag("--inputs <n>", "ssm: white-noise inputs (default: 0)", number),
  ],
});

const EXAMPLES = [
  "--list",
  "baccala2001Fig2 --out network.npz",
  "markov --observations poisson --states 3 --out spikes.npz",
  "ssm --states 6 --trials 50 --samples 200 --out trials.npz",
];

interface Values extends FileValues {
  readonly list?: boolean;
  readonly json?: boolean;
  readonly quiet?: boolean;
  readonly backend?: string;
}

function describe({ simulation, files, shape, sampleRate, truth }: Written): string {
  const axes = ["trial", "channel", "sample"].slice(-shape.length);
  const size = shape.map((count, axis) => `${count} ${axes[axis]}${count === 1 ? "" : "s"}`);
  return (
    `Wrote ${files[0]}: ${simulation}, ${size.join(" × ")} at ${sampleRate} Hz.\n` +
    `The ground truth is in ${files.at(1) ?? "the same file"}: ${truth.join(", ")}.`
  );
}

export const simulateCommand: CommandDefinition = {
  addTo(program, terminal) {
    const command = program
      .command("simulate")
      .description("write a simulated recording with its ground truth")
      .argument("[name]", "what to simulate; --list shows the names")
      .addHelpText(
        "after",
        `\nExamples:${EXAMPLES.map((line) => `\n  sails-ts simulate ${line}`).join("")}`,
      );
    addFlags(command, "Files:", [
      flag("--out <file>", "the recording to write: .npz, .npy or .csv"),
      flag("--parameters <file>", "your own matrices and options, as .json or .npz"),
      flag("--force", "replace an existing file"),
      flag("--list", "show the names, and write nothing"),
      flag("--json", "describe what was written as JSON"),
      flag("--quiet", "print nothing"),
      backendFlag(),
    ]);
    const groups = settingFlags();
    for (const [heading, flags] of Object.entries(groups)) addFlags(command, heading, flags);
    command.action(async (name: string | undefined, values: Values) => {
      const { listKinds, runSimulation } = await import("../simulate/run");
      if (values.list) {
        terminal.print(listKinds());
        return;
      }
      await useBackend(values.backend);
      const written = await runSimulation(
        name,
        valuesOf(command, Object.values(groups).flat()),
        values,
      );
      if (values.json) terminal.print(JSON.stringify(written, null, 2));
      else if (!values.quiet) terminal.print(describe(written));
    });
  },
};
