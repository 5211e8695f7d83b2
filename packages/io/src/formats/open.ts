import { type Note, note } from "@sails/tensor";
import { chooseEntry, followPath, type Found } from "../arrays/find";
import { holdsSamples, openPlainArray } from "../arrays/recording";
import { isTimeVector } from "../arrays/times";
import type { Entry } from "../arrays/tree";
import { applySidecars } from "../bids/apply";
import { openSidecars } from "../bids/sidecars";
import { openBrainVision } from "../brainvision/brainvision";
import { baseName, type OpenFile, withExtension } from "../bytes/input";
import { fileError, head } from "../bytes/source";
import { ascii } from "../bytes/strings";
import { isNifti2, openCifti } from "../cifti/cifti";
import { openEdf } from "../edf/edf";
import { openFif } from "../fif/fif";
import { isFif, openParts } from "../fif/parts";
import { isEeglab, openEeglab } from "../matlab/eeglab";
import { isFieldtrip, openFieldtrip } from "../matlab/fieldtrip";
import { openNwb } from "../nwb/nwb";
import type { Layout } from "../recording/layout";
import type { ReadOptions } from "../recording/types";
import { asText, textStart } from "../text/lines";
import { openText } from "../text/text";
import { openXdf } from "../xdf/xdf";
import { type Container, openContainer } from "./container";
import { refuseOthers } from "./others";

const BRAINVISION = /^\s*Brain ?Vision[^\n]{0,40}Header File/i;
/** The main file of each kind of companion. */
const MAIN_FILES = new Map([
  ["eeg", [".vhdr", ".ahdr"]],
  ["vmrk", [".vhdr"]],
  ["amrk", [".ahdr"]],
  ["dat", [".vhdr"]],
  ["fdt", [".set"]],
]);

/** Options that only some formats have a use for. */
const SPECIFIC: Readonly<Record<string, readonly Layout["format"][]>> = {
  variable: ["numpy", "matlab", "hdf5", "eeglab", "fieldtrip", "xdf", "nwb"],
  axes: ["numpy", "matlab", "hdf5", "text"],
};

const isDataSet = (entry: Entry): boolean => isEeglab(entry) || isFieldtrip(entry);

async function openArrays(
  file: OpenFile,
  { format, root }: Container,
  options: ReadOptions,
  notes: Note[],
): Promise<Layout> {
  const series = format === "hdf5" ? openNwb(file, root, options, notes) : undefined;
  if (series) return series;
  const start = followPath(file, root, options.variable);
  const accept = (entry: Entry): boolean =>
    (format === "matlab" && isDataSet(entry)) || holdsSamples(entry);
  const found: Found = chooseEntry(file, start, accept, notes, isTimeVector);
  if (isEeglab(found.entry)) return openEeglab(file, found.entry, notes);
  if (isFieldtrip(found.entry)) return openFieldtrip(file, found.entry, notes);
  return openPlainArray(file, found, format, options, notes);
}

/** The header that belongs to a data or marker file, or the file itself if it is neither. */
export async function findMainFile(file: OpenFile): Promise<OpenFile> {
  const own = /\.([^.]*)(?:\.gz)?$/i.exec(baseName(file.name))?.[1].toLowerCase() ?? "";
  const names = MAIN_FILES.get(own)?.map((extension) => withExtension(file, extension));
  const main = names && (await file.companion(...names));
  if (main) return { ...file, ...main };
  if (!names || own === "dat") return file;
  throw fileError(
    file,
    `cannot be read without its header, ${names[0]}. Open that file.`,
    "UNSUPPORTED_FORMAT",
  );
}

async function openAny(given: OpenFile, options: ReadOptions): Promise<Layout> {
  const [file, notes] = [await findMainFile(given), [] as Note[]];
  const start = ascii(head(file, 256));
  // A text table may also begin with "0" and spaces, but has no start date at byte 168.
  const isEdf =
    start.startsWith("0       ") &&
    (/\.edf(?:\.gz)?$/i.test(file.name) ||
      /^\d\d\D\d\d\D\d\d/.test(start.slice(168)) ||
      !/[\n\r]/.test(start));
  if (isEdf || start.startsWith("\xffBIOSEMI")) return openEdf(file);
  if (isFif(file)) return openFif(file, notes);
  if (start.startsWith("XDF:")) return openXdf(file, options, notes);
  if (isNifti2(file)) return openCifti(file, notes);
  const container = await openContainer(file);
  if (container) return openArrays(file, container, options, notes);
  const text = textStart(asText(file, options.encoding));
  if (BRAINVISION.test(text)) return openBrainVision(file, notes);
  refuseOthers(file, start, text);
  return openText(asText(file, options.encoding, notes), options, notes);
}

/** Opens the other files of a recording, and as little else as it can. */
export async function openCompanions(given: OpenFile, options: ReadOptions): Promise<void> {
  if (!options.ignoreSidecars) await openSidecars(given);
  const file = await findMainFile(given);
  if (isFif(file)) await openParts(file);
  else if (/\.set(?:\.gz)?$/i.test(file.name) || BRAINVISION.test(textStart(asText(file))))
    await openAny(file, {});
}

/** Recognizes a file by its contents, and reads all of it but the samples. */
export async function openLayout(file: OpenFile, options: ReadOptions): Promise<Layout> {
  const own = await openAny(file, options);
  const layout = options.ignoreSidecars
    ? own
    : applySidecars(own, await openSidecars(file), options);
  const unused = (["variable", "axes"] as const).filter(
    (option) => options[option] !== undefined && !SPECIFIC[option].includes(layout.format),
  );
  const notes = unused.map((option) =>
    note("OPTION_NOT_USED", `\`${option}\` does not apply to this format, and was not used.`, {
      option,
    }),
  );
  return notes.length === 0 ? layout : { ...layout, notes: [...layout.notes, ...notes] };
}
