// The declared options as a batch takes them.
import { READ_OPTIONS } from "@sails/io";
import { analyses, type AnyAnalysis, GROUP_OPTIONS, optionsOf } from "@sails/report";
import { type OptionSpecs, SailsError } from "@sails/tensor";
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
export function ownOptions({ options, study }: AnyAnalysis): OptionSpecs {
  const name = study?.sizes?.option;
  if (name === undefined || options[name].type === "numbers") return options;
  const help = `${options[name].help}; several each get a task`;
  return { ...options, [name]: { ...options[name], type: "numbers", help } };
}

const { conditions, measures, alpha, permutations } = GROUP_OPTIONS;

/** An analysis may have an `alpha` of its own, so the group's has another name. */
export const COMPARISON_OPTIONS = { conditions, measures, groupAlpha: alpha, permutations };

/** What the messages of a batch's tasks call each option. */
export function batchFlagsOf(analysis: string): (option: string) => string | undefined {
  const specs = { ...optionsOf(analysisNamed(analysis)), ...READ_OPTIONS, ...COMPARISON_OPTIONS };
  return (option) => (Object.hasOwn(specs, option) ? flagName(option) : undefined);
}
