import { crc32, deflateRawSync } from "node:zlib";
import { complexTensor, tensor } from "@sails/tensor";
import { expectSailsError } from "@sails/tooling/testing";
import fc from "fast-check";
import { unzipSync } from "fflate";
import {
  decodeNpy,
  decodeNpz,
  encodeNpy,
  encodeNpz,
  openNpz,
  readArray,
  readRecording,
  readVariable,
} from "../src";
import { portableCrc32 } from "../src/bytes/checksums";
import { portableInflate } from "../src/bytes/inflate";
import { named } from "../src/bytes/source";
import { expectRefusal, fixture, fixturePath, ramp, range, valuesOf } from "./helpers";

// fixtures/make.py wrote the files, with NumPy, SciPy and h5py.
const CUBE = tensor(range(24), [2, 3, 4]).toArray();
const NAMES = ["Fz", "Cz", "Öz"];

function expectComplexCube({ shape, re, im }) {
  expect([shape, [...re], [...im].map((value) => value + 0)]).toEqual([
    [2, 3, 4],
    range(24),
    range(24).map((i) => 0 - 2 * i),
  ]);
}

test.each(["types.npz", "types.h5"])(
  "%s: every type and order gives the same numbers",
  async (name) => {
    const { complex, flags, names, pickled, ...numbers } = await readVariable(fixture(name));
    expect(Object.keys(numbers).length).toBeGreaterThanOrEqual(14);
    for (const [type, array] of Object.entries(numbers))
      expect([type, array.toArray()]).toEqual([type, CUBE]);
    expectComplexCube(complex);
    expect([[...flags.data], names, pickled ?? null]).toEqual([
      range(24).map((i) => i % 2),
      NAMES,
      null,
    ]);
  },
);

test("pickles and complex samples are refused", async () => {
  const bytes = fixture("types.npz");
  expectSailsError(() => decodeNpz(bytes), "UNSUPPORTED_FORMAT", /pickled/);
  await expectRefusal(
    readRecording(bytes, { variable: "pickled" }),
    "UNSUPPORTED_FORMAT",
    /pickled/,
  );
  await expectRefusal(
    readRecording(bytes, { variable: "complex" }),
    "INVALID_FILE",
    /real numbers.*complex/,
  );
});

test.each(["values5.mat", "values7.mat", "values73.mat"])(
  "%s: each class of value",
  async (name) => {
    const { cube, complex, text, rows, sparse, nested } = await readVariable(fixture(name));
    expect([cube.toArray(), text, rows]).toEqual([CUBE, "Öz", ["Fz", "FCz"]]);
    expectComplexCube(complex);
    expect(sparse.toArray()).toEqual([
      [0, 1.5, 0],
      [2, 0, 0],
    ]);
    expect([nested.runs[0].x.toArray(), nested.runs[1].shape]).toEqual([[[1, 2]], [0, 0]]);
    expect(await readArray(fixture(name), { variable: "nested.runs{1}.x" })).toEqual(
      nested.runs[0].x,
    );
    await expectRefusal(
      readArray(fixture(name)),
      "AMBIGUOUS_INPUT",
      /cube \(2 x 3 x 4\).*`variable`/,
    );
    await expectRefusal(
      readArray(fixture(name), { variable: "nested.runs{3}" }),
      "INVALID_OPTION",
      /list of 2 items/,
    );
  },
);

test("SAILS' HDF5 files are [signals, samples, trials]", async () => {
  const read = await readRecording(fixturePath("sails.h5"));
  expect([valuesOf(read), read.sampleRate]).toEqual([[ramp(), ramp({ trial: 1 })], 250]);
  const part = await readRecording(fixture("sails.h5"), {
    channels: [2, 0],
    start: 0.06,
    end: 0.072,
  });
  expect(valuesOf(part)).toEqual(
    [0, 1].map((trial) => ramp({ trial, channels: [2, 0], first: 15, count: 3 })),
  );
});

test("an HDF5 path finds a data set, with the rate and names around it", async () => {
  const path = fixturePath("groups.h5");
  const read = await readRecording(path, { variable: "/run.1/meg" });
  expect([valuesOf(read), read.sampleRate, read.channels]).toEqual([ramp(), 100, NAMES]);
  await expectRefusal(readRecording(path), "AMBIGUOUS_INPUT", /run.1.meg \(40 x 3\), run.2.meg/);
  await expectRefusal(
    readRecording(path, { variable: "run.2" }),
    "UNSUPPORTED_FORMAT",
    /filter other than gzip/,
  );
  await expectRefusal(
    readRecording(path, { variable: "elsewhere" }),
    "UNSUPPORTED_FORMAT",
    /a link/,
  );
  await expectRefusal(
    readRecording(fixture("sails.h5").subarray(0, 3000)),
    "INVALID_FILE",
    /is truncated/,
  );
});

