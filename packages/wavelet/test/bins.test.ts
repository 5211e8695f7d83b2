import { createRandom } from "@sails/tensor";
import { expectClose, expectSailsError, onEachBackend } from "@sails/tooling/testing";
import fc from "fast-check";
import { morlet } from "../src";

const bank = { sampleRate: 100, frequencies: [2, 11, 40] };

onEachBackend(() => {
  test("a bin holds the mean of its samples, wherever the transform's blocks end", () => {
    const edges = fc.uniqueArray(fc.integer({ min: 0, max: 3000 }), {
      minLength: 2,
      maxLength: 200,
      size: "max",
    });
    const output = fc.constantFrom("power", "amplitude");
    fc.assert(
      fc.property(fc.integer({ min: 1, max: 3 }), edges, output, (channels, unsorted, kept) => {
        const signal = createRandom(channels).normals([channels, 3000]);
        const bins = unsorted.toSorted((a, b) => a - b);
        const expected = morlet(signal, { ...bank, output: kept })
          .toArray()
          .map((rows) =>
            rows.map((row) =>
              bins
                .slice(1)
                .map((end, i) => row.slice(bins[i], end).reduce((a, b) => a + b) / (end - bins[i])),
            ),
          );
        expectClose(morlet(signal, { ...bank, output: kept, bins }), expected, 1e-12);
      }),
      {
        numRuns: 25,
        examples: [
          [1, [0, 3000], "power"],
          [3, [...Array(3001).keys()], "power"],
        ],
      },
    );
  });
});

test.each([
  [{ bins: [5] }, /two or more/],
  [{ bins: [5, 5] }, /rising/],
  [{ bins: [0, 0.5] }, /whole/],
  [{ bins: [-1, 4] }, /from 0/],
  [{ bins: [0, 501] }, /to 500/],
  [{ bins: [0, 9], decimation: 2 }, /leave out `decimation`/],
  [{ bins: [0, 9], output: "phase" }, /"power" or "amplitude"/],
])("refuses %j", (options, message) => {
  const transform = () => morlet(createRandom(0).normals([500]), { ...bank, ...options });
  expectSailsError(transform, "INVALID_OPTION");
  expect(transform).toThrow(message);
});
