import { createRandom, tensor } from "@sails/tensor";
import { referenceFile } from "@sails/tooling/testing";
import fc from "fast-check";
import {
  bootstrap,
  criticalT,
  designMatrix,
  jackknife,
  linearModel,
  neighborsOf,
  permutationTest,
} from "../src";

const reference = referenceFile("statistics");

const range = (length) => Array.from({ length }, (_, i) => i);
const close = (actual, expected, digits = 9) =>
  expect(Array.from(actual)).toEqual(
    Array.from(expected, (value) => expect.closeTo(value, digits)),
  );
const share = (draws, happens) => range(draws).filter(happens).length / draws;

describe("agrees with MNE and statsmodels", () => {
  test("maximum statistic", () => {
    const { input, expected } = reference["one sample, maximum statistic"];
    const { t, adjustedPValues } = permutationTest(input.values);
    close(t.data, expected.t.flat());
    close(adjustedPValues.data, expected.adjustedPValues.flat());
  });

  test("clusters", () => {
    const { input, expected } = reference["one sample, clusters"];
    const { clusters } = permutationTest(input.values, {
      correction: "cluster",
      threshold: input.threshold,
    });
    close(
      clusters.map(({ mass }) => mass),
      expected.masses,
    );
    close(
      clusters.map(({ pValue }) => pValue),
      expected.pValues,
    );
  });

  test.each([permutationTest, linearModel])("a group with a covariate (%#)", (fit) => {
    const {
      input: { values, ...options },
      expected,
    } = reference["group with a covariate"];
    close(fit(values, options).effect.data, expected.effect);
    close(fit(values, options).t.data, expected.t);
  });

  test("intervals and F, from SciPy", () => {
    expect(criticalT(7)).toBeCloseTo(2.3646242510102993, 8);
    const values = [1, 3, 2, 5, 7, 4, 9, 12, 8];
    const welch = linearModel(values, { groups: [0, 0, 0, 0, 1, 1, 1, 1, 1] });
    close([welch.t.data[0], welch.pValues.data[0]], [3.3684542011098015, 0.01317152157376234]);
    const design = designMatrix({ site: [..."aaabbbccc"] });
    const anova = linearModel(values, { design, contrast: "site" });
    close(
      [anova.t.data[0] ** 2, anova.pValues.data[0]],
      [17.347826086956527, 0.0032048647987997086],
    );
  });
});

describe("designs", () => {
  test("coefficients are differences and slopes, also beside an interaction", () => {
    const [group, age] = [[..."bbbaaa"], [1, 2, 3, 1, 2, 3]];
    const design = designMatrix(
      { group, age },
      { terms: ["group", "age", "group:age"], levels: { group: ["a"] } },
    );
    const values = age.map((years, i) =>
      group[i] === "b" ? 5 + 3 * (years - 2) : 1 + (years - 2),
    );
    close(linearModel(values, { design, contrast: "group" }).betas.data, [3, 4, 2, 2]);
    expect(design.names[1]).toBe("group: b − a");
  });

  test.each([
    [{ a: [1, 2, 3, 5, 4], b: [0, 1, 0, 0, 1], c: [2, 4, 6, 10, 8] }, /c is a combination of a,/],
    [{ a: [0.1, 0.1, 0.1] }, /a is the same for all/],
    [{ a: [1, 2] }, /needs more subjects/],
  ])("a rank-deficient one names its cause (%#)", (columns, cause) =>
    expect(() => designMatrix(columns)).toThrow(cause),
  );
});

function orders(items) {
  return items.length === 0
    ? [[]]
    : items.flatMap((item, i) => orders(items.toSpliced(i, 1)).map((rest) => [item, ...rest]));
}

test("Freedman-Lane equals refitting every permutation of the nuisance's residuals", () => {
  const random = createRandom(3);
  const [values, [x, z]] = [random.normals([6]).toArray(), random.normals([2, 6]).toArray()];
  const options = { design: x.map((value, i) => [1, value, z[i]]), contrast: [0, 1, 0] };
  const [level, slope] = linearModel(values, {
    design: z.map((value) => [1, value]),
    contrast: [1, 0],
  }).betas.data;
  const residuals = values.map((value, i) => value - level - slope * z[i]);
  const all = orders(residuals).map((shuffled) =>
    Math.abs(linearModel(shuffled, options).t.data[0]),
  );
  const { pValues, exact, permutations } = permutationTest(values, options);
  expect([exact, permutations]).toEqual([true, 720]);
  expect(pValues.data[0]).toBeCloseTo(all.filter((t) => t >= all[0] * (1 - 1e-9)).length / 720, 12);
});

test("permuting within each subject's pair is the paired test, and whole blocks that of their means", () => {
  const values = createRandom(4).normals([16, 5]).toArray();
  const [blocks, second] = [range(16).map((i) => i >> 1), range(16).map((i) => i % 2)];
  const perSubject = (sign) =>
    range(8).map((i) => values[2 * i + 1].map((value, at) => value + sign * values[2 * i][at]));
  const design = designMatrix({ second, subject: blocks.map(String) });
  const [within, paired] = [
    permutationTest(values, { design, contrast: "second", blocks }),
    permutationTest(perSubject(-1)),
  ];
  close(within.t.data, paired.t.data);
  close(within.adjustedPValues.data, paired.adjustedPValues.data);
  const between = permutationTest(values, {
    groups: blocks.map((block) => Number(block < 4)),
    blocks,
  });
  expect([between.exact, between.permutations]).toEqual([true, 70]);
});

