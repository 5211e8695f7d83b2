import { basename } from "node:path";
import { isSailsError, SailsError, type Tensor } from "@sails/tensor";
import type { CommandDefinition } from "../frame/command";
import { addFlags, flag, outputFlags, valuesOf } from "../frame/flags";
import { runAnalysis } from "../frame/run";
import { number, range } from "../frame/values";

/** The flags that say where the arrays are. */
interface Sources {
  readonly pValues?: string;
  readonly stateVariable?: string;
  readonly likelihoodVariable?: string;
  readonly pValuesVariable?: string;
}

/** One array of a file. An error names the flag that chooses this array. */
async function readInput(path: string, sources: Sources, key: keyof Sources): Promise<Tensor> {
  const { readArray } = await import("@sails/io");
  return readArray(path, { variable: sources[key] }).catch((cause: unknown) => {
    if (!isSailsError(cause)) throw cause;
    const message = cause.message.replaceAll("`variable`", `\`${key}\``);
    throw new SailsError(cause.code, message, cause.details, { cause });
  });
}

const EXAMPLES = `
Examples:
  sails-ts check state.npy likelihood.npy --out results
  sails-ts check state.npy log-likelihood.npy --log --sample-rate 500 --baseline 0,60 --out results
  sails-ts check all.mat all.mat --state-variable prior --likelihood-variable like --out results`;

export const checkCommand: CommandDefinition = {
  addTo(program, terminal) {
    const command = program
      .command("check")
      .description("find when any decoder's predictions stop fitting its data")
      .argument("<state>", "one-step predictions, [samples, ...bins]: .npy, .npz, .mat or .h5")
      .argument("<likelihood>", "the likelihood of each observation, in the same shape")
      .addHelpText("after", EXAMPLES);
    const reading = [
      flag("--log", "the likelihood file holds logarithms"),
      flag("--sample-rate <hz>", "samples per second (default: times are samples)", number),
    ];
    const flagging = [
      flag("--baseline <start,end>", "take the thresholds from this well-fitting period", range),
      flag("--coverage <share>", "the mass of the regions that overlap (default: 0.95)", number),
      flag("--overlap-threshold <share>", "flag overlaps up to this (default: 0.4)", number),
      flag("--kl-z-score <z>", "flag divergences this many robust SDs up (default: 3)", number),
      flag("--kl-threshold <nats>", "flag divergences from this value instead", number),
      flag("--alpha <p>", "flag p-values up to this (default: 0.05)", number),
      flag("--min-samples <n>", "the shortest run that is flagged (default: 5)", number),
      flag("--min-votes <n>", "the diagnostics that must agree (default: 2)", number),
    ];
    const sources = [
      flag("--p-values <file>", "a file of predictive p-values, [samples]"),
      flag("--state-variable <name>", "the state's array, in a file that holds several"),
      flag("--likelihood-variable <name>", "the likelihood's array, likewise"),
      flag("--p-values-variable <name>", "the p-values' array, likewise"),
    ];
    addFlags(command, "Reading:", [...reading, ...sources]);
    addFlags(command, "Flagging:", flagging);
    addFlags(command, "Output:", outputFlags());
    command.action(async (state: string, likelihood: string, values: Sources) => {
      const inputs = [state, likelihood, ...(values.pValues ? [values.pValues] : [])];
      await runAnalysis({ command, terminal, inputs }, async ({ checkAnalysis }, progress) => {
        const input = {
          state: await readInput(state, values, "stateVariable"),
          likelihood: await readInput(likelihood, values, "likelihoodVariable"),
          pValues: values.pValues
            ? await readInput(values.pValues, values, "pValuesVariable")
            : undefined,
          names: [...new Set(inputs)].map((path) => basename(path)),
        };
        const options = { ...valuesOf(command, [...reading, ...flagging]), ...progress };
        return { analysis: checkAnalysis, result: checkAnalysis.analyze(input, options) };
      });
    });
  },
};
