import { groupAnalysis, type GroupOptions, groupStates, packageVersions } from "@sails/report";
import { checkNumber, type Progress, SailsError } from "@sails/tensor";
import type { Command } from "commander";
import { preparationFlags, readOptionsOf, valuesOf } from "../frame/flags";
import { analysisFlags, type Batched, groupFlags } from "./analyses";
import { fingerprint } from "./fingerprint";
import { listRecordings } from "./inputs";
import type { Listed, Plan } from "./plan";
import type { BatchValues } from "./start";

function groupOptionsOf(
  command: Command,
  analysis: string,
  listed: readonly Listed[],
): GroupOptions {
  const { groupAlpha: alpha, ...rest } = valuesOf(command, groupFlags());
  const options = {
    ...rest,
    alpha,
    seed: command.getOptionValue("seed") as unknown,
  } as GroupOptions;
  groupAnalysis.check(analysis, options);
  const known = [...new Set(listed.flatMap(({ condition }) => condition ?? []))];
  // The events of a wavelet analysis can be its conditions, and are known only once it has run.
  const byEvent =
    known.length === 0 && analysis === "wavelet" && command.getOptionValue("epochs") !== undefined;
  const absent = options.conditions?.find((name) => !known.includes(name));
  if (absent === undefined || byEvent) return options;
  const advice =
    known.length > 0 ? `They are ${known.join(", ")}.` : "Give them by a table or by --pattern.";
  throw new SailsError("INVALID_OPTION", `No recording has the condition "${absent}". ${advice}`);
}

/** The plan that a command line asks for. Whatever can be refused without the data is refused here. */
export async function makePlan(
  batched: Batched,
  command: Command,
  {
    earlier,
    onProgress,
  }: { earlier: Plan | undefined; onProgress: ((progress: Progress) => void) | undefined },
): Promise<Plan> {
  const { name: analysis, sizeOption = "" } = batched;
  const {
    out,
    pattern,
    reports = false,
    csv = false,
    compact = false,
    backend,
  } = command.opts<BatchValues>();
  const listed = await listRecordings(command.args, { out, pattern });
  const group = groupOptionsOf(command, analysis, listed);
  const values = valuesOf(command, [...analysisFlags(batched), ...preparationFlags()]);
  const all = ((await batched.options?.(values)) ?? values) as Plan["options"];
  const { [sizeOption]: given, ...options } = all;
  const shared =
    analysis === "states" && all.model === undefined ? groupStates.outline(all) : undefined;
  const sizes = (shared?.states ?? (given as number[] | undefined))?.map((size) =>
    checkNumber(size, `--${sizeOption}`, { integer: true, min: 1 }),
  );

  const known = new Map(earlier?.recordings.map((one) => [one.path, one]));
  const recordings = [];
  for (const one of listed) {
    onProgress?.({
      stage: "Checking the files",
      completed: recordings.length,
      total: listed.length,
    });
    recordings.push({ ...one, ...(await fingerprint(one.path, known.get(one.path))) });
  }
  return {
    ...{
      analysis,
      options,
      group,
      reading: readOptionsOf(command),
      extras: { html: reports, csv, compact },
    },
    sizes: sizes && { option: sizeOption, values: [...new Set(sizes)] },
    starts: shared && { count: shared.restarts, iterations: shared.trialIterations },
    backend: backend ?? (process.env.SAILS_BACKEND || undefined),
    versions: packageVersions(),
    recordings,
  };
}
