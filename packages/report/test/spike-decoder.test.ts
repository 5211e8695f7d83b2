import { createRandom, zeros } from "@sails/tensor";
import { checkAnalysis } from "../src/check";

const [BINS, UNITS] = [40, 10];
const apart = (a, b) => Math.min(Math.abs(a - b), BINS - Math.abs(a - b));
const rateOf = (unit, bin) =>
  0.2 + 15 * Math.exp(-0.5 * (apart(bin, (unit * BINS) / UNITS) / 2.5) ** 2);

/** Place cells on a circular track. The prediction is right; the likelihood is `shift(time)` bins off. */
function decode(width, shift, seconds = 12) {
  const [random, samples] = [createRandom(width * 1000), Math.round(seconds / width)];
  const [state, likelihood] = [zeros([samples, BINS]), zeros([samples, BINS])];
  for (let t = 0; t < samples; t++) {
    const place = (8 * t * width) % BINS;
    const counts = Array.from({ length: UNITS }, (_, unit) => {
      let count = 0;
      for (let wait = -Math.log(random.uniform()); wait < rateOf(unit, place) * width; count++)
        wait -= Math.log(random.uniform());
      return count;
    });
    for (let bin = 0; bin < BINS; bin++) {
      state.data[t * BINS + bin] = Math.exp(-0.5 * (apart(bin, place) / 1.5) ** 2);
      const rates = counts.map((_, unit) => rateOf(unit, (bin + shift(t * width)) % BINS) * width);
      likelihood.data[t * BINS + bin] = rates.reduce(
        (sum, rate, unit) => sum + counts[unit] * Math.log(rate) - rate,
        0,
      );
    }
  }
  return (options) =>
    checkAnalysis.analyze({ state, likelihood }, { log: true, sampleRate: 1 / width, ...options })
      .summary;
}

describe.each([1, 2, 10, 20, 50, 100])("a spike decoder in bins of %i ms", (milliseconds) => {
  const width = milliseconds / 1000;

  test("fits when it is right", () => {
    expect(decode(width, () => 0)()).toMatchObject({ verdict: "fit", periods: [], warnings: [] });
  });

  test("does not when it is half a track off", () => {
    const { verdict, findings } = decode(width, () => BINS / 2)();
    expect(verdict).toBe("misfit");
    expect(findings.join()).not.toMatch(/No period is flagged/);
  });

  test("is flagged where it is wrong for a while", () => {
    const { verdict, periods } = decode(width, (time) => (time >= 5 && time < 8 ? BINS / 2 : 0))();
    expect(verdict).toBe("partial misfit");
    expect(periods.every(({ start, end }) => start > 4.5 && end < 8.5)).toBe(true);
    expect(periods.reduce((sum, { start, end }) => sum + end - start, 0)).toBeGreaterThan(1);
  });
});

test("a contrast of 0 judges every bin, as version 0.1 did", () => {
  const summary = decode(0.002, () => BINS / 2)({ minContrast: 0 });
  expect(summary).toMatchObject({ informativeSamples: 6000, periods: [] });
});
