import { isSailsError, type Progress } from "@sails/tensor";
import type { Failure, Reply, Request, Tasks } from "../messages";
import { analyze } from "./analyze";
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

function failureOf(error: unknown): Failure {
  if (isSailsError(error)) {
    const { message, code, details } = error;
    return { message, code, option: details.option as string | undefined };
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
    reply({ failure: failureOf(error) });
  }
}

addEventListener("message", ({ data }: MessageEvent<Request>) => void serve(data));
