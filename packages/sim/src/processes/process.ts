import { checkChoice, checkOptions, type Random, zeros } from "@sails/tensor";
import { checkCount, checkObject } from "../parameters";
import { type SeedOptions, streamFor } from "../streams";
import { checkRoom, SIMULATE_LESS } from "../trials";
import { type Course, strongestModes } from "./course";
import { hierarchicalProcess, type HierarchicalProcess } from "./hierarchical";
import { drawMarkovPath, markovProcess, type MarkovProcess } from "./markov";
import { drawSineWeights, mixedSineProcess, type MixedSineProcess } from "./mixed-sine";
import { drawSemiMarkovPath, semiMarkovProcess, type SemiMarkovProcess } from "./semi-markov";

/** The rule by which hidden states or modes change. */
export type StateProcess =
  MarkovProcess | SemiMarkovProcess | HierarchicalProcess | MixedSineProcess;

/** Options of {@link simulateCourse}. */
export interface CourseOptions extends SeedOptions {
  /** The length of the course. */
  readonly samples: number;
}

/** A checked copy: a process is plain data, which may have been edited or cloned. */
export function readProcess(process: StateProcess, name = "process"): StateProcess {
  checkObject(process, name, "markovProcess()");
  checkChoice(process.kind, `${name}.kind (set by markovProcess() and its like)`, [
    "markov",
    "semiMarkov",
    "hierarchical",
    "mixedSine",
  ]);
  switch (process.kind) {
    case "markov":
      return markovProcess(process);
    case "semiMarkov":
      return semiMarkovProcess(process);
    case "hierarchical":
      return hierarchicalProcess(process);
    case "mixedSine":
      return mixedSineProcess(process);
  }
}

/** How many states or modes the observations must have. */
export function modesOf(process: StateProcess): number {
  return (process.kind === "semiMarkov" && process.stateVectors?.shape[1]) || process.states;
}

function drawSemiMarkov(process: SemiMarkovProcess, samples: number, random: Random): Course {
  const path = drawSemiMarkovPath(process, samples, random);
  if (!process.stateVectors) return { path };
  const { shape, data } = process.stateVectors;
  const modes = shape[1];
  const weights = zeros([samples, modes], SIMULATE_LESS);
  for (let t = 0; t < samples; t++) {
    for (let k = 0; k < modes; k++) weights.data[t * modes + k] = data[path[t] * modes + k];
  }
  return { path, weights };
}

export function drawCourse(process: StateProcess, samples: number, random: Random): Course {
  switch (process.kind) {
    case "markov":
      return { path: drawMarkovPath([process], samples, random) };
    case "semiMarkov":
      return drawSemiMarkov(process, samples, random);
    case "hierarchical": {
      const regimes = drawCourse(process.top, samples, random).path;
      return { path: drawMarkovPath(process.bottom, samples, random, regimes), regimes };
    }
    case "mixedSine": {
      const sines = drawSineWeights(process, samples, random);
      return { path: strongestModes(sines.weights), ...sines };
    }
  }
}

/** The hidden course alone: the one that `simulateStates` draws from the same seed. */
export function simulateCourse(process: StateProcess, options: CourseOptions): Course {
  checkOptions(options, "simulateCourse", ["samples", "seed"]);
  const samples = checkCount(options.samples, "samples");
  checkRoom([samples], 1);
  return drawCourse(readProcess(process), samples, streamFor(options.seed, "course"));
}
