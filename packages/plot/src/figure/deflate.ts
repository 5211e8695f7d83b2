// A zlib stream (RFC 1950 and 1951) for the rows of a heat map. Their only long repeats are runs of
// one color and copies of the row above, so no search is needed. A general compressor, which
// searches, took a tenth of a whole wavelet command.

const [SHORTEST, LONGEST] = [4, 258];
const END_OF_BLOCK = 256;

class BitWriter {
  private pending = 0;
  private count = 0;
  private length = 0;

  constructor(private readonly bytes: Uint8Array) {}

  /** Writes up to 16 bits, the lowest first. */
  write(value: number, bits: number): void {
    this.pending |= value << this.count;
    for (this.count += bits; this.count >= 8; this.count -= 8) {
      this.bytes[this.length++] = this.pending;
      this.pending >>>= 8;
    }
  }

  /** Fills up the last byte. */
  align(): void {
    this.write(0, -this.count & 7);
  }

  written(): Uint8Array {
    return this.bytes.subarray(0, this.length);
  }
}

/** Huffman codes are written from their highest bit. */
function reversed(code: number, bits: number): number {
  let result = 0;
  for (let i = 0; i < bits; i++) result = (result << 1) | ((code >> i) & 1);
  return result;
}

/** The fixed codes of bytes and lengths, as `[code, bits]` (RFC 1951, 3.2.6). */
const CODES = Array.from({ length: 286 }, (_, symbol) => {
  const [first, bits] =
    symbol < 144 ? [48, 8] : symbol < 256 ? [256, 9] : symbol < 280 ? [-256, 7] : [-88, 8];
  return [reversed(first + symbol, bits), bits];
});

function writeSymbol(out: BitWriter, symbol: number): void {
  out.write(CODES[symbol][0], CODES[symbol][1]);
}

/** Lengths have 4 symbols for each doubling, and distances 2. Extra bits give the rest (3.2.5). */
function writeCopy(out: BitWriter, length: number, distance: number): void {
  const lengthBits = length === LONGEST ? 0 : Math.max(0, 29 - Math.clz32(length - 3));
  writeSymbol(out, length === LONGEST ? 285 : 257 + 4 * lengthBits + ((length - 3) >> lengthBits));
  out.write((length - 3) & ((1 << lengthBits) - 1), lengthBits);
  const distanceBits = Math.max(0, 30 - Math.clz32(distance - 1));
  out.write(reversed(2 * distanceBits + ((distance - 1) >> distanceBits), 5), 5);
  out.write((distance - 1) & ((1 << distanceBits) - 1), distanceBits);
}

/** How many bytes from `at` on repeat those `distance` before them. */
function repeated(bytes: Uint8Array, at: number, distance: number): number {
  const most = at < distance ? 0 : Math.min(LONGEST, bytes.length - at);
  let length = 0;
  while (length < most && bytes[at + length] === bytes[at + length - distance]) length++;
  return length;
}

function adler32(bytes: Uint8Array): number {
  let low = 1;
  let high = 0;
  for (let i = 0; i < bytes.length; i++) {
    low = (low + bytes[i]) % 65521;
    high = (high + low) % 65521;
  }
  return (high << 16) | low;
}

/** Compresses rows of `stride` bytes, at most 32,768. */
export function deflateRows(bytes: Uint8Array, stride: number): Uint8Array {
  const out = new BitWriter(new Uint8Array(Math.ceil((9 * bytes.length) / 8) + 16));
  // The header, and then one last block with fixed codes.
  out.write(0x0178, 16);
  out.write(0b011, 3);
  for (let at = 0; at < bytes.length;) {
    const above = repeated(bytes, at, stride);
    const run = above === LONGEST ? 0 : repeated(bytes, at, 1);
    const length = Math.max(above, run);
    if (length < SHORTEST) writeSymbol(out, bytes[at]);
    else writeCopy(out, length, run === length ? 1 : stride);
    at += length < SHORTEST ? 1 : length;
  }
  writeSymbol(out, END_OF_BLOCK);
  out.align();
  const checksum = adler32(bytes);
  for (const shift of [24, 16, 8, 0]) out.write((checksum >>> shift) & 255, 8);
  return out.written();
}
