import { coherence, dtf, fourierSpectrum, partialCoherence, pdc } from "@sails/metrics";
import { fitMvar, fitSlidingWindows, modalDecomposition } from "@sails/mvar";
import type { Tensor } from "@sails/tensor";
import { linspace, noise, type Workload, workload } from "./workload";

function fit(method: "ols" | "vieira-morf"): Workload {
  return workload({
    flops: 25 * 64 ** 2 * 100_000,
    tolerance: 1e-9,
    input: (stretch) => ({ signal: noise(64, 100_000 * stretch) }),
    run: ({ signal }) => fitMvar(signal, { order: 12, method }),
    answer: (model) => [model.coefficients.data, model.noiseCovariance.data],
  });
}

function model(
  channels: number,
  order: number,
): Record<"coefficients" | "noiseCovariance", Tensor> {
  const { coefficients, noiseCovariance } = fitMvar(noise(channels, 5000), {
    order,
    method: "vieira-morf",
  });
  return { coefficients, noiseCovariance };
}

function fourMeasures(
  models: Parameters<typeof fourierSpectrum>[0],
  count: number,
): Float64Array[] {
  const spectrum = fourierSpectrum(models, { sampleRate: 2, frequencies: linspace(0, 1, count) });
  return [coherence, partialCoherence, pdc, dtf].map((measure) => measure(spectrum).data);
}

export const ols = fit("ols");

export const vieiraMorf = fit("vieira-morf");

export const sliding = workload({
  flops: 29 * 4 ** 2 * 25 * (3391 + 154 * 14) + 154 * 48 * (24 * 4 ** 3 + 4 * 14 * 4 ** 2),
  tolerance: 1e-9,
  input: () => ({ signal: noise(25, 4, 3391) }),
  run: ({ signal }) =>
    fourMeasures(
      fitSlidingWindows(signal, { window: 169, step: 21, order: 14, method: "vieira-morf" }),
      48,
    ),
  answer: (measures) => measures,
});

export const connectivity = workload({
  flops: 256 * (24 * 64 ** 3 + 4 * 12 * 64 ** 2),
  tolerance: 1e-9,
  input: () => model(64, 12),
  run: (input) => fourMeasures(input, 256),
  answer: (measures) => measures,
});

export const modes = workload({
  flops: 27 * 640 ** 3,
  tolerance: 1e-8,
  input: () => model(32, 20),
  run: (input) => modalDecomposition(input, { sampleRate: 1 }),
  answer: ({ modes }) => [
    modes.map((mode) => mode.magnitude),
    modes.map((mode) => mode.residue.re[1]),
  ],
});
