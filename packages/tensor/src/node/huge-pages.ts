import { createRequire } from "node:module";
import type * as Koffi from "koffi";

const HUGE_PAGE = 2n ** 21n;
const MADV_HUGEPAGE = 14;
/** The bytes from which an array is sure to hold a whole huge page. */
const WORTH_ADVISING = 2 ** 22;
/** koffi is loaded only once such arrays add up to this many bytes. */
const WORTH_LOADING = 2 ** 24;

type Advise = (array: Float64Array) => void;

function bindAdvice(): Advise {
  try {
    const koffi = createRequire(import.meta.url)("koffi") as typeof Koffi;
    const madvise = koffi.load("libc.so.6").func("int madvise(uintptr_t, size_t, int)");
    return (array) => {
      const first = koffi.address(array);
      const start = ((first + HUGE_PAGE - 1n) / HUGE_PAGE) * HUGE_PAGE;
      const pages = (first + BigInt(array.byteLength) - start) / HUGE_PAGE;
      madvise(start, pages * HUGE_PAGE, MADV_HUGEPAGE);
    };
  } catch {
    // Without koffi or glibc, ordinary pages serve.
    return () => undefined;
  }
}

let advise: Advise | undefined;
let bytesSeen = 0;

/**
 * Asks Linux to back a large, untouched array with 2 MB pages, as NumPy does. Faulting it in by
 * 4 kB pages takes longer than most computations that fill it. No value changes.
 */
export function preferHugePages(array: Float64Array): void {
  if (process.platform !== "linux" || array.byteLength < WORTH_ADVISING) return;
  bytesSeen += array.byteLength;
  if (bytesSeen >= WORTH_LOADING) (advise ??= bindAdvice())(array);
}
