import { option } from "@sails/tensor";

/** The options of `groupAnalysis`. */
export const GROUP_OPTIONS = {
  conditions: option.names("Conditions", "The conditions to compare, the reference first", {
    usual: "all",
  }),
  measures: option.names("Measures", "The measures to test. Fewer give more power", {
    usual: "the analysis' usual ones",
  }),
  covariates: option.names(
    "Covariates",
    "Columns of the study's table to adjust for, such as age,site",
    { unit: "columns" },
  ),
  effects: option.names(
    "Effects",
    "Columns whose effect to test, and products such as group:age for interactions",
    { unit: "terms" },
  ),
  oneSample: option.yesOrNo(
    "Test against zero",
    "Whether to test changes from a baseline against 0 in each condition",
    { usual: "if there is one condition" },
  ),
  correction: option.choice(
    "Correction",
    "How to allow for the many values. Measures that run over time get clusters by default",
    ["maximum", "cluster", "tfce", "fdr"],
    { usual: "maximum" },
  ),
  alpha: option.number("Alpha", "The chance of any false difference in the whole report", {
    unit: "rate",
    default: 0.05,
    above: 0,
    below: 1,
  }),
  permutations: option.integer(
    "Permutations",
    "The most relabelings to try. Where fewer exist, the test is exact",
    { default: 5000, min: 2, max: 1e6 },
  ),
  seed: option.integer("Seed", "Seeds the relabelings", { default: 0 }),
};
