import { readOptions } from "@sails/tensor";
import { STATES_OPTIONS } from "../../states/options";
import { settle } from "../../states/settle";
import type { StatesOptions } from "../../states/types";
import { decode } from "./decode";
import { finish, pass, start } from "./fit";
import { project, share, survey } from "./share";

function outline(options: StatesOptions): {
  states: number[];
  restarts: number;
  trialIterations: number;
} {
  readOptions(options, "groupStates", STATES_OPTIONS);
  const { states, fit } = settle(options, undefined);
  return {
    states,
    restarts: fit.restarts,
    trialIterations: Math.min(fit.trialIterations, fit.maxIterations),
  };
}

/**
 * The states analysis in steps that can run in different processes, each with one recording in
 * memory at a time. The model is the one that `statesAnalysis` fits to all recordings together.
 * `load(name)` returns the trials that the caller stored for a recording in the step before.
 */
export const groupStates = {
  /** The numbers of states, the restarts, and the iterations of each trial run. */
  outline,
  /** 1. For each recording: cleans and filters it. Store its `trials`. */
  survey,
  /** 2. Once: agrees on the channels, and accumulates the scaling and the principal components. */
  share,
  /** 3. For each of the shared `recordings`: its trials as the model takes them. Store them. */
  project,
  /** 4. For each restart: its trial run. */
  start,
  /** Optional and repeatable: one part of a distributed EM iteration, after the starts or the last pass. */
  pass,
  /** 5. Once: fits the best start to the end, or goes on from the parts of the last pass. */
  finish,
  /** 6. For each recording: its states and dual estimates. With scaling by person, also pass the fit. */
  decode,
} as const;
