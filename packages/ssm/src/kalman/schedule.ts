import { checkMemory, type Tensor, zeros } from "@sails/tensor";
import { covarianceFactor } from "../algebra/covariance";
import type { SsmModel } from "../model/model";
import type { Gap, Group } from "./gaps";
import { createObserver, type Observer } from "./observer";
import { factorChange, hasSettled, type Step, takeStep } from "./step";

/** A node in the tree of covariance steps, which branches on the channels missing at a sample. */
export interface Node {
  readonly step: Step;
  readonly change: number;
  /** Whether the step repeats itself for as long as the same channels are present. */
  readonly steady: boolean;
  /** The steps that are known to follow, by their missing channels. */
  next?: Map<string, Node>;
}

/** Consecutive samples that share the same `Step`. */
export interface Run {
  readonly step: Step;
  readonly start: number;
  length: number;
}

/** Consecutive samples with the same channels present. */
export interface Stretch {
  readonly observer: Observer;
  readonly start: number;
  readonly length: number;
  readonly runs: readonly Run[];
}

/** The cache size in values, about 32 MB. Steps that do not fit are recomputed when needed. */
const BUDGET = 2 ** 22;
/** This many steps, enough for an epoch, are cached even if they exceed the budget. */
const MIN_STEPS = 256;

/** Eight matrices, and the objects that hold them. */
const valuesPerStep = (states: number): number => 8 * states ** 2 + 400;

/** Throws `TOO_LARGE` unless the cache and one block of steps fit, even without a steady state. */
export function checkSchedule(states: number, groups: readonly Group[]): void {
  const distinct = groups.reduce((sum, { example }) => sum + example.shape[1], 0);
  const values = Math.min(distinct, 2 * MIN_STEPS) * valuesPerStep(states);
  checkMemory(values, `The filter of ${states} states`, "Use fewer states.");
}

/** The covariance recursion of one model, computed once for every history of gaps that recurs. */
export class Schedule {
  /** The samples to plan at a time, so that their steps fit the budget. */
  readonly blockLength: number;
  readonly slack: number;
  private readonly model: SsmModel;
  private readonly smooths: boolean;
  private readonly stateNoise: Tensor;
  private readonly stepSize: number;
  private readonly root: Pick<Node, "next"> = {};
  private readonly observers = new Map<string, Observer>();
  private readonly steadyStates = new WeakMap<Observer, Node>();
  private room: number;

  /**
   * @param slack - The relative change in a step at which the covariances count as steady. Default: rounding error.
   * @param smooths - Whether the steps serve the smoother too.
   */
  constructor(model: SsmModel, slack = 0, smooths = true) {
    this.smooths = smooths;
    this.slack = slack;
    this.model = model;
    this.stateNoise = covarianceFactor(model.Q);
    this.stepSize = valuesPerStep(model.A.shape[0]);
    this.room = Math.max(BUDGET, MIN_STEPS * this.stepSize);
    this.blockLength = Math.max(MIN_STEPS, Math.min(4096, Math.floor(BUDGET / this.stepSize)));
  }

  /** A schedule for trials without gaps, in which every sample takes the same step. */
  static repeating(model: SsmModel, step: Step): Schedule {
    const schedule = new Schedule(model);
    schedule.root.next = new Map([["", { step, change: 0, steady: true }]]);
    return schedule;
  }

  /** Whether the cache is full, so that some steps were not kept. */
  get overflowed(): boolean {
    return this.room < 0;
  }

  /** The steps over `gaps` after the node `from`, or from the start of a trial. */
  plan(gaps: readonly Gap[], from?: Node): { stretches: Stretch[]; last?: Node } {
    let last = from;
    const stretches = gaps.map(({ start, length, missing }) => {
      const runs: Run[] = [];
      for (let t = start; t < start + length; t++) {
        const before = last;
        last = this.advance(before, missing);
        const repeats = last === before;
        runs.push({ step: last.step, start: t, length: repeats ? start + length - t : 1 });
        if (repeats) break;
      }
      return { observer: runs[0].step.observer, start, length, runs };
    });
    return { stretches, last };
  }

  private advance(from: Node | undefined, missing: string): Node {
    const continues = from?.step.observer.missing === missing;
    if (continues && from.steady) return this.steadyState(from);
    const parent = from ?? this.root;
    const known = parent.next?.get(missing);
    if (known) return known;
    const { A, P0 } = this.model;
    const observer = continues ? from.step.observer : this.observer(missing);
    const step = from
      ? takeStep(A, this.stateNoise, from.step.filtered, observer, this.smooths)
      : takeStep(A, covarianceFactor(P0), zeros(A.shape), observer, this.smooths);
    const change = from ? factorChange(step.filtered, step.previous, step.predicted) : Infinity;
    const node = { step, change, steady: continues && hasSettled(change, from.change, this.slack) };
    if ((this.room -= this.stepSize) >= 0) (parent.next ??= new Map()).set(missing, node);
    return node;
  }

  /** Merges histories that reach the same steady state, so they share the steps after a gap. */
  private steadyState(node: Node): Node {
    const { observer, filtered, predicted } = node.step;
    const known = this.steadyStates.get(observer);
    if (!known) this.steadyStates.set(observer, node);
    return known &&
      hasSettled(factorChange(known.step.filtered, filtered, predicted), 0, this.slack)
      ? known
      : node;
  }

  private observer(missing: string): Observer {
    const known = this.observers.get(missing);
    if (known) return known;
    const observer = createObserver(this.model, missing);
    this.room -= this.stepSize + this.model.R.data.length;
    if (this.room >= 0 || missing === "") this.observers.set(missing, observer);
    return observer;
  }
}
