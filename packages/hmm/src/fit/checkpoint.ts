import {
  asTensor,
  checkNumber,
  checkRecord,
  optionError,
  type Tensor,
  tensor,
  type TensorLike,
} from "@sails/tensor";
import type { Dataset } from "../data/dataset";
import { openModel } from "../model/open";
import { FORMAT_VERSION, type HmmRecord, type RecordSetting } from "../model/record";
import type { HmmLike } from "../model/types";
import type { FitSettings } from "./options";
import type { Run } from "./run";

/** What must be the same for a checkpoint to belong to a fit. */
function identity(dataset: Dataset, settings: FitSettings): HmmRecord["settings"] {
  const { family, states, restarts, firstRestart, trialIterations, seed, pattern } = settings;
  return {
    ...(family.settings as HmmRecord["settings"]),
    emission: family.emission.name,
    ...{ states, restarts, firstRestart, trialIterations, seed },
    regularization: settings.regularization,
    tolerance: settings.tolerance,
    ...(pattern && { pattern: typeof pattern === "string" ? pattern : Array.from(pattern.data) }),
    samples: dataset.samples,
    "channel means": Array.from(dataset.units.center),
    values: dataset.probe,
  };
}

/** Compares one setting. Those derived from data get a tolerance, as rounding varies by backend. */
function agree(saved: unknown, value: RecordSetting, name: string, { units }: Dataset): boolean {
  const perChannel = name === "channel means" || name === "values";
  if (!perChannel || typeof value !== "object") return String(saved) === String(value);
  if (!Array.isArray(saved) || saved.length !== value.length) return false;
  return value.every((own, c) => Math.abs(own - Number(saved[c])) * units.scale[c] < 1e-6);
}

export function toCheckpoint(
  runs: readonly Run[],
  dataset: Dataset,
  settings: FitSettings,
): HmmRecord {
  const arrays: Record<string, Tensor> = {};
  runs.forEach(({ model, iterations, objectives, logLikelihood, usage }, i) => {
    const own = { objectives, usage, progress: [iterations, logLikelihood] };
    for (const [name, array] of Object.entries(own)) arrays[`run${i}.${name}`] = tensor(array);
    for (const [name, array] of Object.entries({ ...model.chain, ...model.parameters })) {
      arrays[`run${i}.model.${name}`] = tensor(array);
    }
  });
  const fields = { ...identity(dataset, settings), runs: runs.length };
  return { format: "checkpoint", formatVersion: FORMAT_VERSION, settings: fields, arrays };
}

export function fromCheckpoint(
  record: HmmRecord<TensorLike>,
  dataset: Dataset,
  settings: FitSettings,
): Run[] {
  checkRecord(record, "checkpoint");
  for (const [name, value] of Object.entries(identity(dataset, settings))) {
    if (agree(record.settings[name], value, name, dataset)) continue;
    throw optionError(
      "resume",
      "CONFLICT",
      `The checkpoint is from another fit: it differs in its ${name}. Pass the same recordings ` +
        "and options, or leave out resume.",
    );
  }
  const { family } = settings;
  return Array.from({ length: Number(record.settings.runs) }, (_, i) => {
    const read = (name: string): Tensor =>
      tensor(asTensor(record.arrays[`run${i}.${name}`], `The checkpoint's run${i}.${name}`));
    const names = ["initial", "transitions", ...family.emission.parameterNames];
    const fields = Object.fromEntries(names.map((name) => [name, read(`model.${name}`)]));
    const model = openModel({ ...family.settings, ...fields } as unknown as HmmLike);
    const [iterations, logLikelihood] = read("progress").data;
    checkNumber(settings.maxIterations, "maxIterations, to resume,", { min: iterations });
    const objectives = Array.from(read("objectives").data);
    return { model, iterations, objectives, logLikelihood, usage: read("usage") };
  });
}
