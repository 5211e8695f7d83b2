export { loadBlas } from "./node/blas";
