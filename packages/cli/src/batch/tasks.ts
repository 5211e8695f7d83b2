// The tasks of a plan, in stages that run one after the other. A task's id is a hash of all that
// its result depends on, so it follows from the plan and from what the earlier stages have left.
import { createHash } from "node:crypto";
import { FORMAT_VERSION, stringify } from "./formats";
import type { Plan } from "./plan";
import { isWhole, outcomes, readFailure, readGathered } from "./store";

const STAGES = {
  analyze: "Analyzing recordings",
  survey: "Filtering recordings",
  share: "Finding shared components",
  start: "Trying starts",
  pass: "Shared pass",
  finish: "Fitting the best start",
  decode: "Decoding recordings",
  gather: "Gathering",
} as const;

export type Stage = Exclude<keyof typeof STAGES, "pass"> | `pass-${number}`;

const isPass = (stage: Stage): stage is `pass-${number}` => stage.startsWith("pass-");

export const titleOf = (stage: Stage): string =>
  isPass(stage) ? stage.replace("pass-", `${STAGES.pass} `) : STAGES[stage];

export interface Task {
  readonly stage: Stage;
  /** Its position in its stage. It depends only on the plan, so a Slurm script can refer to it. */
  readonly index: number;
  readonly label: string;
  /** Absent until the tasks that it needs have succeeded. */
  readonly id?: string | undefined;
  readonly state: "done" | "failed" | "pending";
  /** The ids of the results that it reads. */
  readonly needs: readonly string[];
  /** An index into the plan's recordings. */
  readonly recording?: number;
  readonly size?: number | undefined;
  readonly restart?: number;
  /** Which share of the recordings a task of a shared pass takes. */
  readonly part?: number;
}

type Draft = Pick<Task, "stage" | "label" | "recording" | "size" | "restart" | "part"> & {
  /** What the result depends on; undefined while that is unknown. */
  readonly key: unknown;
  readonly needs?: readonly Task[];
};

/** The options of a group model that its first stages do not depend on. */
const LATER_OPTIONS = [
  "restarts",
  "trialIterations",
  "maxIterations",
  "seed",
  "coherence",
  "spectralBands",
  "skipDynamics",
  "splitHalf",
];

/** The further options that filtering a recording does not depend on. */
const SHARE_OPTIONS = [
  "components",
  "scaling",
  "diagonal",
  "fullCovariances",
  "alignSigns",
  "starts",
  "leftToRight",
  "stochastic",
];

function idOf(label: string, key: unknown): string {
  const hash = createHash("sha256").update(stringify(key)).digest("hex").slice(0, 16);
  const name = label
    .replace(/[^\w.]+/g, "-")
    .slice(-80)
    .replace(/^[-.]+/, "");
  return `${name || "recording"}-${hash}`;
}

function without(options: object, names: readonly string[]): object {
  return Object.fromEntries(Object.entries(options).filter(([name]) => !names.includes(name)));
}

export const isDone = ({ state }: Task): boolean => state === "done";

/**
 * Every task, stage by stage, with its state.
 *
 * @param retry - Count failed tasks as pending, as the next run will.
 */
