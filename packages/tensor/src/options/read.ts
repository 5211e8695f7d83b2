import { checkChoice, checkNumber } from "../checks";
import { optionError, quote } from "../errors";
import type { OptionSpec, OptionSpecs, SettledOptions } from "./declare";
import { checkOptions } from "./keys";

function checkValue(value: unknown, name: string, spec: OptionSpec): void {
  const { type, min, max, above, below, integer } = spec;
  const refuse = (expected: string): never => {
    throw optionError(name, "VALUE", `${name} must be ${expected}; got ${quote(value)}.`);
  };
  const isList = Array.isArray(value) || ArrayBuffer.isView(value);
  const items = isList ? Array.from(value as ArrayLike<unknown>) : [value];
  if (type === "switch" || type === "yesOrNo") checkChoice(value, name, [true, false]);
  if (type === "choice") checkChoice(value, name, spec.choices ?? []);
  if (type === "text" && typeof value !== "string") refuse("a string");
  if (type === "names" && (items.length === 0 || items.some((item) => typeof item !== "string")))
    refuse("a list of one or more names");
  if (type === "range" && items.length !== 2) refuse("two numbers, [start, end]");
  if (type === "numbers" && items.length === 0) refuse("one or more numbers");
  if (type === "number" || type === "numbers" || type === "range") {
    for (const item of type === "number" ? [value] : items)
      if (!spec.open || item !== Infinity)
        checkNumber(item, name, { min, max, above, below, integer });
  }
}

/**
 * Checks an options object against its declared options, and returns those with their defaults. `null`
 * counts as absent. `others` are keys that the caller takes and checks itself.
 */
export function readOptions<Specs extends OptionSpecs>(
  options: object,
  caller: string,
  specs: Specs,
  others: readonly string[] = [],
): SettledOptions<Specs> {
  const given = options as Record<string, unknown>;
  checkOptions(given, caller, [...Object.keys(specs), ...others, "onProgress", "abortSignal"]);
  const entries = Object.entries(specs).map(([name, spec]) => {
    const value = given[name] ?? spec.default;
    if (value !== undefined) checkValue(value, name, spec);
    return [name, value];
  });
  return Object.fromEntries(entries) as SettledOptions<Specs>;
}

const NUMBER = String.raw`[+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?`;

/**
 * An option's value from the text of a flag or a form: "0.5", "a,b", "2,4,8", or the range "1,45",
 * "1:45" or "1-45". Its bounds are left to {@link readOptions}. The error's `details.expected` says what would do.
 */
export function parseOption(
  text: string,
  name: string,
  { type, open }: Pick<OptionSpec, "type" | "open">,
): unknown {
  const refuse = (expected: string): never => {
    throw optionError(name, "VALUE", `${name} must be ${expected}; got ${quote(text)}.`, {
      expected,
    });
  };
  const number = (item: string): number =>
    new RegExp(`^${NUMBER}$`, "i").test(item.trim())
      ? Number(item)
      : refuse("a number, such as 12 or 0.5");
  if (type === "number") return number(text);
  if (type === "switch" || type === "yesOrNo") return !/^(no|false|off|0)$/i.test(text.trim());
  if (type === "range") {
    if (open && /[,:-]\s*$/.test(text)) return [number(text.trim().slice(0, -1)), Infinity];
    const found = new RegExp(`^(${NUMBER})\\s*[,:\\s-]\\s*(${NUMBER})$`, "i").exec(text.trim());
    return found?.slice(1).map(Number) ?? refuse("two numbers with a comma between, such as 1,45");
  }
  if (type !== "names" && type !== "numbers") return text;
  const items = text.split(",").flatMap((item) => item.trim() || []);
  if (items.length === 0) refuse("a list of at least one item, with commas between");
  return type === "names" ? items : items.map(number);
}
