export { mvarNetwork } from "./networks/network";
export type { Link, Network, NetworkLike } from "./networks/network";
export {
  baccala2001Fig1,
  baccala2001Fig2,
  baccala2001Fig3,
  baccala2001Fig4,
  baccala2001Fig5,
  fasoula2013,
  korzeniewska2003,
  networks,
  pascualMarqui2014,
  schelter2006,
} from "./networks/published";
export { driveNetwork, simulateMvar } from "./networks/simulate";
export type { MvarSimulation, MvarSimulationOptions } from "./networks/simulate";
export { pinkNoise, resonance } from "./networks/spectral";
export type { PinkNoiseOptions, ResonanceOptions } from "./networks/spectral";
export { simulateTwoResonances } from "./networks/two-resonances";
export type { TwoResonancesOptions, TwoResonancesSimulation } from "./networks/two-resonances";

export type { Course, CourseLike } from "./processes/course";
export { hierarchicalProcess } from "./processes/hierarchical";
export type { HierarchicalOptions, HierarchicalProcess } from "./processes/hierarchical";
export { markovProcess } from "./processes/markov";
export type { MarkovOptions, MarkovProcess, TransitionPattern } from "./processes/markov";
export { mixedSineProcess } from "./processes/mixed-sine";
export type { MixedSineOptions, MixedSineProcess } from "./processes/mixed-sine";
export { simulateCourse } from "./processes/process";
export type { CourseOptions, StateProcess } from "./processes/process";
export { mixedSemiMarkovProcess, semiMarkovProcess } from "./processes/semi-markov";
export type {
  MixedSemiMarkovOptions,
  SemiMarkovOptions,
  SemiMarkovProcess,
} from "./processes/semi-markov";

export { autoregressiveObservations } from "./observations/autoregressive";
export type {
  AutoregressiveObservations,
  AutoregressiveOptions,
} from "./observations/autoregressive";
export { gaussianObservations, multiDynamicObservations } from "./observations/gaussian";
export type {
  GaussianObservations,
  GaussianOptions,
  MultiDynamicObservations,
} from "./observations/gaussian";
export { multiSessionObservations } from "./observations/multi-session";
export type { MultiSessionObservations, MultiSessionOptions } from "./observations/multi-session";
export type { Observations } from "./observations/observations";
export { poissonObservations } from "./observations/poisson";
export type { PoissonObservations, PoissonOptions } from "./observations/poisson";

export { instantaneousCovariances, simulateObservations } from "./states/given-course";
export type { InstantaneousOptions, ObservedCourse } from "./states/given-course";
export { simulateSessionObservations, simulateSessions } from "./states/sessions";
export type { SessionOptions, SessionSimulation } from "./states/sessions";
export { simulateStates } from "./states/simulate";
export type { StateSimulation, StateSimulationOptions } from "./states/simulate";

export { randomSsm } from "./ssm/model";
export type { RandomSsmOptions, SsmParameters } from "./ssm/model";
export { simulateSsm } from "./ssm/simulate";
export type { SsmSimulation, SsmSimulationOptions } from "./ssm/simulate";
export type { Autoregression } from "./networks/stability";
export type { GaussianParameters } from "./observations/gaussian";
export type { LifetimeOptions } from "./processes/semi-markov";
export type { SeedOptions } from "./streams";
export type { TrialOptions } from "./trials";
export type { Chain as MarkovChain } from "./states/simulate";
export type { Lengths as TrialLengths } from "./trials";
export type { SessionObservations } from "./states/sessions";
export type { Trials as SimulatedTrials } from "./trials";
export type { TrueHmm } from "./states/simulate";
