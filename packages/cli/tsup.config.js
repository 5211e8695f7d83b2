import { library } from "@sails/tooling/tsup";

export default library({ entry: ["src/index.ts", "src/bin.ts"] });
