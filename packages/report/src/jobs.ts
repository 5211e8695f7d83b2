// What worker threads load; see runJobs.
export { dimensionJob } from "./ssm/dimension";
