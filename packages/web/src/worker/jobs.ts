// The page has one worker script. Started under a certain name, it is a worker of the pool.
import type { Steps } from "@sails/tensor";
import * as hmm from "sails-hmm-jobs.js";
import * as report from "sails-report-jobs.js";
import type { JobRequest } from "./pool/job-worker";
import { runOnPool } from "./pool/pool";
import { jobServer } from "./pool/serve";

const NAME = "sails-jobs";

export const isJobWorker = self.name === NAME;

export function serveJobs(): void {
  const answer = jobServer({ "sails-hmm-jobs.js": hmm, "sails-report-jobs.js": report });
  addEventListener("message", ({ data }: MessageEvent<JobRequest>) => {
    postMessage(answer(data));
  });
}

/** The workers are this one's children, so the browser ends them with it when the user cancels. */
export function shareJobs<Result>(steps: Steps<Result>, script: Blob): Promise<Result> {
  const address = URL.createObjectURL(script);
  return runOnPool(steps, navigator.hardwareConcurrency, () => new Worker(address, { name: NAME }));
}
