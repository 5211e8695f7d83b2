import { library } from "@sails/tooling/tsup";

export default library();
