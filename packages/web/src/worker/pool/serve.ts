import { type Job, packJobData, unpackJobData } from "@sails/tensor";
import type { JobReply, JobRequest } from "./job-worker";

/** The exports of each file that a loop's `origin` may name. */
type JobFiles = Readonly<Record<string, Readonly<Record<string, Job<unknown, unknown, unknown>>>>>;

/** Returns the function with which a worker of the pool answers each request. */
export function jobServer(files: JobFiles): (request: JobRequest) => JobReply {
  let run: ((input: unknown, index: number) => unknown) | undefined;
  return (request) => {
    try {
      if ("index" in request)
        return run
          ? { output: packJobData(run(unpackJobData(request.input), request.index)) }
          : null;
      run = undefined;
      run = files[request.file][request.name](unpackJobData(request.shared));
      return { output: undefined };
    } catch {
      // The caller runs the job itself, and so gets the error with its class and details.
      return null;
    }
  };
}
