import { SailsError, type Tensor } from "@sails/tensor";

/** Throws `UNSTABLE` if a recursion overflowed, which leaves its last sample infinite or NaN. */
export function checkBounded({ shape: [rows, samples], data }: Tensor, cause: string): void {
  for (let row = 1; row <= rows; row++) {
    if (Number.isFinite(data[row * samples - 1])) continue;
    throw new SailsError("UNSTABLE", `The simulation grew beyond the largest number: ${cause}`);
  }
}
