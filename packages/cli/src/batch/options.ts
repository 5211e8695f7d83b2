// The declared options as a batch takes them.
import { READ_OPTIONS } from "@sails/io";
import { analyses, type AnyAnalysis, GROUP_OPTIONS, optionsOf } from "@sails/report";
import { option, type OptionSpecs, type OptionValues, SailsError } from "@sails/tensor";
import { flagName } from "../common/flags";

export function analysisNamed(name: string): AnyAnalysis {
  const found = analyses.find((each) => each.name === name);
  if (found?.study) return found;
  throw new SailsError(
    "UNSUPPORTED_FORMAT",
    `This release has no batch of "${name}". Update @sails/cli.`,
  );
}

/** An analysis' own options, with a list allowed for the model's size. */
export function ownOptions({ options: all, study }: AnyAnalysis): OptionSpecs {
  // A flag that the group comparison shares belongs to the comparison, and the study's own list of
  // subjects replaces `people`.
  const options = Object.fromEntries(
    Object.entries(all).filter(
      ([name]) => !Object.hasOwn(COMPARISON_OPTIONS, name) && name !== "people",
    ),
  );
  const name = study?.sizes?.option;
  if (name === undefined || options[name].type === "numbers") return options;
  const help = `${options[name].help}; several each get a task`;
  return { ...options, [name]: { ...options[name], type: "numbers", help } };
}

const { conditions, measures, covariates, effects, oneSample, correction, alpha, permutations } =
  GROUP_OPTIONS;

/** An analysis may have an `alpha` of its own, so the group's has another name. */
export const COMPARISON_OPTIONS = {
  conditions,
  measures,
  covariates,
  effects,
  oneSample,
  correction,
  groupAlpha: alpha,
  permutations,
};

/** Which recordings of a BIDS folder a batch takes, and what it compares. */
export const BIDS_OPTIONS = {
  subjects: option.names("Subjects", "Of a BIDS folder, only these subjects, such as 01,02", {
    unit: "labels",
  }),
  sessions: option.names("Sessions", "Of a BIDS folder, only these sessions", { unit: "labels" }),
  tasks: option.names("Tasks", "Of a BIDS folder, only these tasks", { unit: "labels" }),
  conditionFrom: option.text(
    "Condition from",
    "What gives the conditions of a BIDS folder: task, session, run, acquisition, a column of participants.tsv, or none",
    {
      usual: "the first that varies of task, session and the column group",
    },
  ),
};

export type BidsOptions = OptionValues<typeof BIDS_OPTIONS>;

/** What the messages of a batch's tasks call each option. */
export function batchFlagsOf(analysis: string): (option: string) => string | undefined {
  const specs = { ...optionsOf(analysisNamed(analysis)), ...READ_OPTIONS, ...COMPARISON_OPTIONS };
  return (option) => (Object.hasOwn(specs, option) ? flagName(option) : undefined);
}
