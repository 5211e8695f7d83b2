// The entry point that `runJobs` workers load.
export { fitStretch } from "./sliding/stretch";
