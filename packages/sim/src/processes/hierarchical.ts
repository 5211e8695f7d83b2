import { checkChoice, checkOptions, SailsError } from "@sails/tensor";
import { checkObject } from "../parameters";
import { markovProcess, type MarkovProcess } from "./markov";
import { semiMarkovProcess, type SemiMarkovProcess } from "./semi-markov";

/** Options of {@link hierarchicalProcess}. */
export interface HierarchicalOptions {
  /** The slow process. Its state, the regime, chooses the chain below. */
  readonly top: MarkovProcess | SemiMarkovProcess;
  /** One chain for each regime, all over the same states. */
  readonly bottom: readonly MarkovProcess[];
}

/** A Markov chain whose transition matrix is switched by another process. */
export interface HierarchicalProcess extends HierarchicalOptions {
  /** Tells the processes apart. */
  readonly kind: "hierarchical";
  /** The number of states at the bottom, which are the ones observed. */
  readonly states: number;
}

function readTop(top: HierarchicalOptions["top"]): HierarchicalOptions["top"] {
  checkObject(top, "top", "markovProcess() or semiMarkovProcess()");
  checkChoice(top.kind, "top.kind", ["markov", "semiMarkov"]);
  if (top.kind === "markov") return markovProcess(top);
  if (top.stateVectors === undefined) return semiMarkovProcess(top);
  throw new SailsError("INVALID_MODEL", "top must be in one regime at a time, not in a mixture.");
}

/**
 * Two levels: `P(s_t = j | s_{t−1} = i) = bottom[r_t].transitions[i, j]`, where the regime `r`
 * follows `top`. The state carries over when the regime changes.
 */
export function hierarchicalProcess(options: HierarchicalOptions): HierarchicalProcess {
  checkOptions(options, "hierarchicalProcess", ["top", "bottom"]);
  const top = readTop(options.top);
  const given: unknown = options.bottom;
  if (!Array.isArray(given) || given.length !== top.states) {
    throw new SailsError(
      "INVALID_MODEL",
      `bottom must list one Markov process for each of top's ${top.states} states; got ` +
        `${Array.isArray(given) ? given.length : "no list"}.`,
    );
  }
  const bottom = options.bottom.map((chain) => markovProcess(chain));
  const sizes = bottom.map((chain) => chain.states);
  if (new Set(sizes).size > 1) {
    const message = `The bottom processes must share their states, but have ${sizes.join(", ")}.`;
    throw new SailsError("INVALID_MODEL", message);
  }
  return { kind: "hierarchical", states: sizes[0], top, bottom };
}
