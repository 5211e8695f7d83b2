export { asSignal, joinTrials } from "./signal";
export type { PerTrial, Signal, SignalLike, SignalOptions } from "./signal";
