export { filterBlocks } from "./filter-blocks";
export { fftRows } from "./rows";
export { sumPower } from "./power";
