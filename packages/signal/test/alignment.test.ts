import { createRandom, matmul } from "@sails/tensor";
import { expectClose, referenceCase } from "@sails/tooling/testing";
import fc from "fast-check";
import {
  alignSigns,
  cleanRecording,
  covariance,
  embed,
  mirrorEnds,
  nonnegativeFactors,
} from "../src";

const range = (length) => Array.from({ length }, (_, i) => i);

test("signs agree with osl-dynamics, from a signal or its embedded covariance", () => {
  const {
    input: { template, signal, embeddings },
    expected,
  } = referenceCase("statistics", "sign alignment");
  for (const given of [template, covariance(embed(template, { embeddings }).embedded)])
    expect(alignSigns([signal], { template: given, embeddings }).signs.toArray()).toEqual([
      expected.signs,
    ]);
});

test("any flips are undone, also by a saved template", () => {
  fc.assert(
    fc.property(
      fc.nat(),
      fc.array(fc.constantFrom(1, -1), { minLength: 6, maxLength: 6 }),
      (seed, flips) => {
        const random = createRandom(seed);
        const mixing = random.normals([6, 6]);
        const [a, b] = [0, 1].map(() => matmul(mixing, random.normals([6, 2000])).toArray());
        const { template } = alignSigns([a], { embeddings: 3 });
        const { signs, after } = alignSigns(
          [b.map((row, c) => row.map((value) => value * flips[c]))],
          { template },
        );
        expect(signs.toArray()).toEqual([flips.map((flip) => flip * flips[0])]);
        expect(after[0]).toBeGreaterThan(0.9);
      },
    ),
    { seed: 1, numRuns: 20 },
  );
});

test("non-negative factors are the bands that made the spectra", () => {
  const profiles = [8, 24].map((center) =>
    range(32).map((bin) => Math.max(0, 1 - Math.abs(bin - center) / 6)),
  );
  const weights = [
    [1, 0],
    [0, 2],
    [3, 1],
    [0.5, 0.5],
  ];
  const found = nonnegativeFactors(matmul(weights, profiles), { components: 2 });
  expectClose(found.profiles, profiles, 1e-4);
  expectClose(found.weights, weights, 1e-4);
});

test("the ends are mirrored without repeating them", () => {
  expect(mirrorEnds([[1, 2, 3]], { samples: 3 })[0].toArray()).toEqual([
    [2, 3, 2, 1, 2, 3, 2, 1, 2],
  ]);
});

test("filtered epochs have the same variance near their ends as in the middle", () => {
  const signal = createRandom(1).normals([600, 1, 250]);
  const variances = (options) => {
    const { trials } = cleanRecording({ signal, sampleRate: 250 }, { band: [1, 45], ...options });
    const at = (t) => trials.reduce((sum, { data }) => sum + data[t] ** 2, 0);
    return [5, 10, 20, 240].map((t) => at(t) / at(125));
  };
  for (const ratio of variances({})) expect(Math.abs(ratio - 1)).toBeLessThan(0.25);
  expect(Math.max(...variances({ reflectEnds: true }))).toBeGreaterThan(1.5);
});
