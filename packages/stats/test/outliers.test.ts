import { createRandom } from "@sails/tensor";
import { expectNear } from "@sails/tooling/testing";
import { gesd } from "../src";

// Rosner (1983), with the results that the NIST handbook prints in section 1.3.5.17.3.
const ROSNER =
  "-0.25 0.68 0.94 1.15 1.20 1.26 1.26 1.34 1.38 1.43 1.49 1.49 1.55 1.56 1.58 1.65 1.69 1.70 1.76 1.77 1.81 1.91 1.94 1.96 1.99 2.06 2.09 2.10 2.14 2.15 2.23 2.24 2.26 2.35 2.37 2.40 2.47 2.54 2.62 2.64 2.90 2.92 2.92 2.93 3.21 3.26 3.30 3.59 3.68 4.30 4.64 5.34 5.42 6.01"
    .split(" ")
    .map(Number);

test("three outliers that mask each other are all found", () => {
  const { outliers, statistics, criticalValues } = gesd([NaN, ...ROSNER]);
  expect(outliers).toEqual([54, 53, 52]);
  expectNear(statistics.slice(0, 4), [3.118, 2.942, 3.179, 2.81], 1e-3);
  expectNear(criticalValues.slice(0, 4), [3.158, 3.151, 3.143, 3.136], 1e-3);
});

test.each(["both", "above", "below"])(
  "normal values have outliers %s in about 1 draw of 20",
  (side) => {
    const random = createRandom(0);
    const found = Array.from(
      { length: 500 },
      () => gesd(random.normals([40]), { side }).outliers.length,
    );
    expect(Math.abs(found.filter(Boolean).length - 25)).toBeLessThan(15);
  },
);
