import { BLOCK_BYTES } from "../limits";
import { nativeCrc32 } from "../platform";
import { type ByteSource, viewOf } from "./source";

let crcTable: Int32Array | undefined;

/** The four tables of the slicing-by-4 algorithm, which takes four bytes in each step. */
function makeCrcTable(): Int32Array {
  const table = new Int32Array(1024);
  for (let i = 0; i < 1024; i++) {
    let crc = i < 256 ? i : table[i - 256];
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
    table[i] = crc;
  }
  return table;
}

/** Continues a CRC-32 over more bytes. */
export function portableCrc32(bytes: Uint8Array, start: number): number {
  const [table, view] = [(crcTable ??= makeCrcTable()), viewOf(bytes)];
  let [crc, i] = [~start, 0];
  for (; i + 4 <= bytes.length; i += 4) {
    crc ^= view.getInt32(i, true);
    crc =
      table[768 + (crc & 255)] ^
      table[512 + ((crc >>> 8) & 255)] ^
      table[256 + ((crc >>> 16) & 255)] ^
      table[crc >>> 24];
  }
  for (; i < bytes.length; i++) crc = table[(crc ^ bytes[i]) & 255] ^ (crc >>> 8);
  return ~crc >>> 0;
}

/** The checksum of a zip entry, continued from that of any bytes `before`. fflate verifies neither this nor {@link adler32}. */
export function crc32(source: ByteSource, before = 0): number {
  const update = nativeCrc32 ?? portableCrc32;
  let crc = before;
  for (let at = 0; at < source.size; at += BLOCK_BYTES) {
    crc = update(source.read(at, Math.min(BLOCK_BYTES, source.size - at)), crc);
  }
  return crc;
}

/** The checksum of a zlib stream (RFC 1950). */
export function adler32(bytes: Uint8Array): number {
  let [low, high] = [1, 0];
  // Runs this short keep both sums within 31 bits.
  for (let at = 0; at < bytes.length; at += 2048) {
    for (let i = at, end = Math.min(at + 2048, bytes.length); i < end; i++) {
      low += bytes[i];
      high += low;
    }
    low %= 65521;
    high %= 65521;
  }
  return high * 65536 + low;
}
