import { createRandom, runJobs } from "@sails/tensor";
import { connectivityAnalysis, ssmAnalysis, statesAnalysis } from "../src";
import * as jobs from "../src/jobs";

const recording = { signal: createRandom(1).normals([3, 600]), sampleRate: 20 };

test.each([
  [ssmAnalysis, { states: [1, 2] }],
  [connectivityAnalysis, { order: 2, window: 10 }],
])(
  "the jobs that $name names for other threads give the result of `analyze`",
  (analysis, options) => {
    const steps = analysis.analyzeSteps(recording, options);
    let [step, loops] = [steps.next(), 0];
    for (; !step.done; step = steps.next(), loops++)
      runJobs({ ...step.value, job: jobs[step.value.origin.name], origin: undefined });
    expect(loops).toBe(1);
    expect(step.value).toEqual(analysis.analyze(recording, options));
  },
);

test("steps check their options as `analyze` does", () => {
  expect(() => statesAnalysis.analyzeSteps(recording, { stats: 2 })).toThrow(/stats/);
});
