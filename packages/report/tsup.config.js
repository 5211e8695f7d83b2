import { library } from "@sails/tooling/tsup";

export default library({
  // Summaries record the installed versions, so the manifests are imported at run time.
  esbuildOptions(options) {
    options.supported = { ...options.supported, "import-attributes": true };
  },
});
