import { embed } from "@sails/signal";
import { expectClose, onEachBackend, referenceCase } from "@sails/tooling/testing";
import * as hmm from "../src";

onEachBackend(
  () => {
    test.each([
      ["gaussian posterior", hmm.gaussianHmm],
      ["poisson posterior", hmm.poissonHmm],
    ])("%s agrees with hmmlearn", (name, create) => {
      const { input, expected, tolerance } = referenceCase("hmm", name);
      const model = create(input.model);
      const found = {
        ...hmm.posterior(model, input.signal),
        viterbi: hmm.viterbi(model, input.signal),
      };
      for (const key of Object.keys(expected)) expectClose(found[key], expected[key], tolerance);
    });

    test("EM on two sessions agrees with hmmlearn", () => {
      const { input, expected, tolerance } = referenceCase("hmm", "gaussian EM, two sessions");
      const fit = hmm.fitHmm(input.signal, {
        init: hmm.gaussianHmm(input.model),
        maxIterations: input.iterations,
        tolerance: 0,
        regularization: 0,
      });
      const found = { ...fit.model, logLikelihood: fit.logLikelihood };
      for (const key of Object.keys(expected)) expectClose(found[key], expected[key], tolerance);
      expect(fit).toMatchObject({ iterations: 5, converged: false, notes: [] });
      expect(fit.trace).toHaveLength(5);
      expect(fit.trace[4]).toBe(fit.logLikelihood);
    });

    test.each(["path", "binary course"])(
      "the statistics of a %s agree with osl-dynamics",
      (form) => {
        const { input, expected, tolerance } = referenceCase("hmm", "summary statistics");
        const { states, sampleRate, signal, probabilities } = input;
        const course = form === "path" ? input.path : hmm.stateCourse(input.path).toArray();
        const dual = hmm.dualEstimation(signal, probabilities, { ridge: 1e-5 });
        const special = {
          fanoFactor: hmm.fanoFactor(course, {
            states,
            sampleRate,
            windows: input.fanoWindowSeconds,
          }),
          meanAmplitudesOfChannel0: hmm.meanAmplitudes(signal[0], course, { states }),
          movingAverage: hmm.movingAverage(course, { states, ...input.movingAverage }),
          partialCovariances: hmm.partialCovariances(signal, probabilities),
          dualMeans: dual.means,
          dualCovariances: dual.covariances,
        };
        for (const key of Object.keys(expected)) {
          const found = special[key] ?? hmm[key](course, { states, sampleRate });
          expectClose(found, expected[key], tolerance);
        }
      },
    );

    test("embedded covariances agree with osl-dynamics", () => {
      const { input, expected, tolerance } = referenceCase("hmm", "embedded covariances");
      const { covariance, embeddings, pcaComponents, sampleRate } = input;
      const options = { embeddings, pcaComponents };
      const found = {
        embedded: embed(input.signal, { embeddings }).embedded,
        reversePca: hmm.reversePca(covariance, pcaComponents),
        ...hmm.autocovariance(covariance, { ...options, sampleRate }),
        rawCovariance: hmm.rawCovariance(covariance, options),
        rawCovarianceZeroLag: hmm.rawCovariance(covariance, { ...options, zeroLag: true }),
      };
      for (const key of Object.keys(expected)) expectClose(found[key], expected[key], tolerance);
    });
  },
  { float32: 1e-4 },
);
