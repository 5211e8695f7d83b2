// A package's built `src/jobs.ts`, which it does not export. scripts/build.js finds it.
declare module "sails-*-jobs.js" {}
