import {
  asTensor,
  checkChoice,
  checkShape,
  choleskyInverse,
  identity,
  matmul,
  optionError,
  reshape,
  type Tensor,
  tensor,
  type TensorLike,
  zeros,
} from "@sails/tensor";
import { regress, regularFactor } from "../algebra/covariance";
import { beside, range } from "../algebra/matrices";
import {
  PARAMETER_NAMES,
  type SsmModel,
  type SsmParameterName,
  type SsmParameters,
} from "../model/model";
import { type Equation, EQUATIONS } from "./expect";
import { partsOf } from "./priors";

/** The parameters that are weights of a regression. */
export type SsmWeightName = "A" | "B" | "C" | "D" | "B0" | "mean";
const WEIGHTS: readonly SsmWeightName[] = ["A", "B", "C", "D", "B0", "mean"];

/** What EM may not change. */
export interface SsmConstraints {
  /** The parameters that keep their starting values, such as `["B0", "P0"]`. */
  readonly fixed?: readonly SsmParameterName[];
  /** Single entries that keep their values in the starting model: an array in the parameter's shape, with 1 at each of them. */
  readonly fixedEntries?: Readonly<Partial<Record<SsmWeightName, TensorLike>>>;
  /**
   * The matrices to keep diagonal, such as `["R"]`; true means the three covariances. Default none.
   * A diagonal `A` has real poles only, so its states cannot oscillate.
   */
  readonly diagonal?: boolean | readonly ("Q" | "R" | "P0" | "A")[];
}

export interface Constraints {
  readonly fixed: readonly string[];
  readonly diagonal: readonly string[];
  readonly entries: Readonly<Partial<Record<SsmParameterName, Tensor>>>;
}

function readNames(given: unknown, option: string, choices: readonly string[]): string[] {
  if (Array.isArray(given)) return given.map((name) => checkChoice(name, option, choices));
  const message = `${option} must be a list of names from ${choices.join(", ")}, such as ["R"].`;
  throw optionError(option, "VALUE", message);
}

/** @param start - The model that holds the values of any fixed entries. */
export function readConstraints(
  { fixed = [], diagonal = false, fixedEntries = {} }: SsmConstraints,
  start: SsmParameters | undefined,
): Constraints {
  const listed = typeof diagonal === "boolean" ? EQUATIONS.filter(() => diagonal) : diagonal;
  const entries = Object.entries(fixedEntries).map(([key, mask]) => {
    const name = checkChoice(key, "Each key of fixedEntries", WEIGHTS);
    const values = start?.[name];
    if (!values)
      throw optionError(
        "fixedEntries",
        "MISSING",
        `fixedEntries.${name} needs the values to keep: give \`init\` with a ${name}.`,
      );
    const marks = tensor(mask);
    checkShape(marks, `fixedEntries.${name}`, asTensor(values, name).shape);
    if (marks.data.some((mark) => mark !== 0 && mark !== 1))
      throw optionError(
        "fixedEntries",
        "VALUE",
        `fixedEntries.${name} must hold 1 at each fixed entry and 0 elsewhere. The values are those of \`init\`.`,
      );
    return [name, marks] as const;
  });
  return {
    fixed: readNames(fixed, "fixed", PARAMETER_NAMES),
    diagonal: readNames(listed, "diagonal", [...EQUATIONS, "A"]),
    entries: Object.fromEntries(entries),
  };
}

/** A mask of the equation's individually fixed weights, or undefined if there are none. */
export function heldEntries(
  model: SsmModel,
  equation: Equation,
  { entries, diagonal }: Constraints,
): Tensor | undefined {
  const [rows] = model[equation].shape;
  const held = beside(
    ...partsOf(model, equation).map(([name, part]) => {
      const marks = zeros(part?.shape ?? [rows, 1]);
      marks.data.set((name && entries[name]?.data) ?? []);
      if (name !== "A" || !diagonal.includes("A")) return marks;
      return reshape(
        marks.data.map((mark, at) => mark + Number(at % (rows + 1) > 0)),
        marks.shape,
      );
    }),
  );
  return held.data.some(Boolean) ? held : undefined;
}

/**
 * The update of the weights that are not `held`. Each row then has its own regressors, so
 * correlated noise couples the rows. This is generalized least squares at the current noise
 * covariance, a conditional M-step (Meng and Rubin 1993).
 *
 * @param cross - `Σ residual·regressorᵀ`, less the ridge times the current weights.
 * @param products - `Σ regressor·regressorᵀ`, plus the ridge.
 */
export function constrainedChange(
  cross: Tensor,
  products: Tensor,
  held: Tensor,
  noise: Tensor,
  equation: Equation,
): Tensor {
  const [rows, columns] = cross.shape;
  const isDiagonal = noise.data.every((value, at) => value === 0 || at % (rows + 1) === 0);
  const lower = isDiagonal ? identity(rows) : regularFactor(noise);
  if (!lower) {
    const message = `Single weights can be held only where ${equation} is diagonal or has full rank. Add "${equation}" to \`diagonal\`.`;
    throw optionError("fixedEntries", "CONFLICT", message);
  }
  const precision = choleskyInverse(lower);
  const gradient = matmul(precision, cross);
  const change = zeros(cross.shape);
  const free = range(rows * columns).filter((at) => held.data[at] === 0);
  const rowOf = (at: number): number => Math.floor(at / columns);
  for (const group of isDiagonal
    ? range(rows).map((row) => free.filter((at) => rowOf(at) === row))
    : [free]) {
    if (group.length === 0) continue;
    const curvature = zeros(
      [group.length, group.length],
      `Hold fewer single entries, or keep ${equation} diagonal.`,
    );
    let at = 0;
    for (const a of group)
      for (const b of group)
        curvature.data[at++] =
          precision.data[rowOf(a) * rows + rowOf(b)] *
          products.data[(a % columns) * columns + (b % columns)];
    const { data } = regress(tensor([group.map((entry) => gradient.data[entry])]), curvature);
    group.forEach((entry, i) => (change.data[entry] = data[i]));
  }
  return change;
}
