import { basename, dirname, extname, join } from "node:path";
import { encodeCsv, encodeNpy, encodeNpz } from "@sails/io";
import { checkNumber, optionError, type Tensor } from "@sails/tensor";
import { checkOutput, writeFiles } from "../common/output";
import type { Arrays, Kind } from "./kind";
import { linearKinds } from "./linear";
import { readParameters, Settings } from "./settings";
import { stateKinds } from "./states";

/** The flags that concern the files, not the simulation. */
export interface FileValues {
  readonly out?: string;
  readonly parameters?: string;
  readonly force?: boolean;
}

/** What the command wrote. */
export interface Written {
  readonly simulation: string;
  /** The recording, then the ground truth if that is a file of its own. */
  readonly files: string[];
  readonly shape: readonly number[];
  readonly channels: string[];
  readonly sampleRate: number;
  /** The names of the arrays that hold the ground truth. */
  readonly truth: string[];
  readonly options: Record<string, unknown>;
}

const FORMAT_VERSION = 1;
const KINDS: Record<string, Kind> = { ...linearKinds, ...stateKinds };
const ALIASES: Partial<Record<string, string>> = { hmm: "markov", hsmm: "semimarkov" };

export function listKinds(): string {
  const lines = Object.entries(KINDS).map(
    ([name, kind]) => `  ${name.padEnd(19)}${kind.description}`,
  );
  return lines.join("\n");
}

function findKind(wanted: string | undefined): string {
  const plain = wanted?.toLowerCase().replace(/[-_]/g, "") ?? "";
  const name = Object.keys(KINDS).find((each) => each.toLowerCase() === (ALIASES[plain] ?? plain));
  if (name !== undefined) return name;
  const fault =
    wanted === undefined ? "Say what to simulate" : `There is no simulation "${wanted}"`;
  throw optionError("name", "VALUE", `${fault}. The names are:\n${listKinds()}`);
}

/** The recording's name, then that of the ground truth where the format has no room for it. */
function fileNames(out: string): string[] {
  const extension = extname(out);
  if (/^\.npz$/i.test(extension)) return [basename(out)];
  if (/^\.(npy|csv)$/i.test(extension))
    return [basename(out), `${basename(out, extension)}.truth.npz`];
  const message = "`out` must name a file that ends in .npz, .npy or .csv, such as network.npz.";
  throw optionError("out", "VALUE", message);
}

function encodeTable(signal: Tensor, channels: readonly string[], sampleRate: number): string {
  if (signal.shape.length > 2) {
    throw optionError("out", "CONFLICT", "A CSV file holds one trial. Write several as .npz.");
  }
  const columns = Object.fromEntries(channels.map((name, row) => [name, signal.pick(row).data]));
  return `# Sample rate = ${sampleRate} Hz\n${encodeCsv(columns)}`;
}

export async function runSimulation(
  wanted: string | undefined,
  flags: Record<string, unknown>,
  { out = "", parameters, force }: FileValues,
): Promise<Written> {
  const simulation = findKind(wanted);
  const [folder, names] = [dirname(out), fileNames(out)];
  const rules = { force, inputs: parameters === undefined ? [] : [parameters] };
  checkOutput(folder, names, rules);
  const settings = new Settings(flags, await readParameters(parameters));
  const sampleRate = checkNumber(settings.take("sampleRate", 128), "sampleRate", { above: 0 });
  const trials = settings.take<number | undefined>("trials", undefined);
  const work = KINDS[simulation].plan(settings, {
    samples: checkNumber(settings.take("samples", 10_000), "samples", { min: 1, integer: true }),
    trials:
      trials === undefined ? trials : checkNumber(trials, "trials", { min: 1, integer: true }),
    sampleRate,
    seed: settings.take("seed", 0),
  });
  settings.checkAllUsed(simulation);

  const { signal, truth } = work();
  const { shape } = signal;
  const channels = Array.from({ length: shape[shape.length - 2] }, (_, row) => `x${row + 1}`);
  const options = settings.applied;
  const arrays: Arrays = {
    ...truth,
    sampleRate,
    channels,
    simulation,
    options: JSON.stringify(options),
    formatVersion: FORMAT_VERSION,
  };
  const [name, truthName] = names;
  const files =
    names.length === 1
      ? { [name]: encodeNpz({ signal, ...arrays }) }
      : {
          [name]: /\.csv$/i.test(name)
            ? encodeTable(signal, channels, sampleRate)
            : encodeNpy(signal),
          [truthName]: encodeNpz(arrays),
        };
  await writeFiles(folder, files, rules);
  return {
    simulation,
    files: names.map((each) => join(folder, each)),
    shape,
    channels,
    sampleRate,
    truth: Object.keys(truth).filter((key) => key !== "sampleRate"),
    options,
  };
}
