import { createRandom, zeros } from "@sails/tensor";

export function noise(shape, seed = 1) {
  const random = createRandom(seed);
  const result = zeros(shape);
  for (let i = 0; i < result.data.length; i++) result.data[i] = random.normal();
  return result;
}

/** `amplitude·cos(2πft + phase)` at 100 Hz. */
export const cosine = (frequency, samples, phase = 0, amplitude = 1) =>
  Array.from(
    { length: samples },
    (_, t) => amplitude * Math.cos((2 * Math.PI * frequency * t) / 100 + phase),
  );

export const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;

export const filled = (length, value) => Array(length).fill(value);
