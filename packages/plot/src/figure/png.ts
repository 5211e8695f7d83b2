import { gzipSync } from "fflate";
import { deflateRows } from "./deflate";

/** PNG and gzip share their CRC-32, which fflate gives only in a gzip file's trailer, little-endian. */
const checksumOf = (bytes: Uint8Array): Uint8Array =>
  gzipSync(bytes, { level: 0 }).slice(-8, -4).reverse();

const bigEndian = (value: number): number[] =>
  [24, 16, 8, 0].map((shift) => (value >>> shift) & 255);

/** A chunk as a string of byte values, which is what `btoa` takes. */
function chunk(type: string, content: ArrayLike<number>): string {
  const bytes = new Uint8Array(content.length + 12);
  bytes.set([...bigEndian(content.length), ...Array.from(type, (letter) => letter.charCodeAt(0))]);
  bytes.set(content, 8);
  bytes.set(checksumOf(bytes.subarray(4, -4)), bytes.length - 4);
  let written = "";
  for (let i = 0; i < bytes.length; i += 8192) {
    written += String.fromCharCode.apply(
      undefined,
      bytes.subarray(i, i + 8192) as unknown as number[],
    );
  }
  return written;
}

/** A PNG data URL of `pixels`, row by row from the top, which index the RGB `palette`. */
export function pngAddress(
  pixels: Uint8Array,
  width: number,
  palette: readonly (readonly number[])[],
): string {
  const height = pixels.length / width;
  // Each row starts with its filter type, here 0 for none.
  const rows = new Uint8Array(height * (width + 1));
  for (let y = 0; y < height; y++) {
    rows.set(pixels.subarray(y * width, (y + 1) * width), y * (width + 1) + 1);
  }
  const eightBitIndexed = [8, 3, 0, 0, 0];
  const file =
    "\x89PNG\r\n\x1a\n" +
    chunk("IHDR", [...bigEndian(width), ...bigEndian(height), ...eightBitIndexed]) +
    chunk("PLTE", palette.flat()) +
    chunk("IDAT", deflateRows(rows, width + 1)) +
    chunk("IEND", []);
  return `data:image/png;base64,${btoa(file)}`;
}
