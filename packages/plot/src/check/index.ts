export { plotFitCheck } from "./fit-check";
export type { FitCheckLike, FitCheckPlotOptions } from "./fit-check";
