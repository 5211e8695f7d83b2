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
export { resample } from "./filters/resample";
export type { ResampleOptions } from "./filters/resample";
export { flatStretches, missingStretches, outlyingStretches } from "./segments/detection";
export type { FlatStretchesOptions, OutlyingStretchesOptions } from "./segments/detection";
export { epochs } from "./segments/epochs";
export type { Epochs, EpochsOptions } from "./segments/epochs";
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
