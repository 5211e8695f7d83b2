import { isSailsError } from "@sails/tensor";
import type * as H5 from "h5wasm";
import type { OpenFile } from "../bytes/input";
import { fileError } from "../bytes/source";

/** An HDF5 file that h5wasm has open. */
export interface Hdf5 {
  readonly file: OpenFile;
  readonly h5: typeof H5;
  readonly module: Awaited<typeof H5.ready>;
  readonly root: H5.File;
  /** Runs calls into the library, whose failures become errors about the file. */
  guard<Result>(action: () => Result): Result;
}

/** The parts of Emscripten's file system in memory that h5wasm's types leave out. */
interface MemoryNode {
  usedBytes: number;
  stream_ops: object;
}

let opened = 0;

function explain(file: OpenFile, error: unknown): Error {
  if (isSailsError(error)) return error;
  const text = error instanceof Error ? error.message : "";
  if (/filter.*not registered|required filter|plugin/i.test(text)) {
    const problem = "is compressed with a filter other than gzip or szip. Save it with gzip.";
    return fileError(file, problem, "UNSUPPORTED_FORMAT");
  }
  const cause = /truncated file/.test(text) ? "is truncated" : "is damaged";
  // The library lists its calls from the outermost to the one that failed.
  const detail = [...text.matchAll(/\(\): ([^\n]{1,120})/g)].at(-1)?.[1] ?? text.slice(0, 120);
  return fileError(file, `${cause} (HDF5: ${detail || "no reason given"}). Copy or save it again.`);
}

/**
 * Loads h5wasm, and mounts the file in its file system with reads on demand, so that the file is
 * never copied whole.
 */
export async function mountHdf5(file: OpenFile): Promise<Hdf5> {
  const h5 = await import("h5wasm");
  const module = await h5.ready;
  let depth = 0;
  // Other users of h5wasm share this module, so its error handler is put back each time.
  function guard<Result>(action: () => Result): Result {
    if (depth++ === 0) module.activate_throwing_error_handler();
    try {
      return action();
    } catch (error) {
      throw explain(file, error);
    } finally {
      if (--depth === 0) module.deactivate_throwing_error_handler();
    }
  }
  const path = `/sails-${String(opened++)}-${String(Date.now())}.h5`;
  module.FS.writeFile(path, new Uint8Array(0));
  file.onClose(() => {
    module.FS.unlink(path);
  });
  const node = module.FS.lookupPath(path, {}).node as unknown as MemoryNode;
  node.usedBytes = file.size;
  node.stream_ops = {
    ...node.stream_ops,
    read(_: unknown, heap: Int8Array, to: number, length: number, position: number): number {
      const count = Math.max(0, Math.min(length, file.size - position));
      if (count > 0)
        new Uint8Array(heap.buffer).set(file.borrow(position, count), heap.byteOffset + to);
      return count;
    },
  };
  const root = guard(() => new h5.File(path, "r"));
  file.onClose(() => {
    try {
      guard(() => root.close());
    } catch {
      // A damaged file may not close, and has already been reported.
    }
  });
  return { file, h5, module, root, guard };
}
