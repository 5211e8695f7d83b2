import {
  checkChoice,
  checkNumber,
  eigen,
  inverse,
  type Note,
  optionError,
  reshape,
  zeros,
} from "@sails/tensor";
import { diagonalMatrix, diagonalOf } from "../algebra/matrices";
import { changeSsmBasis } from "../model/basis";
import { checkMatch, type Dataset } from "../model/data";
import { ssmModel, type SsmModel } from "../model/model";
import { identify } from "../start/identify";
import { checkIndependent, checkVarying } from "../start/independence";
import { randomStart } from "../start/random";
import type { Units } from "../start/windows";
import type { Constraints } from "./constraints";
import { EQUATIONS } from "./expect";
import type { FitSsmOptions } from "./options";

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
      D: model.D ?? (data.inputCount > 0 ? init.D : undefined),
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

/** The model in its real eigenbasis, where dropping the off-diagonal of `A` loses least. */
function inModalBasis(model: SsmModel): SsmModel {
  const { A } = model;
  const { values, vectors } = eigen(A);
  const [states] = A.shape;
  const from = reshape(
    vectors.re.map((real, at) => (values.im[at % states] < 0 ? vectors.im[at] : real)),
    A.shape,
  );
  return inverse(from) ? changeSsmBasis(model, from) : model;
}

/** Checks that the data can support a fit, and returns the model that EM starts from. */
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
  const chosen = chooseModel(data, units, options, notes);
  const model = { ...(diagonal.includes("A") && !options.init ? inModalBasis(chosen) : chosen) };
  const direct = checkChoice(options.direct ?? model.D !== undefined, "direct", [true, false]);
  if (direct && data.inputCount === 0)
    throw optionError("direct", "MISSING", "`direct` needs `inputs`.");
  if (!direct && model.D)
    throw optionError(
      "direct",
      "CONFLICT",
      "`init` has a D, but `direct` is false. Leave out one of them.",
    );
  if (direct) model.D ??= zeros([data.channels, data.inputCount]);
  checkMatch(model, data);
  // The start must satisfy the constraints, or the first iteration could lower the objective.
  for (const name of [...EQUATIONS, "A" as const]) {
    if (!diagonal.includes(name) || (options.init && fixed.includes(name))) continue;
    model[name] = diagonalMatrix(diagonalOf(model[name]));
  }
  return model;
}
