import { crc32 } from "../bytes/checksums";
import { named, viewOf } from "../bytes/source";

/** A file for an archive, in pieces that need not be joined first. */
export interface StoredFile {
  readonly name: string;
  readonly pieces: readonly Uint8Array[];
}

/** Version 2.0, UTF-8 names, no compression, midnight on 2 January 1980. */
const COMMON_FIELDS = [20, 0x800, 0, 0, 34];

/**
 * An uncompressed zip archive. fflate's writer would copy each array twice, and its CRC-32 is slow.
 */
export function storeZip(files: readonly StoredFile[]): Uint8Array {
  const entries = files.map(({ name, pieces }) => ({
    name: new TextEncoder().encode(name),
    size: pieces.reduce((sum, { length }) => sum + length, 0),
    pieces,
  }));
  const start = entries.reduce((sum, { name, size }) => sum + 30 + name.length + size, 0);
  const end = entries.reduce((sum, { name }) => sum + 46 + name.length, start);
  const bytes = new Uint8Array(end + 22);
  const view = viewOf(bytes);
  let [local, listed] = [0, start];
  for (const { name, size, pieces } of entries) {
    let at = local + 30;
    for (const piece of [name, ...pieces]) {
      bytes.set(piece, at);
      at += piece.length;
    }
    const crc = crc32(named(bytes.subarray(at - size, at), ""));
    view.setUint32(local, 0x04034b50, true);
    COMMON_FIELDS.forEach((value, i) => {
      view.setUint16(local + 4 + 2 * i, value, true);
    });
    [crc, size, size, name.length].forEach((value, i) => {
      view.setUint32(local + 14 + 4 * i, value, true);
    });
    // The directory repeats the local header, and adds its position.
    view.setUint32(listed, 0x02014b50, true);
    view.setUint16(listed + 4, 20, true);
    bytes.copyWithin(listed + 6, local + 4, local + 30);
    view.setUint32(listed + 42, local, true);
    bytes.set(name, listed + 46);
    [local, listed] = [at, listed + 46 + name.length];
  }
  view.setUint32(end, 0x06054b50, true);
  view.setUint16(end + 8, entries.length, true);
  view.setUint16(end + 10, entries.length, true);
  view.setUint32(end + 12, end - start, true);
  view.setUint32(end + 16, start, true);
  return bytes;
}
