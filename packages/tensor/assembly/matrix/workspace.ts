// Block sizes: a 4-row strip of A and of B fit in L1, and the packed block of A in L2.
export const BLOCK_ROWS = 96;
export const BLOCK_DEPTH = 256;
export const BLOCK_COLUMNS = 512;

// Each thread has its own instance, and so its own copy of these globals.
export let packedA: usize = 0;
export let packedB: usize = 0;

/** Gives this thread its packing buffers, and returns the address after them. */
export function setWorkspace(address: usize): usize {
  packedA = address;
  packedB = packedA + BLOCK_ROWS * BLOCK_DEPTH * 8;
  return packedB + BLOCK_COLUMNS * BLOCK_DEPTH * 8;
}
