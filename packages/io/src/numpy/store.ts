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
 * An uncompressed zip archive, as the files' own pieces with headers between them. fflate's writer
 * would copy each array twice, and its CRC-32 is slow.
 */
export function storeZip(files: readonly StoredFile[]): Uint8Array[] {
  const [content, directory]: Uint8Array[][] = [[], []];
  let [position, listed] = [0, 0];
  for (const { name, pieces } of files) {
    const encoded = new TextEncoder().encode(name);
    const size = pieces.reduce((sum, { length }) => sum + length, 0);
    const crc = pieces.reduce((sofar, piece) => crc32(named(piece, ""), sofar), 0);
    const [header, entry] = [new Uint8Array(30), new Uint8Array(46)];
    const [local, central] = [viewOf(header), viewOf(entry)];
    local.setUint32(0, 0x04034b50, true);
    COMMON_FIELDS.forEach((value, i) => {
      local.setUint16(4 + 2 * i, value, true);
    });
    [crc, size, size, encoded.length].forEach((value, i) => {
      local.setUint32(14 + 4 * i, value, true);
    });
    // The directory repeats the local header, and adds its position.
    central.setUint32(0, 0x02014b50, true);
    central.setUint16(4, 20, true);
    entry.set(header.subarray(4), 6);
    central.setUint32(42, position, true);
    content.push(header, encoded, ...pieces);
    directory.push(entry, encoded);
    position += header.length + encoded.length + size;
    listed += entry.length + encoded.length;
  }
  const end = new Uint8Array(22);
  const view = viewOf(end);
  view.setUint32(0, 0x06054b50, true);
  view.setUint16(8, files.length, true);
  view.setUint16(10, files.length, true);
  view.setUint32(12, listed, true);
  view.setUint32(16, position, true);
  return content.concat(directory, [end]);
}
