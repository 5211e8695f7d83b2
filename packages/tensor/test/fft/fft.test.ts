import { expectClose, expectSailsError, onEachBackend } from "@sails/tooling/testing";
import fc from "fast-check";
import { createRandom, fastFftLength, fft, ifft, irfft, rfft, tensor } from "../../src";

const random = createRandom(1);
const noise = (length) => Array.from({ length }, () => random.normal());

/** One bin of the transform, by its definition. */
function bin({ re, im }, k) {
  const sum = { re: 0, im: 0 };
  re.forEach((_, t) => {
    const angle = (-2 * Math.PI * ((k * t) % re.length)) / re.length;
    sum.re += re[t] * Math.cos(angle) - im[t] * Math.sin(angle);
    sum.im += re[t] * Math.sin(angle) + im[t] * Math.cos(angle);
  });
  return sum;
}

function expectBins(input, spectrum, bins) {
  const sums = bins.map((k) => bin(input, k));
  expectClose(
    bins.map((k) => [spectrum.re[k], spectrum.im[k]]),
    sums.map(({ re, im }) => [re, im]),
    1e-13,
  );
}

onEachBackend(() => {
  test("equals the definition at every length up to 130", () => {
    for (let length = 1; length <= 130; length++) {
      const input = { re: noise(length), im: noise(length) };
      expectBins(input, fft(input), [...input.re.keys()]);
    }
  });

  test.each([1000, 1024, 2048, 3125, 6561, 9973, 15_015, 60_000])(
    "equals it at length %d",
    (length) => {
      const input = { re: noise(length), im: noise(length) };
      const spectrum = fft(input);
      expectBins(input, spectrum, [0, 1, 17, 333, length >> 1, length - 1]);
      expectClose(ifft(spectrum), input, 1e-14);
    },
  );
});

test("real transforms are half of the complex one, and invert", () => {
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 700 }), (length) => {
      const input = noise(length);
      const [half, { re, im }] = [rfft(input), fft(input)];
      const bins = Math.floor(length / 2) + 1;
      expectClose(half, { re: re.slice(0, bins), im: im.slice(0, bins) }, 0);
      expectClose(irfft(half, { length }), input, 1e-14);
    }),
  );
});

test.each([64, 67])("rows of %d do not affect each other, whatever their scales", (length) => {
  const rows = Array.from({ length: 603 }, (_, row) =>
    noise(length).map((x) => x * 1e13 ** (row % 2)),
  );
  const all = fft(tensor(rows, [3, 201, length]));
  expect(all.shape).toEqual([3, 201, length]);
  for (const row of [0, 1, 400, 602]) {
    expect(all.pick(Math.floor(row / 201), row % 201)).toEqual(fft(rows[row]));
  }
});

test("length pads with zeros or cuts", () => {
  expect(fft([1, 2, 3], { length: 5 })).toEqual(fft([1, 2, 3, 0, 0]));
  expect(
    rfft(
      [
        [1, 2, 3],
        [4, 5, 6],
      ],
      { length: 2 },
    ),
  ).toEqual(
    rfft([
      [1, 2],
      [4, 5],
    ]),
  );
  expectClose(irfft({ re: [10, -2, -2], im: [9, 2, 9] }), [1, 2, 3, 4]);
});

test("fastFftLength gives the next length with factors 2, 3 and 5", () => {
  expect([1, 7, 11, 97, 1000, 61_000].map(fastFftLength)).toEqual([1, 8, 12, 100, 1000, 61_440]);
});

test("refuses empty rows and missing values", () => {
  expectSailsError(() => fft([]), "INVALID_SHAPE", /last axis/);
  expectSailsError(
    () =>
      fft([
        [1, 2],
        [NaN, 0],
      ]),
    "NOT_FINITE",
    /\[1, 0\]/,
  );
  expectSailsError(() => fft([1], { length: 0.5 }), "INVALID_OPTION", /length/);
});
