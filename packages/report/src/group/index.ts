export { groupAnalysis } from "./analysis";
export { recordingMeasures } from "./measures";
export type { DualArrays } from "./states/decode";
export type { GroupFit, GroupFitOptions, StatesPass, StatesStart } from "./states/fit";
export type { SharedPreparation, StatesSurvey } from "./states/share";
export { groupStates } from "./states/steps";
export { memberTable } from "./tables";
export type {
  GroupArrays,
  GroupContrast,
  GroupDifference,
  GroupMember,
  GroupOptions,
  GroupResult,
  GroupSummary,
  Measure,
  MeasureKind,
  RecordingMeasures,
  Study,
} from "./types";
export { GROUP_OPTIONS } from "./options";
