import { checkChoice, checkNumber, type Note, optionError, zeros } from "@sails/tensor";
import { diagonalMatrix, diagonalOf } from "../algebra/matrices";
import { checkMatch, type Dataset } from "../model/data";
import { PARAMETER_NAMES, ssmModel, type SsmModel } from "../model/model";
import { identify } from "../start/identify";
import { checkIndependent, checkVarying } from "../start/independence";
import { randomStart } from "../start/random";
import type { Units } from "../start/windows";
import { EQUATIONS } from "./expect";
import type { Constraints } from "./maximize";
import type { FitSsmOptions } from "./options";

function readNames(given: unknown, option: string, choices: readonly string[]): string[] {
  if (Array.isArray(given)) return given.map((name) => checkChoice(name, option, choices));
  const message = `${option} must be a list of names from ${choices.join(", ")}, such as ["R"].`;
  throw optionError(option, "VALUE", message);
}

export function readConstraints({ fixed = [], diagonal = false }: FitSsmOptions): Constraints {
  const listed = typeof diagonal === "boolean" ? EQUATIONS.filter(() => diagonal) : diagonal;
  return {
    fixed: readNames(fixed, "fixed", PARAMETER_NAMES),
    diagonal: readNames(listed, "diagonal", EQUATIONS),
  };
}

function chooseModel(data: Dataset, units: Units, options: FitSsmOptions, notes: Note[]) {
  const { init } = options;
  if (init) {
    const model = ssmModel(init);
    const [states] = model.A.shape;
    if (options.states !== undefined && options.states !== states) {
      const message = `states is ${options.states}, but init has ${states}. Give only one of them.`;
      throw optionError("states", "CONFLICT", message);
    }
    return ssmModel({
      ...model,
      B: model.B ?? zeros([states, data.inputCount]),
      B0: init.B0 ?? zeros([states, data.initialInputs.shape[1]]),
    });
  }
  const states = checkNumber(options.states, "states", { min: 1, integer: true });
  const start = checkChoice(options.start ?? "subspace", "start", ["subspace", "random"]);
  if (start === "random") return randomStart(data, units, states, options.seed ?? 0);
  const identified = identify(data, units, states, options);
  notes.push(...identified.noteDetails);
  return identified.model;
}

/** The model that EM starts from, once the data are known to support a fit. */
export function startingModel(
  data: Dataset,
  units: Units,
  options: FitSsmOptions,
  { fixed, diagonal }: Constraints,
  notes: Note[],
): SsmModel {
  if (options.init && ssmModel(options.init).C.shape[0] !== data.channels) {
    checkMatch(ssmModel(options.init), data);
  }
  if (!options.init || !fixed.includes("R")) checkVarying(data, units);
  if (!fixed.includes("R") && !diagonal.includes("R")) checkIndependent(data, units);
  const model = { ...chooseModel(data, units, options, notes) };
  checkMatch(model, data);
  // From outside the constraint, the first iteration could lower the objective.
  for (const name of EQUATIONS) {
    if (!diagonal.includes(name) || (options.init && fixed.includes(name))) continue;
    model[name] = diagonalMatrix(diagonalOf(model[name]));
  }
  return model;
}
