// The recordings of a BIDS data set, with the subject and condition of each.
import fs from "node:fs";
import { join, resolve } from "node:path";
import { parseBidsName } from "@sails/io";
import { listed, optionError } from "@sails/tensor";
import { tsvParse } from "d3-dsv";
import { glob } from "tinyglobby";
import type { BidsOptions } from "./options";
import type { Listed } from "./plan";

const RECORDINGS = [
  "sub-*/{,ses-*/}{eeg,meg,ieeg,nirs}/sub-*_{eeg,meg,ieeg,nirs}.{edf,bdf,vhdr,set,fif,nwb,xdf}{,.gz}",
  "sub-*/{,ses-*/}func/sub-*{_timeseries.tsv,.ptseries.nii}",
];
/** Empty-room recordings, calibration files, and fMRIPrep's tables of nuisance regressors. */
const NO_RECORDINGS = [
  "sub-emptyroom/**",
  "**/*_task-noise_*",
  "**/*_acq-crosstalk_*",
  "**/*_desc-confounds_*",
];
/** The BIDS entities that can define the conditions, keyed by the names that a user may give. */
const ENTITIES = new Map(
  Object.entries({
    task: "task",
    session: "ses",
    ses: "ses",
    run: "run",
    acquisition: "acq",
    acq: "acq",
  }),
);

export function isBidsFolder(path: string): boolean {
  if (!fs.statSync(path, { throwIfNoEntry: false })?.isDirectory()) return false;
  return fs
    .readdirSync(path)
    .some((name) => name === "dataset_description.json" || /^sub-[a-z\d+]+$/i.test(name));
}

/** Each participant's row, without its missing values. */
function readParticipants(root: string): Map<string, Record<string, string>> {
  const path = join(root, "participants.tsv");
  const rows = fs.existsSync(path) ? tsvParse(new TextDecoder().decode(fs.readFileSync(path))) : [];
  return new Map(
    rows.map(({ participant_id: id = "", ...cells }) => [
      id.trim().replace(/^(?!sub-)/, "sub-"),
      Object.fromEntries(
        Object.entries(cells)
          .map(([name, cell]) => [name.trim(), cell.trim()])
          .filter(([, cell]) => cell !== "" && cell !== "n/a"),
      ) as Record<string, string>,
    ]),
  );
}

export async function listBids(
  root: string,
  options: BidsOptions,
): Promise<Omit<Listed, "name">[]> {
  // DataLad stores each file as a symbolic link, which `onlyFiles` could skip.
  const paths = await glob(RECORDINGS, { cwd: root, ignore: NO_RECORDINGS, onlyFiles: false });
  let found = paths
    .sort()
    .map((path) => ({ path: resolve(root, path), entities: parseBidsName(path)?.entities ?? {} }));
  if (found.length === 0)
    throw optionError(
      "files",
      "VALUE",
      `${root} is a folder that holds no EEG, MEG or parcel time series in a format that can be read, such as sub-01/eeg/sub-01_task-rest_eeg.edf.`,
    );
  const valuesOf = (key: string): string[] => [
    ...new Set(found.flatMap(({ entities }) => entities[key] ?? [])),
  ];
  for (const [name, key] of [
    ["subjects", "sub"],
    ["sessions", "ses"],
    ["tasks", "task"],
  ] as const) {
    const wanted = options[name]?.map((label) => label.replace(`${key}-`, ""));
    const absent = wanted?.find((label) => !valuesOf(key).includes(label));
    if (absent !== undefined)
      throw optionError(
        name,
        "DATA",
        `\`${name}\` names ${absent}, of which there is no recording. There are ${listed(valuesOf(key), 20) || "none"}.`,
      );
    if (wanted) found = found.filter(({ entities }) => wanted.includes(entities[key] ?? ""));
  }
  const participants = readParticipants(root);
  const columns = [...new Set([...participants.values()].flatMap((row) => Object.keys(row)))];
  const source =
    options.conditionFrom ??
    ["task", "ses"].find((key) => valuesOf(key).length > 1) ??
    columns.find((name) => /^group$/i.test(name)) ??
    "none";
  const entity = columns.includes(source) ? undefined : ENTITIES.get(source);
  if (!entity && source !== "none" && !columns.includes(source)) {
    const known = listed(["task", "session", "run", "acquisition", "none", ...columns], 20);
    throw optionError(
      "conditionFrom",
      "DATA",
      `\`conditionFrom\` must be one of ${known}; got "${source}".`,
    );
  }
  return found.map(({ path, entities }) => {
    const subject = `sub-${entities.sub ?? ""}`;
    const covariates = participants.get(subject);
    return {
      path,
      subject,
      condition: entity ? entities[entity] : covariates?.[source],
      covariates,
    };
  });
}
