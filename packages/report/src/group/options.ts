import { option } from "@sails/tensor";

/** The options of `groupAnalysis`. */
export const GROUP_OPTIONS = {
  conditions: option.names("Conditions", "The conditions to compare, the reference first", {
    usual: "all",
  }),
  measures: option.names(
    "Measures",
    "The measures to test. Testing fewer gives more statistical power",
    {
      usual: "the analysis' usual ones",
    },
  ),
  covariates: option.names(
    "Covariates",
    "Columns of the study's table to adjust for, such as age,site",
    { unit: "columns" },
  ),
  effects: option.names(
    "Effects",
    "Columns of the study's table whose effect is tested. Write an interaction as group:age",
    { unit: "terms" },
  ),
  oneSample: option.yesOrNo(
    "Test against zero",
    "In each condition, test whether the changes from a baseline differ from 0",
    { usual: "if there is one condition" },
  ),
  correction: option.choice(
    "Correction",
    "The correction for multiple comparisons: maximum statistic, cluster mass, threshold-free cluster enhancement or false discovery rate. Measures with a time axis use cluster mass by default",
    ["maximum", "cluster", "tfce", "fdr"],
    { usual: "maximum" },
  ),
  alpha: option.number(
    "Alpha",
    "The family-wise error rate: the chance of any false difference in the whole report",
    {
      unit: "rate",
      default: 0.05,
      above: 0,
      below: 1,
    },
  ),
  permutations: option.integer(
    "Permutations",
    "The largest number of permutations to try. If fewer exist, all are tried and the test is exact",
    { default: 5000, min: 2, max: 1e6 },
  ),
  seed: option.integer("Seed", "The seed of the random permutations", { default: 0 }),
};
