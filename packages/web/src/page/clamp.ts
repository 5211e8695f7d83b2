/** The value nearest to `value` from `low` to `high`; `low` if those two cross. */
export const clamp = (value: number, low: number, high: number): number =>
  Math.max(low, Math.min(value, high));
