import { checkChoice, type Random, SailsError, type Tensor, zeros } from "@sails/tensor";
import { checkObject } from "../parameters";
import type { Course } from "../processes/course";
import { SIMULATE_LESS } from "../trials";
import {
  autoregressiveObservations,
  type AutoregressiveObservations,
  drawAutoregressive,
} from "./autoregressive";
import {
  gaussianObservations,
  type GaussianObservations,
  multiDynamicObservations,
  type MultiDynamicObservations,
} from "./gaussian";
import { drawGaussian } from "./gaussian-draws";
import { drawPoisson, poissonObservations, type PoissonObservations } from "./poisson";

/** What one recording looks like in each state. */
export type Observations =
  | GaussianObservations
  | MultiDynamicObservations
  | AutoregressiveObservations
  | PoissonObservations;

/** A checked copy: observations are plain data, which may have been edited or cloned. */
export function readObservations(observations: Observations): Observations {
  checkObject(observations, "observations", "gaussianObservations()");
  const kind: string = observations.kind;
  if (kind === "multiSession") {
    const message = "These observations describe several sessions. Pass them to simulateSessions.";
    throw new SailsError("INVALID_MODEL", message);
  }
  checkChoice(kind, "observations.kind (set by gaussianObservations() and its like)", [
    "gaussian",
    "multiDynamic",
    "autoregressive",
    "poisson",
  ]);
  switch (observations.kind) {
    case "gaussian":
      return gaussianObservations(observations);
    case "multiDynamic":
      return multiDynamicObservations(observations);
    case "autoregressive":
      return autoregressiveObservations(observations);
    case "poisson":
      return poissonObservations(observations);
  }
}

/** `[channels, samples]` along a course. Multi-dynamic observations need the second one too. */
export function drawSignal(
  observations: Observations,
  random: Random,
  course: Course,
  correlationCourse?: Course,
): Tensor {
  const signal = zeros([observations.channels, course.path.length], SIMULATE_LESS);
  if (observations.kind === "poisson") drawPoisson(signal, observations.rates, random, course);
  else if (observations.kind === "autoregressive") {
    drawAutoregressive(signal, observations, random, course);
  } else drawGaussian(signal, observations, random, course, correlationCourse);
  return signal;
}
