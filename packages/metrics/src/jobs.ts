// The entry point that `runJobs` workers load.
export { measureSurrogates } from "./significance/surrogate-job";
