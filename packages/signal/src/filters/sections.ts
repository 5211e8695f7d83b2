import { mapChannels } from "../channels";
import { checkLength } from "../checks";
import type { PerTrial, Signal } from "../signal";

/** The filter `(b0 + b1·z⁻¹ + b2·z⁻²) / (1 + a1·z⁻¹ + a2·z⁻²)`. */
export type Section = readonly [b0: number, b1: number, b2: number, a1: number, a2: number];

/** The coefficients of s², s and 1. */
type Quadratic = readonly [number, number, number];

const UNITY: Section = [1, 0, 0, 0, 0];

/** The bilinear transform of an analog section whose frequencies are `tan(π·f / sampleRate)`. */
export function bilinear([n2, n1, n0]: Quadratic, [d2, d1, d0]: Quadratic): Section {
  const scale = d2 + d1 + d0;
  if (d2 === 0) return [(n1 + n0) / scale, (n0 - n1) / scale, 0, (d0 - d1) / scale, 0];
  return [
    (n2 + n1 + n0) / scale,
    (2 * (n0 - n2)) / scale,
    (n2 - n1 + n0) / scale,
    (2 * (d0 - d2)) / scale,
    (d2 - d1 + d0) / scale,
  ];
}

/** The gain at 0 Hz. */
export function steadyGain([b0, b1, b2, a1, a2]: Section): number {
  return (b0 + b1 + b2) / (1 + a1 + a2);
}

/**
 * Runs two biquads in one pass. Each recursion is bound by its own latency, so the second is nearly
 * free.
 */
function sweep(data: Float64Array, first: Section, second: Section): void {
  const [b0, b1, b2, a1, a2] = first;
  const [d0, d1, d2, c1, c2] = second;
  let p1 = 0;
  let p2 = 0;
  let q1 = 0;
  let q2 = 0;
  for (let t = 0; t < data.length; t++) {
    const x = data[t];
    const y = b0 * x + p1;
    p1 = b1 * x + p2 - a1 * y;
    p2 = b2 * x - a2 * y;
    const z = d0 * y + q1;
    q1 = d1 * y + q2 - c1 * z;
    q2 = d2 * y - c2 * z;
    data[t] = z;
  }
}

/** Filters in place, as if the signal had been at `level` forever. */
function filterInPlace(
  data: Float64Array,
  sections: readonly Section[],
  level = data[0],
): Float64Array {
  // Taking the level out also keeps a large offset from costing precision.
  for (let t = 0; t < data.length; t++) data[t] -= level;
  for (let i = 0; i < sections.length; i += 2) sweep(data, sections[i], sections[i + 1] ?? UNITY);
  const passed = sections.reduce((value, section) => value * steadyGain(section), level);
  for (let t = 0; t < data.length; t++) data[t] += passed;
  return data;
}

export function filterForward<Input>(
  signal: Signal,
  sections: readonly Section[],
  fromLevel: boolean,
): PerTrial<Input> {
  return mapChannels<Input>(signal, (row, into) => {
    into.set(row);
    filterInPlace(into, sections, fromLevel ? row[0] : 0);
  });
}

/** Filters forward and backward, with each end continued by its point reflection. */
export function filterZeroPhase<Input>(
  signal: Signal,
  sections: readonly Section[],
  poles: number,
): PerTrial<Input> {
  const pad = 3 * (poles + 1);
  checkLength(signal, pad + 1, "This filter", "Filter the recording before cutting it up.");
  const longest = signal.trials.reduce((most, { shape }) => Math.max(most, shape[1]), 0);
  const scratch = new Float64Array(longest + 2 * pad);
  return mapChannels<Input>(signal, (row, into) => {
    const last = row.length - 1;
    const padded = scratch.subarray(0, row.length + 2 * pad);
    padded.set(row, pad);
    for (let i = 1; i <= pad; i++) {
      padded[pad - i] = 2 * row[0] - row[i];
      padded[pad + last + i] = 2 * row[last] - row[last - i];
    }
    filterInPlace(padded, sections).reverse();
    filterInPlace(padded, sections).reverse();
    into.set(padded.subarray(pad, pad + row.length));
  });
}
