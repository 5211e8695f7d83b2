import { encodeCsv, encodeMarks, encodeTidyCsv, readMarks } from "@sails/io";
import { isSailsError, type Progress, renameOptions, setBackend } from "@sails/tensor";
import type { Failure, Reply, Request, Tasks } from "../messages";
import { analyze } from "./analyze";
import { isJobWorker, serveJobs } from "./jobs";
import { labelsFor } from "./options";
import { describe } from "./read";
import { replay, startReplay } from "./replay";
import { draw, results } from "./results";
import { simulate } from "./simulate";
import { artifacts, open } from "./timeline";
import { traces } from "./traces";

const TASKS: {
  [Name in keyof Tasks]: (
    input: Tasks[Name]["input"],
    onProgress: (progress: Progress) => void,
    script: Blob,
  ) => Tasks[Name]["output"] | Promise<Tasks[Name]["output"]>;
} = {
  ...{
    simulate,
    describe,
    analyze,
    open,
    traces,
    artifacts,
    startReplay,
    replay,
    results,
    draw,
    encodeMarks,
  },
  readMarks: (file) => readMarks(file),
  table: (columns) => encodeCsv(columns),
  tidy: ({ axes, name, values }) => encodeTidyCsv(axes, { [name]: values }),
};

function failureOf(error: unknown, analysis = ""): Failure {
  if (isSailsError(error)) {
    // The first option that the message names is the one to change.
    const labelOf = labelsFor(analysis);
    let option = error.details.option as string | undefined;
    const message = renameOptions(error, (name) => {
      option ??= name;
      return labelOf(name);
    });
    const { companion } = error.details as { companion?: string };
    return {
      message: companion ? `The recording needs the file ${companion} too. Add it here.` : message,
      code: error.code,
      option,
    };
  }
  // A browser refuses to read a folder, or a file that has changed since it was chosen.
  if (error instanceof DOMException && /^Not(Readable|Found)/.test(error.name)) {
    const message =
      "A file cannot be read: it is a folder, or has changed or moved. Choose it again.";
    return { message, code: "FILE_ACCESS" };
  }
  return { message: String(error) };
}

async function serve<Name extends keyof Tasks>({
  id,
  name,
  input,
  script,
}: Request<Name>): Promise<void> {
  const reply = (message: Reply): void => {
    postMessage({ id, ...message });
  };
  try {
    const output = await TASKS[name](
      input,
      (progress) => {
        reply({ progress });
      },
      script,
    );
    reply({ output });
  } catch (error) {
    reply({ failure: failureOf(error, (input as { analysis?: string }).analysis) });
  }
}

function serveTasks(): void {
  // In order, so that nothing is asked of a recording that is still being opened. Choosing the
  // backend starts its threads, where the page is cross-origin isolated.
  let queue = setBackend("wasm");
  addEventListener("message", ({ data }: MessageEvent<Request>) => {
    queue = queue.then(() => serve(data));
  });
}

if (isJobWorker) serveJobs();
else serveTasks();
