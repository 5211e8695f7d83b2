import { option } from "@sails/tensor";

/** The options of `groupAnalysis`. */
export const GROUP_OPTIONS = {
  conditions: option.names("Conditions", "The conditions to compare, the reference first", {
    usual: "all",
  }),
  measures: option.names("Measures", "The measures to test. Fewer give more power", {
    usual: "the analysis' usual ones",
  }),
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
