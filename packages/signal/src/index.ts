export { applyPca, invertPca } from "./components/apply-pca";
export type { PcaTransform } from "./components/apply-pca";
export { embed } from "./components/embed";
export type { Embedding, EmbedOptions } from "./components/embed";
export { fitPca } from "./components/fit-pca";
export type { Pca, PcaOptions } from "./components/fit-pca";
export { symmetricOrthogonalize } from "./components/orthogonalize";
export type { Orthogonalized, OrthogonalizeOptions } from "./components/orthogonalize";
export { butterworth } from "./filters/butterworth";
export type { ButterworthOptions } from "./filters/butterworth";
export { detrend } from "./filters/detrend";
export type { DetrendOptions } from "./filters/detrend";
export { analyticSignal, envelope } from "./filters/hilbert";
export { runningMean } from "./filters/running-mean";
export type { RunningMeanOptions } from "./filters/running-mean";
export { notch } from "./filters/notch";
export type { NotchOptions } from "./filters/notch";
export { rereference } from "./filters/rereference";
export type { RereferenceOptions } from "./filters/rereference";
export { resample } from "./filters/resample";
export type { ResampleOptions } from "./filters/resample";
export { removeLineNoise } from "./line-noise/remove";
export type { LineNoiseOptions, LineNoiseRemoval, RemovedLine } from "./line-noise/remove";
export { flatStretches, missingStretches, outlyingStretches } from "./segments/detection";
export type { FlatStretchesOptions, OutlyingStretchesOptions } from "./segments/detection";
export { epochs } from "./segments/epochs";
export type { Epochs, EpochsOptions } from "./segments/epochs";
export { subtractEvoked } from "./segments/evoked";
export type { InducedActivity, SubtractEvokedOptions } from "./segments/evoked";
export { removeOffsets } from "./segments/offsets";
export type { RemoveOffsetsOptions } from "./segments/offsets";
export { removeStretches } from "./segments/stretches";
export type { Pieces, RemoveStretchesOptions, Stretch } from "./segments/stretches";
export { asSignal, joinTrials } from "./signal";
export type { PerTrial, Signal, SignalLike, SignalOptions } from "./signal";
export { dpss } from "./spectra/dpss";
export type { Dpss, DpssOptions } from "./spectra/dpss";
export type {
  CrossSpectralEstimate,
  SpectralEstimate,
  SpectralEstimateFor,
  SpectralEstimateOptions,
} from "./spectra/estimate";
export { multitaper } from "./spectra/multitaper";
export type { MultitaperOptions } from "./spectra/multitaper";
export { findPassBand } from "./spectra/pass-band";
export type { PassBand } from "./spectra/pass-band";
export { welch } from "./spectra/welch";
export type { WelchOptions } from "./spectra/welch";
export { baselineCorrect } from "./statistics/baseline";
export type { BaselineOptions } from "./statistics/baseline";
export { covariance } from "./statistics/covariance";
export type { CovarianceOptions } from "./statistics/covariance";
export { mahalanobis } from "./statistics/mahalanobis";
export type { MahalanobisOptions } from "./statistics/mahalanobis";
export { channelStatistics } from "./statistics/moments";
export type { ChannelStatistics, MissingOptions, RecordingSource } from "./statistics/moments";
export { mutualInformation } from "./statistics/mutual-information";
export type { MutualInformationOptions } from "./statistics/mutual-information";
export { profileLikelihood } from "./statistics/profile-likelihood";
export type { ProfileLikelihood } from "./statistics/profile-likelihood";
export { standardize } from "./statistics/standardize";
export type { StandardizeOptions } from "./statistics/standardize";
export { checkRank, covarianceRank, roundingFloors, signalRank } from "./statistics/rank";
export type { Rank, RankOptions } from "./statistics/rank";
export { pickChannels } from "./channels";
export { bandEdges, filterRecording } from "./cleaning/band";
export {
  dropDependentChannels,
  dropEmptyChannels,
  dropFlatChannels,
  findChannel,
  keepChannels,
  matchChannels,
} from "./cleaning/channels";
export { CLEANING_OPTIONS, cleanRecording } from "./cleaning/clean";
export type { CleaningOptions } from "./cleaning/clean";
export { cutEpochs } from "./cleaning/epochs";
export { beginCleaning, reviseRecording, samplesIn } from "./cleaning/recording";
export type {
  Artifact,
  CleanedRecording,
  EventLike,
  RecordingLike,
  Segment,
} from "./cleaning/recording";
export { referenceRecordings } from "./cleaning/reference";
export {
  dropShortTrials,
  flagArtifacts,
  markGaps,
  splitAtGaps,
  trimPadding,
} from "./cleaning/stretches";
export { bandPower } from "./spectra/band-power";
export type { BandPowerOptions, SpectrumLike } from "./spectra/band-power";
export { findPeaks } from "./spectra/peaks";
export type { Peak } from "./spectra/peaks";
export type { Scaling as ChannelScaling } from "./statistics/standardize";
export { dropPeripheralChannels, withoutPeripheral } from "./cleaning/kinds";
export { mirrorEnds } from "./filters/mirror";
export type { MirrorOptions } from "./filters/mirror";
export { predictEnds } from "./filters/predict-ends";
export { alignSigns } from "./components/align-signs";
export type { AlignSignsOptions, SignAlignment, SignTemplate } from "./components/align-signs";
export { nonnegativeFactors } from "./components/nonnegative";
export type { NonnegativeFactors, NonnegativeOptions } from "./components/nonnegative";
export { glmSpectrum } from "./spectra/glm-spectrum";
export type { GlmSpectrum, GlmSpectrumOptions, NamedRegressors } from "./spectra/glm-spectrum";
export { irasa } from "./spectra/irasa";
export type { Irasa, IrasaOptions } from "./spectra/irasa";
export { parameterizeSpectra, parameterizeSpectrum } from "./spectra/parameterize";
export type { FittedPeak, ParameterizeOptions, SpectrumFit } from "./spectra/parameterize";
export { significantPeaks } from "./spectra/significant-peaks";
export type { SignificantPeaksOptions } from "./spectra/significant-peaks";
export { segmentSpectra, spectrogram } from "./spectra/spectrogram";
export type {
  Segmented,
  SegmentSpectra,
  Spectrogram,
  SpectrogramOptions,
} from "./spectra/spectrogram";
export type { BandwidthOptions } from "./spectra/tapers";
export { detectArtifacts } from "./segments/artifacts";
export type { DetectedArtifacts, DetectArtifactsOptions } from "./segments/artifacts";
export { createCausalFilter, createLiveEnvelope } from "./live/filter";
export type { CausalFilter, CausalFilterOptions, LiveEnvelopeOptions } from "./live/filter";
export { defineLive, withHistory } from "./live/live";
export type { Live, LiveDefinition, LiveState } from "./live/live";
export { createChannelGuard, createLivePca, createLiveScaler } from "./live/preparation";
export type { GuardedChunk, LiveScalerOptions } from "./live/preparation";
export { createCausalResampler } from "./live/resampler";
export { createLiveSpectrum, createWindowBuffer } from "./live/windows";
export type {
  LiveSpectrumOptions,
  LiveSpectrumStep,
  LiveWindows,
  WindowBufferOptions,
} from "./live/windows";
export { welchInterval } from "./spectra/interval";
