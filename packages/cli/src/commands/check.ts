import { readFile } from "node:fs/promises";
import { basename } from "node:path";
import { SailsError, type Tensor } from "@sails/tensor";
import type { CommandDefinition } from "../frame/command";
import { addFlags, flag, outputFlags, valuesOf } from "../frame/flags";
import { runAnalysis } from "../frame/run";
import { number, range } from "../frame/values";

async function readArray(path: string): Promise<Tensor> {
  const bytes = await readFile(path).catch((cause: unknown) => {
    const { code, message } = cause as NodeJS.ErrnoException;
    const problem = code === "ENOENT" ? "does not exist" : `cannot be read (${message})`;
    throw new SailsError("FILE_ACCESS", `${path} ${problem}.`, { path }, { cause });
  });
  const { decodeNpy } = await import("@sails/io");
  const array = decodeNpy(bytes, { name: path });
  if (typeof array === "object" && "data" in array) return array;
  throw new SailsError("INVALID_FILE", `${path} must hold real numbers.`, { path });
}

const EXAMPLES = `
Examples:
  sails-ts check state.npy likelihood.npy --out results
  sails-ts check state.npy log-likelihood.npy --log --sample-rate 500 --baseline 0,60 --out results`;

export const checkCommand: CommandDefinition = {
  addTo(program, terminal) {
    const command = program
      .command("check")
      .description("find when any decoder's predictions stop fitting its data")
      .argument("<state>", "a .npy file of one-step predictions, [samples, ...bins]")
      .argument("<likelihood>", "a .npy file of likelihoods, of the same shape")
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
    const pValueFlag = flag("--p-values <file>", "a .npy file of predictive p-values, [samples]");
    addFlags(command, "Reading:", [...reading, pValueFlag]);
    addFlags(command, "Flagging:", flagging);
    addFlags(command, "Output:", outputFlags());
    command.action(async (state: string, likelihood: string, values: { pValues?: string }) => {
      const inputs = [state, likelihood, ...(values.pValues ? [values.pValues] : [])];
      await runAnalysis({ command, terminal, inputs }, async ({ checkAnalysis }, progress) => {
        const arrays: Tensor[] = [];
        for (const path of inputs) arrays.push(await readArray(path));
        const names = inputs.map((path) => basename(path));
        const input = { state: arrays[0], likelihood: arrays[1], pValues: arrays.at(2), names };
        const options = { ...valuesOf(command, [...reading, ...flagging]), ...progress };
        return { analysis: checkAnalysis, result: checkAnalysis.analyze(input, options) };
      });
    });
  },
};
