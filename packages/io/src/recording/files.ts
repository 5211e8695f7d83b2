import { isSailsError } from "@sails/tensor";
import { type FileInput, isPath, withFile } from "../bytes/input";
import { findMainFile, openCompanions } from "../formats/open";
import { canonical } from "../platform";
import type { ReadOptions } from "./types";

/** A recording, and the files that reading it opens. */
export interface RecordingFiles<Input extends FileInput = FileInput> {
  /** The one of the given files that stands for it. */
  readonly input: Input;
  /** The path or name of each of its files, `input` first: further parts, samples, markers and sidecars. */
  readonly files: readonly string[];
}

/**
 * The recordings among some files, such as all that match `*.fif`. A file that only completes another
 * of them, like the second part of a split FIF file, is not a recording of its own. One that cannot be
 * read is listed all the same, so that reading it can say why.
 */
export async function findRecordings<Input extends FileInput>(
  inputs: readonly Input[],
  options: Pick<ReadOptions, "companions" | "ignoreSidecars"> = {},
): Promise<RecordingFiles<Input>[]> {
  const found: (RecordingFiles<Input> & { main: string })[] = [];
  for (const input of inputs) {
    const own = isPath(input) ? String(input) : ((input as Partial<File>).name ?? "");
    let [files, main] = [[own], own];
    await withFile(input, options, async (file) => {
      try {
        main = (await findMainFile(file)).name;
        await openCompanions(file, options);
      } finally {
        files = file.opened();
      }
    }).catch((error: unknown) => {
      if (!isSailsError(error)) throw error;
    });
    found.push({ input, files, main });
  }
  const given = new Set(found.map(({ files }) => canonical(files[0])));
  const isOwnMain = ({ files, main }: (typeof found)[number]): boolean =>
    canonical(files[0]) === canonical(main);
  // A data or marker file is not a recording of its own if its header was given too.
  const owners = found.filter((each) => isOwnMain(each) || !given.has(canonical(each.main)));
  const claimed = new Set<string>();
  for (const each of owners) {
    const own = canonical(each.files[0]);
    if (claimed.has(own)) continue;
    for (const file of each.files.map(canonical)) if (file !== own) claimed.add(file);
  }
  return owners
    .filter(({ files }) => !claimed.has(canonical(files[0])))
    .map(({ input, files }) => ({ input, files }));
}
