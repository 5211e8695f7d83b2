import type { Kernels } from "../generated/signatures";

export type { Kernels };
export type KernelName = keyof Kernels;

/** What a kernel of `assembly/` takes: byte addresses and sizes. It leaves its results in memory. */
export type KernelArguments<Name extends KernelName> = Readonly<Parameters<Kernels[Name]>>;

/** A kernel's arguments after those that its runner supplies. */
export type ArgumentsAfter<Name extends KernelName, First extends number[]> =
  Parameters<Kernels[Name]> extends [...First, ...infer Rest extends number[]]
    ? Readonly<Rest>
    : never;

/** A kernel once its arguments have been checked. */
export type Kernel = (...values: readonly number[]) => number;

/** The matrix products of a native library, on process addresses; see `assembly/host.ts`. */
export interface NativeProducts {
  /** What a worker needs in order to bind the same library. */
  readonly origin: { readonly koffi: string; readonly library: string };
  readonly addressOf: (data: Float64Array) => number;
  readonly gemm: (...values: number[]) => void;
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
  };
  const kernels = new WebAssembly.Instance(module, { env: { memory }, host })
    .exports as unknown as Kernels;
  const bytes = kernels.setWorkspace(0);
  kernels.setWorkspace(STATIC_BYTES + thread * bytes);
  return { kernels, heapStart: STATIC_BYTES + threads * bytes };
}

/** The kernels in an order on which all threads agree. */
export function kernelNames(kernels: Partial<Kernels>): KernelName[] {
  return (Object.keys(kernels) as KernelName[]).sort();
}
