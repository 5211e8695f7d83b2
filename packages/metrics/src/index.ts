export { baselineCorrect } from "@sails/signal";
export { adjustPValues, maximumStatistic } from "@sails/stats";
export type {
  AdjustOptions,
  Correction,
  MaximumStatisticOptions,
  Significance,
  SignificanceOptions,
  SurrogateSignificance,
} from "@sails/stats";
export { conditionalGranger, conditionalSpectralGranger } from "./granger/conditional";
export { grangerTest } from "./granger/granger-test";
export type { GrangerEdge, GrangerTest, GrangerTestOptions } from "./granger/granger-test";
export { timeReversalTest } from "./granger/time-reversal";
export type { TimeReversalTest, TimeReversalTestOptions } from "./granger/time-reversal";
export {
  coherence,
  coherency,
  imaginaryCoherence,
  partialCoherence,
  phaseCoherence,
} from "./measures/coherence";
export { directDtf, dtf, fullFrequencyDtf } from "./measures/dtf";
export { gewekeGranger } from "./measures/geweke";
export {
  coefficientSpectrum,
  crossSpectrum,
  inverseCrossSpectrum,
  powerSpectrum,
  transferFunction,
} from "./measures/matrices";
export { generalizedPdc, isolatedEffectiveCoherence, pdc } from "./measures/pdc";
export { pdcTest } from "./significance/pdc-test";
export type { PdcTest, PdcTestOptions } from "./significance/pdc-test";
export type { MeasureRecipe } from "./significance/recipe";
export { surrogateTest } from "./significance/surrogate-test";
export type { SurrogateTest, SurrogateTestOptions } from "./significance/surrogate-test";
export { phaseRandomize, shuffleTrials } from "./significance/surrogates";
export type { SurrogateOptions } from "./significance/surrogates";
export type { FrequencyOptions, ModelsLike, StabilityOptions } from "./spectrum/models";
export { fourierSpectrum, modalSpectrum } from "./spectrum/spectrum";
export type { FourierSpectrumOptions, ModalSpectrumOptions, Spectrum } from "./spectrum/spectrum";
export { edge, nodeWeight, spectralGeneralization } from "./summaries/network";
export type { EdgeOptions } from "./summaries/network";
export { bandAverage } from "./summaries/ranges";
export type { BandOptions } from "./summaries/ranges";
export type { ModalPart } from "./spectrum/spectrum";
export type { ModelSet } from "./spectrum/models";
export { compareGranger } from "./granger/intervals";
export type { CompareGrangerOptions, GrangerComparison } from "./granger/intervals";
export { generalizedPdcIntervals, measureIntervals } from "./significance/intervals";
export type { MeasureIntervalOptions, PdcIntervalOptions } from "./significance/intervals";
export { spectralFactorization } from "./granger/factorization";
export type { FactorizationOptions, SpectralFactorization } from "./granger/factorization";
export { groupGranger, nonparametricGranger } from "./granger/nonparametric";
export type {
  GroupGranger,
  GroupGrangerOptions,
  NonparametricGranger,
} from "./granger/nonparametric";
export { phaseAmplitudeCoupling } from "./synchrony/coupling";
export type { Coupling, CouplingOptions } from "./synchrony/coupling";
export { envelopeCorrelation } from "./synchrony/envelopes";
export type { EnvelopeCorrelationOptions } from "./synchrony/envelopes";
export { multivariateInteraction, phaseSlopeIndex } from "./synchrony/from-cross-spectrum";
export type {
  ChannelGroups,
  CrossSpectrumLike,
  PhaseSlopeOptions,
} from "./synchrony/from-cross-spectrum";
export type { SegmentOptions } from "./synchrony/segments";
export { synchrony, SYNCHRONY_MEASURES } from "./synchrony/synchrony";
export type { Synchrony, SynchronyMeasure, SynchronyOptions } from "./synchrony/synchrony";
export { synchronyTest } from "./synchrony/test";
export type { SynchronyTest, SynchronyTestOptions } from "./synchrony/test";
