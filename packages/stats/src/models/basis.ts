// Orthonormal bases for designs, which have few columns.
import { counted, listed, SailsError } from "@sails/tensor";

/** A vector is linearly dependent on a basis if its residual has under this share of its norm. */
const DEPENDENT = 1e-8;

export const dot = (a: Float64Array, b: Float64Array): number =>
  a.reduce((sum, value, i) => sum + value * b[i], 0);

/** The normalized part of `vector` orthogonal to `basis`; undefined if it lies in their span. */
export function beyond(
  basis: readonly Float64Array[],
  vector: Float64Array,
): Float64Array | undefined {
  const rest = vector.slice();
  // A second pass of Gram-Schmidt makes it as accurate as a Householder QR factorization.
  for (const unit of [...basis, ...basis]) {
    const along = dot(unit, rest);
    for (let i = 0; i < rest.length; i++) rest[i] -= along * unit[i];
  }
  const length = Math.sqrt(dot(rest, rest));
  return length > DEPENDENT * Math.sqrt(dot(vector, vector))
    ? rest.map((value) => value / length)
    : undefined;
}

/** The unit vectors that `vectors` add to an orthonormal `basis`. */
export function extend(
  basis: readonly Float64Array[],
  vectors: readonly Float64Array[],
): Float64Array[] {
  const all = [...basis];
  for (const vector of vectors) {
    const unit = beyond(all, vector);
    if (unit) all.push(unit);
  }
  return all.slice(basis.length);
}

/**
 * An orthonormal `basis` of the regressors, and for each the `weights` whose product with the values
 * is its least-squares coefficient: the rows of `(XᵀX)⁻¹Xᵀ`.
 */
export function factorDesign(
  regressors: readonly Float64Array[],
  names: readonly string[],
): { basis: Float64Array[]; weights: Float64Array[] } {
  const basis: Float64Array[] = [];
  const subjects = regressors[0].length;
  if (subjects <= regressors.length) {
    const message = `A design of ${counted(regressors.length, "regressor")} needs more subjects than that, and there are ${subjects}. Use fewer terms.`;
    throw new SailsError("TOO_FEW_SAMPLES", message, {
      samples: subjects,
      needed: regressors.length + 1,
    });
  }
  regressors.forEach((regressor, index) => {
    const unit = beyond(basis, regressor);
    if (unit) return void basis.push(unit);
    const before = regressors.slice(0, index);
    const needed = before.flatMap((_, i) =>
      beyond(extend([], before.toSpliced(i, 1)), regressor) ? names[i] : [],
    );
    const cause =
      needed.length > 0
        ? `is a combination of ${listed(needed)}, so their effects cannot be told apart. Leave one out`
        : "is the same for all subjects. Leave it out";
    throw new SailsError(
      "RANK_DEFICIENT",
      `The design is rank-deficient: ${names[index]} ${cause}.`,
      { regressors: [...needed, names[index]] },
    );
  });
  // Back substitution in X = QR.
  const weights = basis.map((unit) => unit.slice());
  for (let k = weights.length - 1; k >= 0; k--) {
    const own = dot(basis[k], regressors[k]);
    for (let later = k + 1; later < weights.length; later++) {
      const share = dot(basis[k], regressors[later]);
      weights[k] = weights[k].map((value, i) => value - share * weights[later][i]);
    }
    weights[k] = weights[k].map((value) => value / own);
  }
  return { basis, weights };
}
