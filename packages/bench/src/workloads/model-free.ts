import { synchrony } from "@sails/metrics";
import { parameterizeSpectra } from "@sails/signal";
import { createRandom, tensor, zeros } from "@sails/tensor";
import { linspace, noise, workload } from "./workload";

const MEASURES = [
  "coherence",
  "imaginaryCoherence",
  "plv",
  "ciplv",
  "ppc",
  "pli",
  "dpli",
  "wpli",
  "debiasedWpli",
] as const;

/** All phase measures of 64 channels over 200 trials of 2 s, from 1 to 100 Hz. */
export const phaseMeasures = workload({
  flops: 16 * 200 * 199 * 2080,
  tolerance: 1e-9,
  input: () => ({ signal: noise(200, 64, 500) }),
  run: ({ signal }) =>
    synchrony(signal, { sampleRate: 250, measures: MEASURES, minFrequency: 1, maxFrequency: 100 }),
  answer: ({ plv, wpli }) => [plv.data, wpli.data],
});

/** 1,000 noisy spectra, each a power law with two peaks. */
export const aperiodic = workload({
  flops: 1000 * 10 * 87 * 6 ** 2,
  tolerance: 0.02,
  input() {
    const [random, frequencies, power] = [createRandom(0), linspace(2, 45, 87), zeros([87, 1000])];
    const bump = (at: number, center: number, width: number): number =>
      Math.exp(-0.5 * ((at - center) / width) ** 2);
    power.data.forEach((_, i) => {
      const [at, exponent] = [frequencies[Math.floor(i / 1000)], 1 + (i % 1000) / 1000];
      power.data[i] =
        at ** -exponent *
        10 ** (0.8 * bump(at, 10, 1.5) + 0.4 * bump(at, 22, 2.5) + 0.02 * random.normal());
    });
    return { frequencies: tensor(frequencies), power };
  },
  run: ({ frequencies, power }) =>
    parameterizeSpectra(
      { frequencies: frequencies.data, power },
      { peakWidths: [1, 12], minPeakHeight: 0.15 },
    ),
  answer: (fits) => [fits.map(({ exponent }) => exponent)],
});
