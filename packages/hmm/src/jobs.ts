// What worker threads load.
export { fitSurrogate } from "./dynamics/surrogate";
