export { hireCrew } from "./node/crew";
