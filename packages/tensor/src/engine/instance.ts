/** A kernel of `assembly/`: byte addresses and sizes in, results left in memory. */
export type Kernel = (...values: number[]) => number;

/** The kernels, by their exported names. */
export type Kernels = Readonly<Record<string, Kernel>>;

/** The matrix products of a native library, on process addresses; see `assembly/host.ts`. */
export interface NativeProducts {
  /** What a worker needs in order to bind the same library. */
  readonly origin: { readonly koffi: string; readonly library: string };
  readonly addressOf: (data: Float64Array) => number;
  readonly gemm: (...values: number[]) => void;
  readonly trmm: (...values: number[]) => void;
}

/** The kernels' constant tables lie below this address, and the threads' packing buffers above. */
const STATIC_BYTES = 65536;

/**
 * One thread's instance of the kernels, with packing buffers of its own.
 *
 * @returns The kernels, and the address after the buffers of all `threads`.
 */
export function instantiate(
  module: WebAssembly.Module,
  memory: WebAssembly.Memory,
  native: NativeProducts | undefined,
  thread: number,
  threads: number,
): { kernels: Kernels; heapStart: number } {
  const unused = (): void => undefined;
  const host = {
    // Shared memory stays where it is when it grows.
    base: native?.addressOf(new Float64Array(memory.buffer)) ?? 0,
    gemm: native?.gemm ?? unused,
    trmm: native?.trmm ?? unused,
  };
  const kernels = new WebAssembly.Instance(module, { env: { memory }, host }).exports as Kernels;
  const bytes = kernels.setWorkspace(0);
  kernels.setWorkspace(STATIC_BYTES + thread * bytes);
  return { kernels, heapStart: STATIC_BYTES + threads * bytes };
}

/** The kernels in an order on which all threads agree. */
export function kernelNames(kernels: Kernels): string[] {
  return Object.keys(kernels).sort();
}
