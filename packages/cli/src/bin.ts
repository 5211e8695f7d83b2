#!/usr/bin/env node
import { main } from "./main";

for (const stream of [process.stdout, process.stderr]) {
  // A reader that leaves early, such as `head`, is not a failure.
  stream.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code !== "EPIPE") throw error;
  });
}

void main(process.argv.slice(2)).then((code) => (process.exitCode = code));
