// Recordings over 2 GB are split, and each part names the next.
import { type Note, note } from "@sails/tensor";
import { missingCompanion, type OpenFile, withExtension } from "../bytes/input";
import { fileError, type NamedSource, viewOf } from "../bytes/source";
import { LIMITS } from "../limits";
import { readInfo } from "./info";
import { type Block, findBlocks, numberIn, readBlocks, textIn } from "./tags";

const REFERENCE = 118;
const TAG = { role: 115, fileNumber: 117, fileName: 118 };
const [PREVIOUS, NEXT] = [1, 2];

/** One file of a recording, with its tree of blocks. */
export interface FifPart {
  readonly file: NamedSource;
  readonly root: Block;
}

/** A FIF file begins with its identifier: tag 100, of type 31 and 20 bytes. */
export function isFif(file: NamedSource): boolean {
  const view = file.size >= 12 ? viewOf(file.read(0, 12)) : undefined;
  return [100, 31, 20].every((value, i) => view?.getInt32(4 * i) === value);
}

const linkOf = (root: Block, role: number): Block | undefined =>
  findBlocks(root, REFERENCE).find((block) => numberIn(block, TAG.role) === role);

/** The file and the parts that follow it, all of the same measurement. */
export async function openParts(file: OpenFile, notes: Note[] = []): Promise<FifPart[]> {
  const parts: FifPart[] = [{ file, root: readBlocks(file) }];
  const infoOf = (part: FifPart): string => JSON.stringify(readInfo(part.file, part.root));
  for (
    let next = linkOf(parts[0].root, NEXT);
    next;
    next = linkOf(parts[parts.length - 1].root, NEXT)
  ) {
    const usual = withExtension(file, `-${numberIn(next, TAG.fileNumber) ?? parts.length}.fif`);
    const name = textIn(next, TAG.fileName) ?? usual;
    const found = await file.companion(name, usual);
    if (!found) throw missingCompanion(file, name);
    const isNew =
      isFif(found) &&
      parts.length <= LIMITS.parts &&
      parts.every((part) => part.file.name !== found.name);
    const part = isNew && { file: found, root: readBlocks(found) };
    if (!part || infoOf(part) !== infoOf(parts[0]))
      throw fileError(found, "is not the next part of this FIF recording.");
    parts.push(part);
  }
  if (parts.length > 1)
    notes.push(
      note(
        "FILES_JOINED",
        `The recording is split over ${parts.length} files, which were joined.`,
        { files: parts.length },
      ),
    );
  if (linkOf(parts[0].root, PREVIOUS))
    notes.push(
      note(
        "LATER_PART",
        "This file is a later part of a split recording, and the parts before it were not read. Open the first part for the whole.",
      ),
    );
  return parts;
}
