import { SailsError } from "@sails/tensor";
import { Command, InvalidArgumentError, type Option } from "commander";
import { connectivityCommand } from "../commands/connectivity";
import { ssmCommand } from "../commands/ssm";
import { statesCommand } from "../commands/states";
import { waveletCommand } from "../commands/wavelet";
import type { AnalysisSpecification } from "../frame/analysis-command";
import { flag, preparationFlags, readerFlags } from "../frame/flags";
import { names, number, numbers } from "../frame/values";

/** An analysis that can run in a batch. */
export interface Batched extends AnalysisSpecification {
  /** The option that may list several model sizes, each with tasks of its own. */
  readonly sizeOption?: string;
  /** What the batch does, for the help. */
  readonly inBatch: string;
}

export const ANALYSES: readonly Batched[] = [
  {
    ...connectivityCommand,
    sizeOption: "order",
    inBatch: "an MVAR model of each recording; mean spectra and networks",
  },
  { ...waveletCommand, inBatch: "the wavelet power of each recording; mean spectra" },
  {
    ...statesCommand,
    sizeOption: "states",
    inBatch: "one hidden Markov model of all recordings; each one's states",
  },
  {
    ...ssmCommand,
    sizeOption: "states",
    inBatch: "a state-space model of each recording; mean spectra and fit",
  },
];

export function analysisNamed(name: string): Batched {
  const found = ANALYSES.find((each) => each.name === name);
  if (found) return found;
  throw new SailsError(
    "UNSUPPORTED_FORMAT",
    `This release has no batch of "${name}". Update @sails/cli.`,
  );
}

/** The analysis' own flags, with a list allowed for the model's size. */
export function analysisFlags({ flags, sizeOption }: Batched): Option[] {
  return flags().map((each) =>
    each.attributeName() === sizeOption && each.parseArg !== numbers
      ? flag(`${each.long ?? ""} <n,...>`, `${each.description}; several each get a task`, numbers)
      : each,
  );
}

function rate(text: string): number {
  if (number(text) > 0 && number(text) < 1) return number(text);
  throw new InvalidArgumentError("It must lie between 0 and 1, such as 0.05.");
}

export function groupFlags(): Option[] {
  return [
    flag(
      "--conditions <names>",
      "the conditions to compare, the reference first (default: all)",
      names,
    ),
    flag("--measures <names>", "the measures to test; fewer give more power", names),
    flag("--group-alpha <rate>", "the chance of any false difference (default: 0.05)", rate),
    flag("--permutations <n>", "the most relabelings to try (default: 5000)", number),
  ];
}

/** The flags of a batch without its arguments, so that a task's messages can name them. */
export function flagsOf(analysis: string): Command {
  const flags = [
    ...analysisFlags(analysisNamed(analysis)),
    ...preparationFlags(),
    ...readerFlags(),
    ...groupFlags(),
  ];
  return flags.reduce((command, each) => command.addOption(each), new Command());
}
