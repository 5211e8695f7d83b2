import type { Entry } from "../arrays/tree";
import type { OpenFile } from "../bytes/input";
import { head } from "../bytes/source";
import { ascii } from "../bytes/strings";
import { mountHdf5 } from "../hdf5/mount";
import { plainEntry } from "../hdf5/plain";
import { isLevel4, openLevel4 } from "../matlab/level4";
import { openLevel5 } from "../matlab/level5";
import { openLevel73 } from "../matlab/level73";
import { openArchive } from "../numpy/decode";
import { NPY_MAGIC, openNpy } from "../numpy/npy";
import type { FileFormat } from "../recording/types";

/** A file of named arrays. */
export interface Container {
  readonly format: FileFormat;
  readonly root: Entry;
}

/** The signature stands at the start, or after a block of 512, 1,024, ... bytes. */
function isHdf5(file: OpenFile): boolean {
  for (let at = 0; at + 8 <= file.size; at = Math.max(512, 2 * at)) {
    if (ascii(file.read(at, 8)) === "\x89HDF\r\n\x1a\n") return true;
  }
  return false;
}

/** Opens a NumPy, MATLAB or HDF5 file; undefined for any other. */
export async function openContainer(file: OpenFile): Promise<Container | undefined> {
  const start = ascii(head(file, 128));
  if (start.startsWith(NPY_MAGIC)) return { format: "numpy", root: openNpy(file) };
  if (["PK\x03\x04", "PK\x05\x06"].includes(start.slice(0, 4))) {
    return { format: "numpy", root: openArchive(file) };
  }
  if (isHdf5(file)) {
    const hdf5 = await mountHdf5(file);
    if (start.startsWith("MATLAB")) return { format: "matlab", root: openLevel73(hdf5) };
    return { format: "hdf5", root: hdf5.guard(() => plainEntry(hdf5, hdf5.root)) };
  }
  if (
    ["\x00\x01IM", "\x01\x00MI"].includes(start.slice(124)) ||
    /^MATLAB \d\.\d MAT-file/.test(start)
  ) {
    return { format: "matlab", root: openLevel5(file) };
  }
  return isLevel4(file) ? { format: "matlab", root: openLevel4(file) } : undefined;
}
