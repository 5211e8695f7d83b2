import { crc32 } from "../bytes/checksums";
import { checkExpansion, inflate } from "../bytes/inflate";
import { fileError, named, type NamedSource, part, viewOf } from "../bytes/source";
import { decodeText } from "../bytes/strings";
import { LIMITS } from "../limits";

const [END, END_64_LOCATOR, DIRECTORY_ENTRY] = [0x06054b50, 0x07064b50, 0x02014b50];

/** One file in a zip archive. */
export interface ZipEntry {
  readonly name: string;
  readonly method: number;
  readonly encrypted: boolean;
  readonly crc: number;
  readonly size: number;
  readonly storedSize: number;
  readonly offset: number;
}

const uint64 = (view: DataView, at: number): number => Number(view.getBigUint64(at, true));

function findDirectory(file: NamedSource): { count: number; directory: NamedSource } {
  const length = Math.min(file.size, 65557 + 20);
  const tail = viewOf(file.read(file.size - length, length));
  let at = length - 22;
  while (at >= 0 && tail.getUint32(at, true) !== END) at--;
  if (at < 0) {
    throw fileError(file, "is truncated, or is not a .npz archive: its directory is missing.");
  }
  if (at >= 20 && tail.getUint32(at - 20, true) === END_64_LOCATOR) {
    const end = viewOf(file.read(uint64(tail, at - 12), 56));
    return { count: uint64(end, 32), directory: part(file, uint64(end, 48), uint64(end, 40)) };
  }
  const directory = part(file, tail.getUint32(at + 16, true), tail.getUint32(at + 12, true));
  return { count: tail.getUint16(at + 10, true), directory };
}

/** The 64-bit values that stand in for the sizes and offset that do not fit 32 bits. */
function wideValues(extra: DataView): number[] {
  for (let at = 0; at + 4 <= extra.byteLength; at += 4 + extra.getUint16(at + 2, true)) {
    if (extra.getUint16(at, true) !== 1) continue;
    const length = Math.min(extra.getUint16(at + 2, true), extra.byteLength - at - 4) >> 3;
    return Array.from({ length }, (_, i) => uint64(extra, at + 4 + 8 * i));
  }
  return [];
}

/** An archive's directory. fflate's own reader needs the whole archive in memory. */
export function listZip(file: NamedSource): ZipEntry[] {
  const { count, directory } = findDirectory(file);
  const entries: ZipEntry[] = [];
  for (let at = 0; entries.length < count;) {
    const view = viewOf(directory.read(at, 46));
    if (view.getUint32(0, true) !== DIRECTORY_ENTRY || count > LIMITS.items) {
      throw fileError(file, "is damaged: its directory cannot be read.");
    }
    const [name, extra, comment] = [28, 30, 32].map((offset) => view.getUint16(offset, true));
    const wide = wideValues(viewOf(directory.read(at + 46 + name, extra)));
    const [size, storedSize, offset] = [24, 20, 42]
      .map((position) => view.getUint32(position, true))
      .map((value) => (value === 0xffffffff ? (wide.shift() ?? value) : value));
    entries.push({
      name: decodeText(directory.read(at + 46, name)),
      method: view.getUint16(10, true),
      encrypted: (view.getUint16(8, true) & 1) === 1,
      crc: view.getUint32(16, true),
      size,
      storedSize,
      offset,
    });
    at += 46 + name + extra + comment;
  }
  const expanded = entries.reduce((sum, entry) => sum + entry.size, 0);
  checkExpansion(file, expanded);
  return entries;
}

/** An entry's contents, verified against their checksum. */
export function openZipEntry(file: NamedSource, entry: ZipEntry): NamedSource {
  if (entry.encrypted || (entry.method !== 0 && entry.method !== 8)) {
    const problem = "is encrypted, or compressed in a way that NumPy does not write.";
    throw fileError(file, problem, "UNSUPPORTED_FORMAT");
  }
  const local = viewOf(file.read(entry.offset, 30));
  const start = entry.offset + 30 + local.getUint16(26, true) + local.getUint16(28, true);
  const stored = part(file, start, entry.storedSize);
  const contents = entry.method === 0 ? stored : inflate(stored, entry.size);
  const source = named(contents, `${entry.name} in ${file.name.replace(/^The /, "the ")}`);
  if (source.size === entry.size && crc32(source) === entry.crc) return source;
  throw fileError(source, "is damaged: its checksum is wrong. Copy or save the file again.");
}
