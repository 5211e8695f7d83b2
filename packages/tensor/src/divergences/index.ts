export { compareRows, rowRegions } from "./masses";
export type { CompareRowsOptions, RowComparison } from "./masses";
