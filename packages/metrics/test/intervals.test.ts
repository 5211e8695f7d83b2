import { jackknifeFits, fitMvar } from "@sails/mvar";
import { createRandom } from "@sails/tensor";
import { expectClose, expectSailsError, onEachBackend } from "@sails/tooling/testing";
import { fourierSpectrum, generalizedPdc, generalizedPdcIntervals, measureIntervals } from "../src";

const where = { sampleRate: 100, frequencies: Array.from({ length: 101 }, (_, i) => i / 2) };
const measure = (fit) => generalizedPdc(fourierSpectrum(fit, where));
/** Student's t on 5 degrees of freedom, at 0.95. */
const CRITICAL = 2.015048373333024;

onEachBackend(() => {
  test.each([1, 2, 3, 4, 21])(
    "intervals of %i channels follow the jackknife's formula",
    (channels) => {
      const signal = createRandom(channels).normals([channels, 600]);
      const options = { order: 2, blocks: 6, confidence: 0.9 };
      const rootsOf = (fit) => measure(fit).data.map(Math.sqrt);
      const others = jackknifeFits(signal, { order: 2, blocks: 6 }).map(rootsOf);
      const [lower, upper] = [-1, 1].map((side) =>
        rootsOf(fitMvar(signal, { order: 2 })).map((root, at) => {
          const mean = others.reduce((sum, values) => sum + values[at], 0) / 6;
          const scatter = others.reduce((sum, values) => sum + (values[at] - mean) ** 2, 0);
          return Math.max(0, root + side * CRITICAL * Math.sqrt((5 / 6) * scatter)) ** 2;
        }),
      );

      const general = measureIntervals(signal, { ...options, measure });
      expectClose(general.lower.data, lower, 1e-10);
      expectClose(general.upper.data, upper, 1e-10);
      const fused = generalizedPdcIntervals(signal, { ...options, ...where });
      expect(fused.upper.shape).toEqual([101, channels, channels]);
      expectClose(fused.lower.data, lower, 1e-10);
      expectClose(
        fused.upper.data,
        upper.map((value) => Math.min(1, value)),
        1e-10,
      );
    },
  );
});

test("frequencies beyond the Nyquist frequency are refused", () => {
  const options = { order: 1, sampleRate: 100, frequencies: [51] };
  expectSailsError(
    () => generalizedPdcIntervals(createRandom(0).normals([2, 200]), options),
    "INVALID_OPTION",
  );
});
