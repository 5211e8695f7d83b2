import { inlined, library } from "@sails/tooling/tsup";

export default library(inlined({ "ml-matrix": true }));
