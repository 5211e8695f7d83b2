import type { OwnMeasures, StudyDefinition } from "../results/define";
import { measure, passed } from "../results/measures";
import { usualComponents } from "./design";
import type { SsmResult } from "./types";

function ofSsm({ summary, arrays }: SsmResult): OwnMeasures {
  const { fit, states, stabilityIndex, recordingFits } = summary;
  const { frequency, first } = passed(summary, arrays.frequencies);
  return {
    size: states,
    criterion:
      fit &&
      (fit.heldOutLogLikelihood === undefined ? fit.bic / fit.samples : -fit.heldOutLogLikelihood),
    measures: {
      meanSpectrum: measure({ frequency }, arrays.modelPower.data.subarray(first)),
      explainedVariance: measure({ channel: arrays.channels }, arrays.explained.data),
      stabilityIndex: measure({}, [stabilityIndex]),
      logLikelihoodPerValue: measure({}, [recordingFits[0].logLikelihoodPerValue]),
    },
  };
}

export const study: StudyDefinition<SsmResult> = {
  description: "a state-space model of each recording; mean spectra and fit",
  axes: ["channel", "frequency"],
  sizes: {
    option: "states",
    criterion: "the held-out likelihood (or BIC, if nothing was held out)",
    phrase: (sizes) => `${sizes} states`,
    // Likelihoods of different components cannot be compared.
    sharedOptions(sizes, { components, projection }) {
      const limits = sizes.map(usualComponents);
      const differ = components === undefined && projection !== "none" && new Set(limits).size > 1;
      return differ ? { maxComponents: Math.max(...limits) } : {};
    },
  },
  // Each recording has its own latent basis, so only basis-invariant measures are compared.
  measures: {
    meanSpectrum: {
      title: "Model power of the standardized channels",
      unit: "power",
      tested: true,
    },
    explainedVariance: { title: "Explained variance", tested: true },
    stabilityIndex: { title: "Stability index", tested: true },
    logLikelihoodPerValue: { title: "Log-likelihood per value" },
  },
  measure: ofSsm,
};