test("MATLAB files give their recording without help", async () => {
  expect(valuesOf(await readRecording(fixture("osl.mat")))).toEqual(ramp());
  const old = await readRecording(fixture("level4.mat"));
  expect([valuesOf(old), old.sampleRate]).toEqual([ramp(), 200]);
  const cells = await readRecording(fixture("cells.mat"));
  expect([valuesOf(cells), cells.channels]).toEqual([
    [ramp(), ramp({ trial: 1, count: 25 })],
    NAMES,
  ]);
});

test("axes that the shape does not tell are asked for, or taken from the names", async () => {
  const square = tensor(range(600), [20, 30]);
  await expectRefusal(readRecording(encodeNpy(square)), "AMBIGUOUS_INPUT", /20 x 30.*`axes`/);
  await expectRefusal(
    readRecording(encodeNpy(tensor(range(600), [2, 100, 3]))),
    "AMBIGUOUS_INPUT",
    /`axes`/,
  );
  await expectRefusal(
    readRecording(encodeNpy(square), { axes: "samples" }),
    "INVALID_OPTION",
    /2 axes/,
  );
  const named = await readRecording(encodeNpz({ data: square, ch_names: range(30).map(String) }));
  expect(named.signal.shape).toEqual([30, 20]);
});

test("any order of axes, choice of channels and range of times, across tiles", async () => {
  const sizes = { trials: 2, channels: 3, samples: 50_000 };
  const ids = { trials: 1e6, channels: 1e5, samples: 1 };
  const orders = fc.shuffledSubarray(Object.keys(sizes), { minLength: 3 });
  const channels = fc.shuffledSubarray([0, 1, 2], { minLength: 1 });
  const property = fc.asyncProperty(
    orders,
    channels,
    fc.nat(49_000),
    fc.boolean(),
    async (axes, channels, start, fortran) => {
      const shape = axes.map((axis) => sizes[axis]);
      const [a, b, c] = (fortran ? axes.toReversed() : axes).map((axis) => [
        sizes[axis],
        ids[axis],
      ]);
      const data = new Float32Array(300_000);
      for (let i = 0, at = 0; i < a[0]; i++)
        for (let j = 0; j < b[0]; j++)
          for (let k = 0; k < c[0]; k++) data[at++] = i * a[1] + j * b[1] + k * c[1];
      const bytes = Buffer.from(encodeNpy({ shape, data }));
      if (fortran) bytes.write("True ", bytes.indexOf("False"));
      const { signal } = await readRecording(bytes, { axes: axes.join(), channels, start });
      const count = 50_000 - start;
      const expected = (i) =>
        1e6 * Math.floor(i / count / channels.length) +
        1e5 * channels[Math.floor(i / count) % channels.length] +
        start +
        (i % count);
      expect(signal.shape).toEqual([2, channels.length, count]);
      expect(signal.data.findIndex((value, i) => value !== expected(i))).toBe(-1);
    },
  );
  await fc.assert(property, { numRuns: 12 });
});

describe("writing", () => {
  const arrays = {
    values: tensor([1.5, NaN, -0, 4, 5, 6], [2, 3]),
    path: Int32Array.of(-1, 2),
    complex: complexTensor({ re: [1, 2], im: [3, 4] }),
    names: ["µ", "😀", ""],
    größe: 3,
    title: "a",
  };

  test("an archive reads back, here and in another zip reader", () => {
    const bytes = encodeNpz({ ...arrays, skipped: undefined });
    const read = decodeNpz(bytes);
    expect(read).toEqual({ ...arrays, path: tensor([-1, 2]), größe: tensor([3], []) });
    const files = unzipSync(bytes);
    expect(Object.keys(files)).toEqual(Object.keys(arrays).map((name) => `${name}.npy`));
    expect(decodeNpy(files["values.npy"])).toEqual(arrays.values);
  });

  test("a getter refuses another type, and a changed byte is noticed", () => {
    const bytes = encodeNpz(arrays);
    expect(openNpz(bytes).number("größe")).toBe(3);
    expectSailsError(() => openNpz(bytes).string("values"), "INVALID_FILE", /should hold text/);
    bytes[180] ^= 1;
    expectSailsError(() => decodeNpz(bytes), "INVALID_FILE", /checksum/);
  });

  test("the browser's expansion undoes zlib's, and stops at the stated size", () => {
    const bytes = Uint8Array.from(range(200_000), (i) => (i * i) >> 9);
    const stream = named(deflateRawSync(bytes), "a");
    expect(Buffer.compare(portableInflate(stream, bytes.length), bytes)).toBe(0);
    expect(portableInflate(stream, 1000)).toBeUndefined();
  });

  test("the browser's checksum is zlib's", () => {
    fc.assert(
      fc.property(
        fc.uint8Array(),
        fc.nat(),
        (bytes, start) => portableCrc32(bytes, start) === crc32(bytes, start) || bytes.length === 0,
      ),
    );
  });
});
