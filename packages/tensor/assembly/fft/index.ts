export { filterBlocks } from "./filter-blocks";
export { fftRows } from "./rows";
