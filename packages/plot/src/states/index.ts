export { plotStateCourse } from "./course";
export type { StateCourseOptions } from "./course";
export { plotScalpMaps } from "./scalp-maps";
export type { ScalpMapsOptions } from "./scalp-maps";
