/** The two ends of an axis or color scale. */
export type Domain = readonly [number, number];

/** How values map to distance or color. */
export type ScaleType = "linear" | "log";

/** Axes stop here, short of where their arithmetic would underflow or overflow. */
const [TINY, HUGE] = [1e-300, 1e300];

/** A number for a tick, short at any magnitude. */
export function formatTick(value: number): string {
  const rounded = Number(value.toPrecision(10));
  const size = Math.abs(rounded);
  const plain = size === 0 || (size >= 1e-3 && size < 1e5) || rounded.toExponential().length > 8;
  const written = plain ? String(rounded) : rounded.toExponential().replace("+", "");
  return written.replaceAll("-", "−");
}

function linearTicks(low: number, high: number, count: number): number[] {
  const rough = (high - low) / count;
  const decade = 10 ** Math.floor(Math.log10(rough));
  const step = decade * ([1, 2, 5].find((factor) => rough < 1.5 * factor * decade) ?? 10);
  const [first, last] = [Math.ceil(low / step - 1e-9), Math.floor(high / step + 1e-9)];
  return Array.from({ length: last - first + 1 }, (_, i) => (first + i) * step);
}

/** About `count` round values inside `domain`. */
export function ticks(domain: Domain, scale: ScaleType, count: number): number[] {
  const [low, high] = [Math.min(...domain), Math.max(...domain)];
  const wanted = Math.max(2, count);
  if (scale === "linear" || high < 5 * low) return linearTicks(low, high, wanted);
  const decades = Math.log10(high) - Math.log10(low);
  const factors = 3 * decades <= wanted + 2 || decades < 2 ? [1, 2, 5] : [1];
  const stride = factors.length > 1 ? 1 : Math.ceil(decades / (wanted + 1));
  const found: number[] = [];
  for (let power = Math.floor(Math.log10(low)); power <= Math.log10(high) + 1e-9; power++) {
    if (power % stride === 0) found.push(...factors.map((factor) => Number(`${factor}e${power}`)));
  }
  return found.filter((tick) => tick >= low * (1 - 1e-9) && tick <= high * (1 + 1e-9));
}

/** Whether `value` has a place on the scale. */
export function isDrawable(value: number, scale: ScaleType = "linear"): boolean {
  return Number.isFinite(value) && (scale === "linear" || value > 0);
}

function limited(value: number, scale: ScaleType): number {
  return Math.min(HUGE, Math.max(scale === "log" ? TINY : -HUGE, value));
}

/** The range of the drawable values in `arrays`; never a single point. */
export function extent(arrays: readonly ArrayLike<number>[], scale: ScaleType = "linear"): Domain {
  let [low, high] = [Infinity, -Infinity];
  for (const values of arrays) {
    for (let i = 0; i < values.length; i++) {
      if (!isDrawable(values[i], scale)) continue;
      if (values[i] < low) low = values[i];
      if (values[i] > high) high = values[i];
    }
  }
  if (low > high) return scale === "log" ? [1, 10] : [0, 1];
  [low, high] = [low, high].map((end) => limited(end, scale));
  if (scale === "linear" && Math.max(-low, high) < TINY) return [0, 1];
  if (high - low > 1e-9 * Math.abs(high)) return [low, high];
  return [low - Math.abs(low) / 2, high + Math.abs(high) / 2];
}

/** Where `value` lies in `domain`: 0 at its start, 1 at its end. */
export function fraction(value: number, [start, end]: Domain, scale: ScaleType): number {
  if (scale === "linear") return (value - start) / (end - start);
  return (Math.log(value) - Math.log(start)) / (Math.log(end) - Math.log(start));
}

/** `domain` with a little room at both ends, except at an end that is exactly 0. */
export function padded([low, high]: Domain, scale: ScaleType = "linear"): Domain {
  if (scale === "log") {
    const factor = Math.min(1000, high ** 0.04 / low ** 0.04);
    return [low / factor, high * factor];
  }
  const room = 0.04 * (high - low);
  return [low === 0 ? 0 : low - room, high === 0 ? 0 : high + room];
}
