export { statesAnalysis } from "./analysis";
export { decodeStatesModel, encodeStatesModel } from "./model-file";
export type { StatesModel } from "./model-file";
export type {
  MisfitStretch,
  RecordingStates,
  StateDescription,
  StatesArrays,
  StatesFitSummary,
  StatesOptions,
  StatesResult,
  StatesSummary,
} from "./types";
export { STATES_OPTIONS } from "./options";
