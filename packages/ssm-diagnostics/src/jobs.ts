// The entry point that `runJobs` workers load.
export { compareGaussians } from "./gaussian/compare";
