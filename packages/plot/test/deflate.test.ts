import { inflateSync } from "node:zlib";
import fc from "fast-check";
import { deflateRows } from "../src/figure/deflate";

const restored = (bytes, stride) => new Uint8Array(inflateSync(deflateRows(bytes, stride)));

test("zlib restores runs of any length, in rows of any width", () => {
  const runs = fc.array(fc.tuple(fc.nat(255), fc.oneof(fc.nat(5), fc.nat(600))));
  fc.assert(
    fc.property(runs, fc.integer({ min: 1, max: 20_001 }), (parts, stride) => {
      const row = parts.flatMap(([value, length]) => Array(length).fill(value));
      const bytes = Uint8Array.from(
        { length: 2.5 * stride },
        (_, i) => row[i % stride] ?? i % stride,
      );
      expect(Buffer.compare(restored(bytes, stride), bytes)).toBe(0);
    }),
  );
  for (let length = 0; length < 300; length++)
    expect(restored(new Uint8Array(length), 500)).toEqual(new Uint8Array(length));
});

test("bytes with the longest codes fit, and repeated rows take little room", () => {
  const rowsOf = (count) => Uint8Array.from({ length: 1000 * count }, (_, i) => 144 + (i % 100));
  expect(restored(rowsOf(1), 1000)).toEqual(rowsOf(1));
  expect(deflateRows(rowsOf(100), 1000).length).toBeLessThan(2500);
});
