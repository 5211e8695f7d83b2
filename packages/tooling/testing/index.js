export { onEachBackend } from "./backends.js";
export { expectClose, expectNear, expectSailsError, relativeError } from "./expectations.js";
export { dataPath, referenceCase, referenceFile, testWithData } from "./fixtures.js";
export { devices, useTensorFlow } from "./tensorflow.js";
export { expectAnyCutting } from "./live.js";
