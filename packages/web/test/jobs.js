// A small job for each library. Each takes the package, and runs unchanged in Node and in a worker.

const noise = (channels, samples) => {
  let state = 1;
  const next = () => (state = (state * 48271) % 2147483647) / 2147483647 - 0.5;
  return Array.from({ length: channels }, () => Array.from({ length: samples }, next));
};
const signal = noise(3, 300);
const model = {
  coefficients: [
    [
      [0.5, 0],
      [0.4, 0.2],
    ],
  ],
  noiseCovariance: [
    [1, 0],
    [0, 1],
  ],
};

export const jobs = {
  tensor: ({ matmul, rfft, tensor }) => rfft(matmul(tensor(noise(3, 3)), tensor(signal))).re,
  stats: ({ permutationTest }) => permutationTest(noise(8, 5)).adjustedPValues.data,
  signal: ({ welch }) => welch(signal, { sampleRate: 100, window: 0.5 }).power.data,
  mvar: ({ fitSlidingWindows }) =>
    fitSlidingWindows(signal, { order: 2, window: 100, step: 50 }).models[2].coefficients.data,
  wavelet: ({ morlet }) => morlet(signal, { sampleRate: 100, frequencies: [10] }).data,
  hmm: ({ fitHmm }) => fitHmm(signal, { states: 2, restarts: 1, maxIterations: 3 }).trace,
  ssm: ({ fitSsm }) => fitSsm(signal, { states: 2, maxIterations: 3 }).trace,
  "ssm-diagnostics": ({ klDivergence }) => klDivergence([[0.2, 0.8]], [[0.5, 0.5]]),
  sim: ({ simulateMvar }) => simulateMvar(model, { samples: 50 }).signal.data,
  io: async ({ readRecording }, hdf5) => (await readRecording(new Blob([hdf5]))).signal.data,
  metrics: ({ fourierSpectrum, pdc }) =>
    pdc(fourierSpectrum(model, { sampleRate: 100, frequencies: [10, 20] })).data,
  plot: ({ plotHeatMap }) => plotHeatMap(signal),
  report: ({ waveletAnalysis }) =>
    waveletAnalysis
      .render(waveletAnalysis.analyze({ signal, sampleRate: 100 }))
      .split('id="provenance"')[0],
};
