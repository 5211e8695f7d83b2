/** Rows of the 10-10 system, in tenths of the way from the vertex to the nose. */
const ROWS: Partial<Record<string, number>> = {
  N: 5,
  FP: 4,
  AF: 3,
  F: 2,
  FC: 1,
  FT: 1,
  C: 0,
  T: 0,
  CP: -1,
  TP: -1,
  P: -2,
  PO: -3,
  O: -4,
  I: -5,
};
const OLDER_NAMES: Partial<Record<string, string>> = {
  T3: "T7",
  T4: "T8",
  T5: "P7",
  T6: "P8",
  A1: "T9",
  A2: "T10",
  M1: "TP9",
  M2: "TP10",
};
/** The radius of the ring through Fpz, T7 and Oz. */
const RING = 0.8;

/**
 * Where an electrode of the 10-20 or 10-10 system lies on a schematic head seen from above, as
 * `[x, y]` with the nose at `[0, 1]` and the right ear at `[1, 0]`; undefined for any other name.
 * Letter case, padding, an "EEG" prefix and a reference suffix ("-Ref", "-A1") are ignored.
 */
export function scalpPosition(name: string): [number, number] | undefined {
  const plain = name.toUpperCase().replace(/^EEG[ _-]*|-(REF|LE|AVG|[AM][12])$|[.\s]+$/g, "");
  const [, letters = "", column = ""] =
    /^([A-Z]{1,2})(Z|[1-9]|10)$/.exec(OLDER_NAMES[plain] ?? plain) ?? [];
  const row = ROWS[letters];
  if (row === undefined) return undefined;
  if (column === "Z") return [0, row / 5];
  const side = Number(column) % 2 === 1 ? -1 : 1;
  const steps = Math.ceil(Number(column) / 2);
  const angle = (Math.PI / 10) * (5 - Math.max(-4, Math.min(4, row)));
  const [x, y] = [side * Math.sin(angle), Math.cos(angle)];
  if (steps === 5 || (Math.abs(row) === 5 && steps === 1)) return [x, y];
  if (Math.abs(row) >= 4) return steps === 1 ? [RING * x, RING * y] : undefined;
  // A row bends from the midline to its place on the ring.
  const part = steps / 4;
  return [RING * x * part, row / 5 + (RING * y - row / 5) * part ** 2];
}
