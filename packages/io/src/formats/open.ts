import { chooseEntry, followPath } from "../arrays/find";
import { holdsSamples, openPlainArray } from "../arrays/recording";
import type { OpenFile } from "../bytes/input";
import { head } from "../bytes/source";
import { ascii } from "../bytes/strings";
import { openEdf } from "../edf/edf";
import type { Layout } from "../recording/layout";
import type { ReadOptions } from "../recording/types";
import { asText } from "../text/lines";
import { openText } from "../text/text";
import { openContainer } from "./container";

export async function openLayout(file: OpenFile, options: ReadOptions): Promise<Layout> {
  const notes: string[] = [];
  const start = ascii(head(file, 256));
  if (/^(?:0 {7}[^\n\r]*$|\xffBIOSEMI)/.test(start)) return openEdf(file);
  const container = await openContainer(file);
  if (container) {
    const found = chooseEntry(
      file,
      followPath(file, container.root, options.variable),
      holdsSamples,
      notes,
    );
    return openPlainArray(file, found, container.format, options, notes);
  }
  return openText(asText(file, options.encoding, notes), options, notes);
}