export function tasksOf(plan: Plan, folder: string, retry = false): Task[] {
  const { done, failed } = outcomes(folder);
  const gathered = readGathered(folder);
  if (gathered && isWhole(folder, gathered)) done.add(gathered.id);
  const { analysis, options, reading, extras, versions, recordings } = plan;
  // The CPU backends agree to rounding, and share their results. The GPU computes in float32.
  const setting = [FORMAT_VERSION, versions, analysis, reading, plan.backend === "cuda"];
  const tasks: Task[] = [];
  const counts: Partial<Record<Stage, number>> = {};
  const add = ({ key, needs = [], ...draft }: Draft, blocked: Task["state"] = "pending"): Task => {
    const ids = needs.flatMap((need) => need.id ?? []);
    const { stage, label, size, restart } = draft;
    const known = key !== undefined && needs.every(isDone);
    const name = stage === "survey" ? `${label} filtered` : label;
    const id = known ? idOf(name, [setting, stage, size, restart, key, ids]) : undefined;
    const state =
      id === undefined
        ? blocked
        : done.has(id)
          ? "done"
          : failed.has(id) && !retry
            ? "failed"
            : "pending";
    const index = (counts[stage] = (counts[stage] ?? -1) + 1);
    return tasks[tasks.push({ ...draft, index, id, state, needs: ids }) - 1];
  };
  const sizes = plan.sizes?.values ?? [undefined];
  const sized = (label: string, size: number | undefined): string =>
    sizes.length > 1 ? `${label}, ${plan.sizes?.option ?? ""} ${String(size)}` : label;
  const eachResult = (
    make: (draft: Omit<Draft, "stage"> & { recording: number }, model: number) => void,
  ): void => {
    recordings.forEach(({ name, hash }, recording) => {
      sizes.forEach((size, model) => {
        const key = [name, hash, options, extras];
        make({ label: sized(name, size), key, recording, size }, model);
      });
    });
  };

  if (plan.starts === undefined) {
    eachResult((draft) => add({ ...draft, stage: "analyze" }));
  } else {
    const early = without(options, LATER_OPTIONS);
    const surveys = recordings.map(({ name, hash }, recording) =>
      add({
        stage: "survey",
        label: name,
        key: [name, hash, without(early, SHARE_OPTIONS)],
        recording,
      }),
    );
    const ended = surveys.every(({ state }) => state !== "pending") && surveys.some(isDone);
    // The default number of components is what the samples support for the most states.
    const most = options.components ?? Math.max(...sizes.map(Number));
    // Subjects affect the scaling from version 1 on. They stay out of the key of a 0.x plan, so
    // that its tasks keep their ids.
    const people = Object.values(versions).every((version) => version.startsWith("0."))
      ? []
      : [recordings.map(({ subject }) => subject ?? "")];
    const share = add({
      stage: "share",
      label: "components",
      key: ended ? [early, most, ...people] : undefined,
      needs: surveys.filter(isDone),
    });
    const { count, iterations } = plan.starts;
    const starts = sizes.map((size) =>
      Array.from({ length: count }, (_, restart) =>
        add({
          stage: "start",
          label: sized(`start ${restart}`, size),
          key: [options.seed, iterations, options.trialIterations],
          needs: [share],
          size,
          restart,
        }),
      ),
    );
    const { count: passes = 0, parts = 0 } = plan.passes ?? {};
    let latest = starts;
    for (let pass = 1; pass <= passes; pass++) {
      latest = latest.map((before, i) =>
        Array.from({ length: parts }, (_, part) =>
          add({
            stage: `pass-${pass}`,
            label: sized(`pass ${pass}, part ${part}`, sizes[i]),
            key: [part, parts],
            needs: [share, ...before],
            size: sizes[i],
            part,
          }),
        ),
      );
    }
    const fits = sizes.map((size, i) =>
      add({
        stage: "finish",
        label: sized("model", size),
        key: [
          options.maxIterations,
          ...(options.skipDynamics ? ["skipDynamics"] : []),
          ...(options.splitHalf ? ["splitHalf"] : []),
        ],
        needs: [share, ...starts[i], ...(passes > 0 ? latest[i] : [])],
        size,
      }),
    );
    eachResult((draft, model) => {
      const survey = surveys[draft.recording];
      add(
        { ...draft, stage: "decode", needs: [fits[model], survey] },
        survey.state === "failed" ? "failed" : "pending",
      );
    });
  }

  const waiting = tasks.some(({ id, state }) => id !== undefined && state === "pending");
  const results = tasks.filter((task) => isResult(task) && isDone(task));
  const causes = failuresOf(tasks, folder).map(({ cause }) => cause);
  const usesCovariates = (plan.group.covariates ?? plan.group.effects) !== undefined;
  const labels = recordings.map(({ name, path, subject, condition, covariates }) => [
    name,
    path,
    subject,
    condition,
    ...(usesCovariates ? [covariates] : []),
  ]);
  const key = waiting || results.length === 0 ? undefined : [plan.group, labels, causes];
  add({ stage: "gather", label: "report", key, needs: results });
  return tasks;
}

/** Whether a task gives one recording's final result. */
export const isResult = ({ stage }: Task): boolean => stage === "analyze" || stage === "decode";

/**
 * The tasks that ran and failed, with their causes. Tasks blocked by another's failure are left
 * out.
 */
export function failuresOf(
  tasks: readonly Task[],
  folder: string,
): (Task & ReturnType<typeof readFailure>)[] {
  return tasks.flatMap((task) =>
    task.state === "failed" && task.id ? { ...task, ...readFailure(folder, task.id) } : [],
  );
}
