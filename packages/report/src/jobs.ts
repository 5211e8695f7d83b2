// What worker threads load; see runJobs.
export { windowsJob } from "./connectivity/window-batch";
export { dimensionJob } from "./ssm/dimension";
