import type { OpenFile } from "../bytes/input";
import { openEdf } from "../edf/edf";
import type { Layout } from "../recording/layout";
import type { ReadOptions } from "../recording/types";

export async function openLayout(file: OpenFile, options: ReadOptions): Promise<Layout> {
  return openEdf(file);
}
