// Where a matrix may have more channels than samples, as parcels of fMRI do, its values tell which
// axis is time: neighbors in time differ less than neighbors among the channels.

/** How many of the first rows and columns are examined. */
export const CORNER = 200;

/**
 * What the values say about a matrix whose shape suggests that its longer axis is time.
 *
 * @param corner - Gives its first rows, or a part of each. It is called only for a doubtful shape.
 * @returns "shorter" if time runs along the shorter axis, "unsure" if it may, and otherwise "longer".
 */
export function timeAxisOf(
  [rows, columns]: readonly number[],
  corner: () => readonly ArrayLike<number>[],
): "shorter" | "unsure" | "longer" {
  // Two shapes are doubtful: fMRI volumes by parcels (wide), and a short epoch of high-density EEG
  // with a channel in each row (tall).
  const [wide, tall] = [
    rows >= 80 && rows < columns && columns <= 2000,
    columns > 32 && columns < rows && rows <= 512,
  ];
  if (!wide && !tall) return "longer";
  const values = corner();
  let [down, across] = [0, 0];
  for (let i = 1; i < values.length; i++) {
    for (let j = 1; j < values[i].length; j++) {
      const [a, b] = [values[i][j] - values[i - 1][j], values[i][j] - values[i][j - 1]];
      if (!Number.isFinite(a + b)) continue;
      down += a * a;
      across += b * b;
    }
  }
  // Samples in rows are the convention, so less evidence is asked for them than against them.
  if (tall) return across < 0.25 * down ? "shorter" : "longer";
  return down < 0.5 * across ? "shorter" : down < 0.9 * across ? "unsure" : "longer";
}
