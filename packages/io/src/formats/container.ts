import type { Entry } from "../arrays/tree";
import type { OpenFile } from "../bytes/input";
import { head } from "../bytes/source";
import { ascii } from "../bytes/strings";
import { isLevel4, openLevel4 } from "../matlab/level4";
import { openLevel5 } from "../matlab/level5";
import { openArchive } from "../numpy/decode";
import { NPY_MAGIC, openNpy } from "../numpy/npy";
import type { FileFormat } from "../recording/types";

/** A file of named arrays. */
export interface Container {
  readonly format: FileFormat;
  readonly root: Entry;
}

/** Opens a NumPy, MATLAB or HDF5 file; undefined for any other. */
export async function openContainer(file: OpenFile): Promise<Container | undefined> {
  const start = ascii(head(file, 128));
  if (start.startsWith(NPY_MAGIC)) return { format: "numpy", root: openNpy(file) };
  if (["PK\x03\x04", "PK\x05\x06"].includes(start.slice(0, 4))) {
    return { format: "numpy", root: openArchive(file) };
  }
  if (
    ["\x00\x01IM", "\x01\x00MI"].includes(start.slice(124)) ||
    /^MATLAB \d\.\d MAT-file/.test(start)
  ) {
    return { format: "matlab", root: openLevel5(file) };
  }
  return isLevel4(file) ? { format: "matlab", root: openLevel4(file) } : undefined;
}
