import { fileError, type NamedSource } from "../bytes/source";
import { excerpt } from "../bytes/strings";
import { checkCount } from "../limits";
import { asText, linesOf } from "../text/lines";

/** The keys of a header or marker file, by section. Both are matched in any letter case. */
export interface Sections {
  all(section: string): ReadonlyMap<string, string>;
  text(section: string, key: string): string | undefined;
  /** A number of at least 0; an error if it is missing and there is no `fallback`. */
  number(section: string, key: string, fallback?: number): number;
}

export function readSections(file: NamedSource): Sections {
  const sections = new Map<string, Map<string, string>>();
  let current = new Map<string, string>();
  for (const line of linesOf(asText(file))) {
    const name = /^\s*\[([^\]]*)\]/.exec(line)?.[1].toLowerCase();
    // The comment is free text, which may look like anything.
    if (name === "comment") break;
    const equals = line.indexOf("=");
    if (name !== undefined)
      sections.set(name, (current = sections.get(name) ?? new Map<string, string>()));
    else if (equals > 0 && !line.startsWith(";")) {
      current.set(line.slice(0, equals).trim().toLowerCase(), line.slice(equals + 1).trim());
    }
    checkCount(file, current.size + sections.size, "entries");
  }
  const all = (section: string): ReadonlyMap<string, string> =>
    sections.get(section.toLowerCase()) ?? new Map();
  const text = (section: string, key: string): string | undefined =>
    all(section).get(key.toLowerCase()) || undefined;
  function number(section: string, key: string, fallback?: number): number {
    const found = text(section, key);
    const value = found === undefined ? (fallback ?? NaN) : Number(found.replace(",", "."));
    if (value >= 0 && value < Infinity) return value;
    throw fileError(file, `has a damaged header: ${key} is ${found ? excerpt(found) : "missing"}.`);
  }
  return { all, text, number };
}

/** The fields of a channel or marker, in which a comma is written as \1. */
export function fieldsOf(entry: string): string[] {
  return entry.split(",").map((text) => text.replaceAll("\\1", ","));
}
