import { asTensor, checkChoice, checkNumber, checkOptions, optionError } from "@sails/tensor";
import { range } from "../model/model";
import { checkDecomposition } from "./decompose";
import type { ModalDecomposition } from "./types";

/** The option of functions that can use some of the modes. */
export interface ModeSubset {
  /** Indices into `decomposition.modes`, as `selectModes` gives them. Default all. */
  readonly modes?: ArrayLike<number>;
}

export function checkModes(decomposition: ModalDecomposition, { modes }: ModeSubset): number[] {
  checkDecomposition(decomposition);
  const count = decomposition.modes.length;
  if (modes === undefined) return range(count);
  const indices = Array.from(asTensor(modes, "modes").data, (mode) =>
    checkNumber(mode, "Each of modes", { min: 0, below: count, integer: true }),
  );
  if (indices.length > 0 && new Set(indices).size === indices.length) return indices;
  const message = `modes must name at least one mode, and none twice; got [${indices.join(", ")}].`;
  throw optionError("modes", "VALUE", message);
}

/** Options of {@link selectModes}. A limit that is left out does not apply. */
export interface SelectModesOptions {
  /** In Hz. */
  readonly minFrequency?: number;
  /** In Hz. */
  readonly maxFrequency?: number;
  /** The least pole magnitude. */
  readonly minMagnitude?: number;
  /** The least Frobenius norm of the residue. */
  readonly minResidueNorm?: number;
  /** Whether a mode that lies on a limit is kept. Default true. */
  readonly inclusive?: boolean;
}

/** The indices of the modes within all the given limits, least damped first. */
export function selectModes(
  decomposition: ModalDecomposition,
  options: SelectModesOptions = {},
): number[] {
  const limits = ["minFrequency", "maxFrequency", "minMagnitude", "minResidueNorm"] as const;
  checkOptions(options, "selectModes", [...limits, "inclusive"]);
  checkDecomposition(decomposition);
  const inclusive = checkChoice(options.inclusive ?? true, "inclusive", [true, false]);
  const [low, high, magnitude, residueNorm] = limits.map((name) => {
    const min = name === "maxFrequency" ? (options.minFrequency ?? 0) : 0;
    return options[name] === undefined ? undefined : checkNumber(options[name], name, { min });
  });
  const inOrder = (a = -Infinity, b = Infinity): boolean => (inclusive ? a <= b : a < b);
  return decomposition.modes.flatMap((mode, index) =>
    inOrder(low, mode.frequency) &&
    inOrder(mode.frequency, high) &&
    inOrder(magnitude, mode.magnitude) &&
    inOrder(residueNorm, mode.residueNorm)
      ? [index]
      : [],
  );
}
