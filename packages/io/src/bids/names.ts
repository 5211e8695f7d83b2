import { baseName } from "../bytes/input";

/** The parts of a file name in the Brain Imaging Data Structure (BIDS). */
export interface BidsName {
  /** Such as `{ sub: "01", task: "rest" }`. */
  readonly entities: Readonly<Record<string, string | undefined>>;
  /** Such as "eeg" or "events". */
  readonly suffix: string;
  /** With its dot, such as ".edf" or ".ptseries.nii". */
  readonly extension: string;
}

/**
 * Parses a name or path such as `sub-01_task-rest_eeg.edf`; undefined if it is not of that form.
 */
export function parseBidsName(path: string): BidsName | undefined {
  const found = /^((?:[a-z]+-[a-z\d+]+_)*)([a-z\d]+)(\..+)$/i.exec(baseName(path));
  if (!found) return undefined;
  const pairs = found[1]
    .split("_")
    .filter(Boolean)
    .map((pair) => pair.split("-") as [string, string]);
  return { entities: Object.fromEntries(pairs), suffix: found[2], extension: found[3] };
}
