import { checkMemory, isSailsError } from "@sails/tensor";
import { checkExpansion } from "./inflate";
import { fileError, head, named, type NamedSource } from "./source";
import { ascii } from "./strings";

const STEP = 2 ** 16;

export function isGzip(file: NamedSource): boolean {
  return ascii(head(file, 3)) === "\x1f\x8b\x08";
}

/**
 * Decompresses a whole gzip file. It stops as soon as the output exceeds the limit on expansion.
 */
export async function gunzip(file: NamedSource): Promise<NamedSource> {
  let at = 0;
  const reader = new ReadableStream<BufferSource>({
    pull(controller) {
      if (at >= file.size) controller.close();
      else controller.enqueue(file.read(at, Math.min(STEP, file.size - at)).slice());
      at += STEP;
    },
  })
    .pipeThrough(new DecompressionStream("gzip"))
    .getReader();
  const chunks: Uint8Array[] = [];
  let size = 0;
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) {
      chunks.push(next.value);
      checkExpansion(file, (size += next.value.length));
      // The pieces and their copy are held together.
      checkMemory(size / 4, `Expanding ${file.name}`, "Unpack it, so that a part can be read.");
    }
  } catch (error) {
    await reader.cancel().catch(() => undefined);
    throw isSailsError(error)
      ? error
      : fileError(
          file,
          "is truncated or damaged: its gzip data cannot be expanded. Copy it again.",
        );
  }
  const bytes = new Uint8Array(size);
  chunks.reduce((offset, chunk) => (bytes.set(chunk, offset), offset + chunk.length), 0);
  return named(bytes, file.name);
}
