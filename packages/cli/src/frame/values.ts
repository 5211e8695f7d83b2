import { InvalidArgumentError } from "commander";

// Parsers for the values of flags. Ranges are checked by the library that takes the option.

const NUMBER = String.raw`[+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?`;

export function number(text: string): number {
  if (new RegExp(`^${NUMBER}$`, "i").test(text.trim())) return Number(text);
  throw new InvalidArgumentError("It must be a number, such as 12 or 0.5.");
}

/** "a,b,c". A flag given twice adds to its list. */
export function names(text: string, earlier: readonly string[] = []): string[] {
  const items = text
    .split(",")
    .map((item) => item.trim())
    .filter(Boolean);
  if (items.length > 0) return [...earlier, ...items];
  throw new InvalidArgumentError("It must list at least one item, with commas between.");
}

/** "2,4,8". */
export function numbers(text: string): number[] {
  return names(text).map(number);
}

/** "1,45", "1:45" or "1-45"; also "-0.5,2". */
export function range(text: string): [number, number] {
  const found = new RegExp(`^(${NUMBER})\\s*[,:\\s-]\\s*(${NUMBER})$`, "i").exec(text.trim());
  if (found) return [Number(found[1]), Number(found[2])];
  throw new InvalidArgumentError("It must be two numbers with a comma between, such as 1,45.");
}

/** A range whose upper end may be left open: "1,". */
export function openRange(text: string): [number, number] {
  return /[,:-]$/.test(text) ? [number(text.slice(0, -1)), Infinity] : range(text);
}
