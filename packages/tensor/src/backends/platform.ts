export { loadBinding } from "../device/node/binding";
export { loadBlas } from "./node/blas";
