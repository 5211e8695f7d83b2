// What worker threads import; see runJobs.
export { measureSurrogates } from "./significance/surrogate-job";
