export { adjustPValues, checkSignificance } from "./corrections";
export type { AdjustOptions, Correction, Significance, SignificanceOptions } from "./corrections";
export { maximumStatistic } from "./maximum";
export { countPermutations } from "./permutation/relabelings";
export { permutationTest } from "./permutation/test";
export type { Cluster, PermutationTest, PermutationTestOptions } from "./permutation/test";
export { median, quantile, robustSpread } from "./quantiles";
export type { QuantileOptions } from "./quantiles";
export { SurrogateTally } from "./tally";
export type {
  MaximumStatisticOptions,
  SurrogateSignificance,
  SurrogateTallyOptions,
} from "./tally";
export { neighborsOf } from "./clusters/grid";
export type { Adjacency, NeighborOptions } from "./clusters/grid";
export { designMatrix } from "./models/design";
export type { Design, DesignColumn, DesignOptions } from "./models/design";
export type { HypothesisOptions } from "./models/hypothesis";
export { linearModel } from "./models/linear-model";
export type { LinearModel, LinearModelOptions } from "./models/linear-model";
export type { ExchangeOptions } from "./permutation/freedman-lane";
export { bootstrap, jackknife } from "./resampling";
export type { BootstrapOptions, Interval, JackknifeOptions, Statistic } from "./resampling";
export { criticalT } from "./student";
export { gesd } from "./outliers";
export type { Gesd, GesdOptions } from "./outliers";
