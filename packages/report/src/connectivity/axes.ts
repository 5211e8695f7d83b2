import type { ConnectivityArrays } from "./types";

const PAIR = ["to", "from"];
const SPECTRAL = ["frequency", ...PAIR];

/** The names of each array's axes. */
export const AXES: Record<keyof ConnectivityArrays, readonly string[]> = {
  channels: ["channel"],
  coefficients: ["lag", ...PAIR],
  noiseCovariance: ["channel", "channel"],
  frequencies: ["frequency"],
  powerSpectrum: ["frequency", "channel"],
  coherence: SPECTRAL,
  partialCoherence: SPECTRAL,
  pdc: SPECTRAL,
  generalizedPdc: SPECTRAL,
  generalizedPdcLower: SPECTRAL,
  generalizedPdcUpper: SPECTRAL,
  strengthLower: PAIR,
  strengthUpper: PAIR,
  strengthDifferences: PAIR,
  differenceAdjustedPValues: PAIR,
  dtf: SPECTRAL,
  bands: ["band"],
  bandPower: ["band", "channel"],
  bandGeneralizedPdc: ["band", ...PAIR],
  strengths: PAIR,
  pValues: PAIR,
  adjustedPValues: PAIR,
  reversalStatistics: PAIR,
  reversalAdjustedPValues: PAIR,
  welchFrequencies: ["welchFrequency"],
  welchPower: ["welchFrequency", "channel"],
  welchPowerLower: ["welchFrequency", "channel"],
  welchPowerUpper: ["welchFrequency", "channel"],
  modePoles: ["mode"],
  modeWeights: ["mode"],
  orderCriterion: ["order"],
  windowTimes: ["window"],
  windowFrequencies: ["windowFrequency"],
  windowPower: ["window", "windowFrequency", "channel"],
  windowBandGeneralizedPdc: ["window", "band", ...PAIR],
  windowGeneralizedPdc: ["window", "windowFrequency", ...PAIR],
};
