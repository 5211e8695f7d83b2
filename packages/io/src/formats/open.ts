import { type Note, note } from "@sails/tensor";
import { chooseEntry, followPath, type Found } from "../arrays/find";
import { holdsSamples, openPlainArray } from "../arrays/recording";
import type { Entry } from "../arrays/tree";
import { openBrainVision } from "../brainvision/brainvision";
import { baseName, type OpenFile, withExtension } from "../bytes/input";
import { fileError, head } from "../bytes/source";
import { ascii } from "../bytes/strings";
import { openEdf } from "../edf/edf";
import { isFif, openFif } from "../fif/fif";
import { isEeglab, openEeglab } from "../matlab/eeglab";
import { isFieldtrip, openFieldtrip } from "../matlab/fieldtrip";
import type { Layout } from "../recording/layout";
import type { ReadOptions } from "../recording/types";
import { asText, textStart } from "../text/lines";
import { openText } from "../text/text";
import { type Container, openContainer } from "./container";
import { refuseOthers } from "./others";

const BRAINVISION = /^\s*Brain ?Vision[^\n]{0,40}Header File/i;
/** The main file of each kind of companion. */
const MAIN_FILES = new Map([
  ["eeg", ".vhdr"],
  ["vmrk", ".vhdr"],
  ["dat", ".vhdr"],
  ["fdt", ".set"],
]);

/** Options that only some formats have a use for. */
const SPECIFIC: Readonly<Record<string, readonly Layout["format"][]>> = {
  variable: ["numpy", "matlab", "hdf5", "eeglab", "fieldtrip"],
  axes: ["numpy", "matlab", "hdf5", "text"],
};

const isDataSet = (entry: Entry): boolean => isEeglab(entry) || isFieldtrip(entry);

async function openArrays(
  file: OpenFile,
  { format, root }: Container,
  options: ReadOptions,
  notes: Note[],
): Promise<Layout> {
  const start = followPath(file, root, options.variable);
  const accept = (entry: Entry): boolean =>
    (format === "matlab" && isDataSet(entry)) || holdsSamples(entry);
  const found: Found = chooseEntry(file, start, accept, notes);
  if (isEeglab(found.entry)) return openEeglab(file, found.entry, notes);
  if (isFieldtrip(found.entry)) return openFieldtrip(file, found.entry, notes);
  return openPlainArray(file, found, format, options, notes);
}

/** A data or marker file stands for the header beside it. */
async function findMainFile(file: OpenFile): Promise<OpenFile> {
  const own = /\.([^.]*)$/.exec(baseName(file.name))?.[1].toLowerCase() ?? "";
  const extension = MAIN_FILES.get(own);
  const main = extension && (await file.companion(withExtension(file, extension)));
  if (main) return { ...file, ...main };
  if (!extension || own === "dat") return file;
  const problem = `cannot be read without its header, ${withExtension(file, extension)}. Open that file.`;
  throw fileError(file, problem, "UNSUPPORTED_FORMAT");
}

async function openAny(given: OpenFile, options: ReadOptions): Promise<Layout> {
  const [file, notes] = [await findMainFile(given), [] as Note[]];
  const start = ascii(head(file, 256));
  // A table may begin with a padded 0 too, but has no date at this place.
  const isEdf =
    start.startsWith("0       ") &&
    (/\.edf$/i.test(file.name) ||
      /^\d\d\D\d\d\D\d\d/.test(start.slice(168)) ||
      !/[\n\r]/.test(start));
  if (isEdf || start.startsWith("\xffBIOSEMI")) return openEdf(file);
  if (isFif(file)) return openFif(file, notes);
  const container = await openContainer(file);
  if (container) return openArrays(file, container, options, notes);
  const text = textStart(asText(file, options.encoding));
  if (BRAINVISION.test(text)) return openBrainVision(file, notes);
  refuseOthers(file, start, text);
  return openText(asText(file, options.encoding, notes), options, notes);
}

/** Recognizes a file by its contents, and reads all of it but the samples. */
export async function openLayout(file: OpenFile, options: ReadOptions): Promise<Layout> {
  const layout = await openAny(file, options);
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
