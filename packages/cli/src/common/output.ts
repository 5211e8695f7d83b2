import fs from "node:fs";
import { randomUUID } from "node:crypto";
import { dirname, join, resolve } from "node:path";
import { isSailsError, SailsError } from "@sails/tensor";
import { isInUse, renameAll } from "./rename";

/** What may be replaced. */
export interface OutputRules {
  /** Whether existing files may be replaced. */
  readonly force?: boolean | undefined;
  /** The command's input files, which are never replaced. */
  readonly inputs?: readonly string[];
}

const CAUSES: Partial<Record<string, string>> = {
  ENOSPC: "the disk is full",
  EDQUOT: "your disk quota is used up",
  EFBIG: "a file would be larger than is allowed",
  EACCES: "you may not write there",
  EPERM: "you may not write there",
  EROFS: "the file system is read-only",
  ENOTDIR: "part of that path is a file, not a folder",
  ENAMETOOLONG: "the name is too long",
};
const INTERRUPTS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

export function accessError(folder: string, cause: unknown, after = ""): unknown {
  const { code, message, syscall, path } = cause as NodeJS.ErrnoException;
  if (isSailsError(cause) || code === undefined) return cause;
  const { dest = path } = cause as { dest?: string };
  const open =
    syscall === "rename" &&
    isInUse(cause) &&
    `another program has ${(dest?.endsWith(".old") ? path : dest) ?? "a file"} open`;
  return new SailsError(
    "FILE_ACCESS",
    `Cannot write to ${folder}: ${open || (CAUSES[code] ?? message)}.${after}`,
    {},
    { cause },
  );
}

function isInput(path: string, inputs: readonly string[] = []): boolean {
  return inputs.some(
    (input) => fs.existsSync(input) && fs.realpathSync(input) === fs.realpathSync(path),
  );
}

/** Throws unless files of these names can be written in `folder`. Creates nothing. */
export function checkOutput(
  folder: string,
  names: readonly string[],
  { force, inputs }: OutputRules,
): void {
  const refuse = (message: string): never => {
    throw new SailsError("FILE_ACCESS", message);
  };
  try {
    let existing = resolve(folder);
    while (!fs.existsSync(existing) && existing !== dirname(existing)) existing = dirname(existing);
    if (!fs.statSync(existing).isDirectory())
      refuse(`Cannot write to ${folder}: ${existing} is a file, not a folder.`);
    fs.accessSync(existing, fs.constants.W_OK);
    for (const path of names
      .map((name) => join(folder, name))
      .filter((each) => fs.existsSync(each))) {
      if (fs.statSync(path).isDirectory()) refuse(`Cannot write ${path}: it is a folder.`);
      if (isInput(path, inputs))
        refuse(`${path} is an input, and would be replaced. Choose another \`out\`.`);
      if (!force)
        refuse(`${path} exists already. Add \`force\` to replace it, or choose another \`out\`.`);
    }
  } catch (error) {
    throw accessError(folder, error);
  }
}

/** Runs synchronous `work` to its end; a signal that arrives meanwhile takes effect afterwards. */
async function uninterrupted(work: () => void): Promise<void> {
  let received: NodeJS.Signals | undefined;
  const hold = (signal: NodeJS.Signals): void => {
    received = signal;
  };
  for (const signal of INTERRUPTS) process.on(signal, hold);
  try {
    work();
  } finally {
    // Signals are delivered when the event loop polls, which it does between two immediates.
    await new Promise((done) => setImmediate(() => setImmediate(done)));
    for (const signal of INTERRUPTS) process.off(signal, hold);
    if (received && process.listenerCount(received) === 0) process.kill(process.pid, received);
  }
}

/** A file's text or bytes, whole or in pieces. */
type Content = string | Uint8Array | Uint8Array[];

function writeFlushed(path: string, content: Content): void {
  const file = fs.openSync(path, "w");
  try {
    for (const piece of Array.isArray(content) ? content : [content]) fs.writeFileSync(file, piece);
    fs.fsyncSync(file);
  } finally {
    fs.closeSync(file);
  }
}

/**
 * Writes all the files or none. Each is flushed under a temporary name, and only then are they
 * renamed, in order, so a full disk or an interrupt leaves earlier files whole.
 *
 * @param obsolete - Files of an earlier run to remove once the new ones are in place.
 */
export async function writeFiles(
  folder: string,
  files: Readonly<Record<string, Content>>,
  rules: OutputRules,
  obsolete: readonly string[] = [],
): Promise<void> {
  const names = Object.keys(files);
  checkOutput(folder, names, rules);
  const run = randomUUID().slice(0, 8);
  const temporary = (name: string): string => join(folder, `.${name}.${run}.tmp`);
  await uninterrupted(() => {
    let reassurance = " Earlier results are untouched.";
    try {
      fs.mkdirSync(folder, { recursive: true });
      for (const name of names) writeFlushed(temporary(name), files[name]);
      reassurance = "";
      renameAll(names.map((name) => [temporary(name), join(folder, name)]));
      for (const path of obsolete
        .filter((name) => !names.includes(name))
        .map((name) => join(folder, name))) {
        if (fs.existsSync(path) && !isInput(path, rules.inputs)) fs.rmSync(path);
      }
    } catch (error) {
      if (!reassurance && isInUse(error) && names.every((name) => fs.existsSync(temporary(name)))) {
        const spare = join(folder, `new-${run}`);
        fs.mkdirSync(spare);
        renameAll(names.map((name) => [temporary(name), join(spare, name)]));
        reassurance = ` Earlier results are untouched, and the new ones are in ${spare}.`;
      }
      for (const path of names.map(temporary)) if (fs.existsSync(path)) fs.rmSync(path);
      throw accessError(folder, error, reassurance);
    }
  });
}

/** The `summary.json` in `folder`; empty if there is none that can be read. */
export function earlierSummary(folder: string): Record<string, unknown> {
  try {
    return Object(JSON.parse(fs.readFileSync(join(folder, "summary.json"), "utf8"))) as Record<
      string,
      unknown
    >;
  } catch {
    return {};
  }
}

/** The plain file names that the summary in `folder` lists as its own. */
export function earlierFiles(folder: string): string[] {
  const { files } = earlierSummary(folder);
  return [files]
    .flat()
    .filter((name): name is string => typeof name === "string" && /^\w[\w.-]*$/.test(name));
}