test("TFCE equals the sum over many thresholds, with any adjacency", () => {
  fc.assert(
    fc.property(fc.nat(), (seed) => {
      const values = createRandom(seed).normals([6, 3, 5]);
      const options = { adjacency: [[[2], [], []], true], permutations: 1 };
      const { t, enhanced } = permutationTest(values, { ...options, correction: "tfce" });
      const sums = new Float64Array(15);
      const levels = [0, ...t.data.map(Math.abs).sort()];
      levels.slice(1).forEach((top, i) => {
        const { clusters } = permutationTest(values, {
          ...options,
          correction: "cluster",
          threshold: (levels[i] + top) / 2,
        });
        for (const { indices } of clusters)
          for (const at of indices)
            sums[at] += (Math.sqrt(indices.length) * (top ** 3 - levels[i] ** 3)) / 3;
      });
      close(enhanced.data, sums, 7);
    }),
    { seed: 1, numRuns: 15 },
  );
});

test("clusters follow the neighbors of channels", () => {
  const values = range(8).map((i) => [5 + i / 9, (i % 2) - 0.5, 5 - i / 9]);
  const sizes = (adjacency) =>
    permutationTest(values, { correction: "cluster", adjacency }).clusters.map(
      ({ indices }) => indices.length,
    );
  expect(sizes([true])).toEqual([1, 1]);
  expect(
    sizes([
      neighborsOf([
        [0, 0],
        [9, 9],
        [0, 1],
      ]),
    ]),
  ).toEqual([2]);
});

describe("without an effect, each test finds one in about 1 draw of 20", () => {
  const group = range(20).map((i) => (i < 8 ? "a" : "b"));
  const confounded = (random) => {
    const age = group.map((label) => 2 * Number(label === "a") + random.normal());
    return [
      age.map((years) => range(12).map(() => 3 * years + random.normal())),
      { design: designMatrix({ group, age }), contrast: "group" },
    ];
  };
  const repeated = (random) => {
    const levels = random.normals([10]).data;
    return [
      group.map((_, i) => range(12).map(() => 3 * levels[i >> 1] + random.normal())),
      { groups: group.map((label) => Number(label === "a")), blocks: group.map((_, i) => i >> 1) },
    ];
  };
  test.each([
    ...["maximum", "cluster", "tfce", "fdr"].map((correction) => [
      `a confounded group, by ${correction}`,
      confounded,
      { correction },
    ]),
    ["a confounded group, by signs", confounded, { shuffle: "signs" }],
    ["groups with repeated measures", repeated, {}],
    [
      "an F test",
      (random) => [
        random.normals([15, 12]),
        { design: designMatrix({ site: [..."abc".repeat(5)] }), contrast: "site" },
      ],
      {},
    ],
  ])("%s", (_, draw, more) => {
    const rate = share(400, (seed) => {
      const [values, options] = draw(createRandom(seed));
      return permutationTest(values, {
        ...options,
        ...more,
        permutations: 300,
        seed: seed + 1000,
      }).adjustedPValues.data.some((p) => p <= 0.05);
    });
    // 0.05 with three binomial standard errors.
    expect(Math.abs(rate - 0.05)).toBeLessThan(0.033);
  });
});

describe("intervals", () => {
  const meanOf = (values) => (indices) =>
    indices.reduce((sum, i) => sum + values[i], 0) / indices.length;
  const covers = ({ lower, upper }, truth) => lower.data[0] <= truth && truth <= upper.data[0];

  test("the jackknife of a mean is its t interval", () => {
    const values = createRandom(1).normals([9]).data;
    const [ours, exact] = [jackknife(9, meanOf(values)), linearModel(tensor(values))];
    close([ours.lower.data[0], ours.upper.data[0]], [exact.lower.data[0], exact.upper.data[0]]);
  });

  test("those of an effect size, and of a skewed mean, cover the truth", () => {
    const sizes = linearModel(
      tensor(
        createRandom(2)
          .normals([20, 2000])
          .data.map((z) => z + 0.8),
        [20, 2000],
      ),
    );
    expect(
      share(
        2000,
        (at) => sizes.effectSizeLower.data[at] < 0.8 && sizes.effectSizeUpper.data[at] > 0.8,
      ),
    ).toBeCloseTo(0.95, 1.5);
    const skewed = (seed) =>
      createRandom(seed)
        .normals([150])
        .data.map((z) => z * z);
    expect(
      share(200, (seed) => covers(bootstrap(150, meanOf(skewed(seed)), { resamples: 1000 }), 1)),
    ).toBeGreaterThan(0.9);
  });

  test("blocks allow for dependence", () => {
    const slow = (seed) => {
      let state = 0;
      return createRandom(seed)
        .normals([1000])
        .data.map((z) => (state = 0.8 * state + z));
    };
    const rate = (interval) => share(100, (seed) => covers(interval(meanOf(slow(seed))), 0));
    expect(rate((mean) => bootstrap(1000, mean, { resamples: 100 }))).toBeLessThan(0.7);
    expect(
      rate((mean) => bootstrap(1000, mean, { resamples: 100, blockLength: 50 })),
    ).toBeGreaterThan(0.85);
    expect(rate((mean) => jackknife(1000, mean, { blocks: 10 }))).toBeGreaterThan(0.88);
  });
});
