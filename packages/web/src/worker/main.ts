import { isSailsError, type Progress, renameOptions } from "@sails/tensor";
import type { Failure, Reply, Request, Tasks } from "../messages";
import { analyze } from "./analyze";
import { labelsFor } from "./options";
import { describe } from "./read";
import { simulate } from "./simulate";

const TASKS: {
  [Name in keyof Tasks]: (
    input: Tasks[Name]["input"],
    onProgress: (progress: Progress) => void,
  ) => Tasks[Name]["output"] | Promise<Tasks[Name]["output"]>;
} = { simulate, describe, analyze };

function reply(message: Reply): void {
  postMessage(message);
}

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

async function serve<Name extends keyof Tasks>({ name, input }: Request<Name>): Promise<void> {
  try {
    const output = await TASKS[name](input, (progress) => {
      reply({ progress });
    });
    reply({ output });
  } catch (error) {
    reply({ failure: failureOf(error, (input as { analysis?: string }).analysis) });
  }
}

addEventListener("message", ({ data }: MessageEvent<Request>) => void serve(data));
