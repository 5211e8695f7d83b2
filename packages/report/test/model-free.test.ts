import { readRecording } from "@sails/io";
import { createRandom, irfft } from "@sails/tensor";
import { dataPath, testWithData } from "@sails/tooling/testing";
import { groupAnalysis, recordingMeasures, spectrumAnalysis, synchronyAnalysis } from "../src";

const range = (length) => Array.from({ length }, (_, i) => i);

/** 30 s at 100 Hz, with the density `shape(f)`. */
function colored(seed, channels, shape) {
  const random = createRandom(seed);
  const part = () =>
    range(1501).map((bin) => (bin === 0 ? 0 : Math.sqrt(shape(bin / 30)) * random.normal()));
  return {
    sampleRate: 100,
    signal: range(channels).map(() => Array.from(irfft({ re: part(), im: part() }).data)),
  };
}
const hasPeak = ({ summary }) => summary.fits.some(({ peaks }) => peaks.length > 0);

test.each([
  ["a power law", (f) => 1 / f],
  ["a steep one", (f) => f ** -2.5],
  ["a knee", (f) => 1 / (64 + f * f)],
  ["a floor of white noise", (f) => f ** -2 + 0.005],
])("%s has a peak in few draws", (_, shape) => {
  expect(
    range(40).filter((seed) => hasPeak(spectrumAnalysis.analyze(colored(seed, 4, shape)))).length,
  ).toBeLessThan(5);
});

test("a rhythm and the exponent beneath it are found", () => {
  const { summary } = spectrumAnalysis.analyze(
    colored(1, 1, (f) => f ** -1.5 * (1 + 8 * Math.exp(-((f - 11) ** 2) / 2))),
  );
  expect(summary.fits[0]).toMatchObject({
    exponent: expect.closeTo(1.5, 0.6),
    peaks: [{ frequency: expect.closeTo(11, 0) }],
  });
  expect(summary.findings[0]).toMatch(/^A peak at 1[01]/);
});

testWithData("the alpha rhythm of a person with closed eyes is at 10.5 Hz", async () => {
  const { summary } = spectrumAnalysis.analyze(await readRecording(dataPath("cohort/S003R02.edf")));
  expect(Number(/peak at ([\d.]+) Hz/.exec(summary.findings[0])[1])).toBeCloseTo(10.5, 0);
});

test("the effects of events reach a study's test", () => {
  const members = range(7).map((seed) => {
    const { signal, sampleRate } = colored(seed, 2, () => 1e4);
    const events = [5, 15, 25].map((second) => ({
      label: "task",
      sample: 100 * second,
      duration: 5,
    }));
    signal[0] = signal[0].map(
      (value, t) => value + (t % 1000 >= 500 ? 3 * Math.sin(0.4 * Math.PI * t) : 0),
    );
    return {
      ...recordingMeasures(
        spectrumAnalysis.analyze({ signal, sampleRate, events }, { regressors: ["task"] }),
      ),
      name: `s${seed}`,
    };
  });
  const result = groupAnalysis.analyze({ members });
  expect(result.summary.contrasts[0].differences.map(({ at }) => at)).toContainEqual({
    after: "task",
    frequency: 20,
    channel: "ch1",
  });
  expect(groupAnalysis.render(result)).toMatch(/Group spectra/);
});

test("synchrony names a lagged rhythm, and neither hum nor mixing", () => {
  const recording = (seed, gain) => {
    const [rhythm] = colored(seed + 100, 1, (f) => Math.exp(-((f - 10) ** 2) / 2)).signal;
    const [a, b, c] = colored(seed, 3, (f) => 1 / f).signal;
    const hum = (t, phase) => 0.05 * Math.sin(0.8 * Math.PI * t + phase);
    const signal = [
      a.map((x, t) => x + gain * rhythm[t] + hum(t, 0)),
      b.map((x, t) => x + gain * (rhythm[t - 2] ?? 0) + hum(t, 1)),
      c.map((x, t) => x + a[t]),
    ];
    return { signal, sampleRate: 125 };
  };
  const result = synchronyAnalysis.analyze(recording(1, 1));
  expect(result.summary.pairs[0]).toMatchObject({ channels: ["ch1", "ch2"], band: "alpha" });
  expect(synchronyAnalysis.render(result)).toMatch(/Significant pairs/);
  expect(
    range(20).filter(
      (seed) =>
        synchronyAnalysis.analyze(recording(seed, 0), { band: [1, 60], surrogates: 199 }).summary
          .pairs.length > 0,
    ).length,
  ).toBeLessThan(4);
  const members = range(3).map((seed) => ({
    ...recordingMeasures(synchronyAnalysis.analyze(recording(seed, 1))),
    name: `s${seed}`,
  }));
  expect(groupAnalysis.render(groupAnalysis.analyze({ members }))).toMatch(/Group synchrony/);
});

test("synchrony warns of mixing that the amplifier delays by a fraction of a sample", () => {
  const [source, own] = createRandom(2).normals([2, 6000]).toArray();
  const checksAt = (delay) =>
    synchronyAnalysis
      .analyze({
        signal: [
          source,
          own.map((x, t) => 0.1 * x + delay(source[t], source[t - 1] ?? 0, source[t - 5] ?? 0)),
        ],
        sampleRate: 160,
      })
      .summary.checks.map(({ name }) => name);
  expect(checksAt((now, last) => 0.9 * now + 0.1 * last)).toContain("Size of the lags");
  expect(checksAt((_, __, earlier) => earlier)).not.toContain("Size of the lags");
});
