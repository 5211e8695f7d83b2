#!/usr/bin/env node
import module from "node:module";
import { relaunch } from "./common/relaunch";

// From Node 22.1, compiled code is kept between runs. It must be on before the rest is loaded.
(module as { enableCompileCache?: () => unknown }).enableCompileCache?.();

for (const stream of [process.stdout, process.stderr]) {
  // A reader that leaves early, such as `head`, is not a failure.
  stream.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code !== "EPIPE") throw error;
  });
}

if (!relaunch())
  void import("./main").then(
    async ({ main }) => (process.exitCode = await main(process.argv.slice(2))),
  );
