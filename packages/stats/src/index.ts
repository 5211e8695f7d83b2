export { adjustPValues, checkSignificance } from "./corrections";
export type { AdjustOptions, Correction, Significance, SignificanceOptions } from "./corrections";
export { maximumStatistic } from "./maximum";
export { countPermutations } from "./permutation/relabelings";
export { permutationTest } from "./permutation/test";
export type { PermutationTest, PermutationTestOptions } from "./permutation/test";
export { median, quantile, robustSpread } from "./quantiles";
export type { QuantileOptions } from "./quantiles";
export { SurrogateTally } from "./tally";
export type {
  MaximumStatisticOptions,
  SurrogateSignificance,
  SurrogateTallyOptions,
} from "./tally";
