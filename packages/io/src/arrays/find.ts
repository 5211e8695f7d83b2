import { counted, type Note, note } from "@sails/tensor";
import { fileError, type NamedSource } from "../bytes/source";
import { listNames } from "../bytes/strings";
import { sizeOf } from "./stored";
import { checkDepth, type Entry, field, type GroupEntry } from "./tree";

/** An entry of a file, with its path. */
export interface Found {
  readonly entry: Entry;
  /** As the option `variable` takes it; empty for the whole file. */
  readonly path: string;
  /** The groups around it, innermost first. */
  readonly parents: readonly GroupEntry[];
}

/** Entries looked at in a search. A file with more needs `variable`. */
const MOST_VISITS = 5000;
const USUAL_NAMES = /(?:^|\.)(?:signal|x|data)$/i;

function child(found: Found, key: string | number, entry: Entry): Found {
  const { path, parents } = found;
  if (typeof key === "number") return { entry, path: `${path}{${key + 1}}`, parents };
  const inner = [found.entry as GroupEntry, ...parents];
  return { entry, path: path ? `${path}.${key}` : key, parents: inner };
}

export function describeEntry(entry: Entry): string {
  if (entry.type === "unreadable") return entry.what;
  if (entry.type === "text") return "text";
  if (entry.type === "list") return `a list of ${counted(entry.length, "item")}`;
  if (entry.type === "group")
    return `a group of ${listNames([...entry.fields.keys()]) || "nothing"}`;
  return `${entry.imaginary ? "complex, " : ""}${entry.real.shape.join(" x ") || "one number"}`;
}

/** Follows a path such as "run.data", "/group/X" or "trials{2}". */
export function followPath(file: NamedSource, root: Entry, path = ""): Found {
  let found: Found = { entry: root, path: "", parents: [] };
  for (let rest = path.replace(/^[./]+/, ""), depth = 0; rest !== ""; depth++) {
    checkDepth(file, depth);
    const { entry } = found;
    const index = /^(?:\{(\d+)\}|\((\d+)\))/.exec(rest);
    const position = index ? Number(index.at(1) ?? index[2]) - 1 : -1;
    // A name may itself hold dots, so the longest that fits is taken.
    const name = [...(entry.type === "group" ? entry.fields.keys() : [])]
      .filter((key) => rest.startsWith(key) && /^(?:$|[./{(])/.test(rest.slice(key.length)))
      .sort((a, b) => b.length - a.length)
      .at(0);
    if (name) found = child(found, name, field(entry, name) ?? entry);
    else if (entry.type === "list" && position >= 0 && position < entry.length) {
      found = child(found, position, entry.item(position));
    } else if (!(entry.type === "group" && position === 0)) {
      const problem = `has no "${path}": ${found.path || "the file"} is ${describeEntry(entry)}.`;
      throw fileError(file, problem, "INVALID_OPTION", "variable");
    }
    rest = rest.slice(name ? name.length : index?.[0].length).replace(/^[./]+/, "");
  }
  return found;
}

/** Everything inside `start` that `accept` takes, without looking inside those. */
export function searchEntries(
  file: NamedSource,
  start: Found,
  accept: (entry: Entry) => boolean,
  levels = Infinity,
): { matches: Found[]; complete: boolean } {
  const matches: Found[] = [];
  let visits = 0;
  function visit(found: Found, depth: number): void {
    checkDepth(file, depth);
    const { entry } = found;
    if (accept(entry)) matches.push(found);
    else if (depth >= levels) return;
    else if (entry.type === "group") {
      for (const [name, get] of entry.fields) {
        if (++visits > MOST_VISITS) return;
        visit(child(found, name, get()), depth + 1);
      }
    } else if (entry.type === "list") {
      for (let i = 0; i < entry.length && ++visits <= MOST_VISITS; i++) {
        const item = entry.item(i);
        if (item.type === "text" && i === 0 && entry.length > 100) return;
        visit(child(found, i, item), depth + 1);
      }
    }
  }
  visit(start, 0);
  return { matches, complete: visits <= MOST_VISITS };
}

/** How many axes of a numeric array are longer than 1; 0 for any other entry. */
export function longAxes(entry: Entry): number {
  if (entry.type !== "numbers" || sizeOf(entry.real.shape) === 0) return 0;
  return entry.real.shape.filter((length) => length > 1).length;
}

/**
 * The one entry inside `start` that `accept` takes. If there are several and `notes` is given, it
 * picks the only one with a usual name, or else the only matrix if that is also the largest, and
 * notes the choice. Otherwise it throws, and the user has to choose.
 *
 * @param isAside - Whether an entry is only metadata of the others, such as a time vector.
 */
export function chooseEntry(
  file: NamedSource,
  start: Found,
  accept: (entry: Entry) => boolean,
  notes?: Note[],
  isAside: (found: Found) => boolean = () => false,
): Found {
  const deep = searchEntries(file, start, accept);
  // Saved settings and histories can exhaust a deep search. The recording is then usually at the
  // top level.
  const shallow = deep.complete ? deep : searchEntries(file, start, accept, 1);
  const { matches: all, complete } = shallow.matches.length > 0 ? shallow : deep;
  const main = all.filter((each) => !isAside(each));
  const matches = main.length > 0 ? main : all;
  if (deep.complete && matches.length === 1) return matches[0];
  if (complete && matches.length === 0) {
    const odd = searchEntries(file, start, ({ type }) => type === "unreadable").matches.at(0);
    const { path, entry } = odd ?? start;
    const problem = `holds no array of numbers to read: ${path || "it"} is ${describeEntry(entry)}.`;
    throw fileError(file, problem, odd ? "UNSUPPORTED_FORMAT" : "INVALID_FILE");
  }
  const size = ({ entry }: Found): number =>
    entry.type === "numbers" ? sizeOf(entry.real.shape) : Infinity;
  const matrices = matches.filter(({ entry }) => longAxes(entry) !== 1);
  const largest = matches.reduce((most, each) => Math.max(most, size(each)), 0);
  const usual = matches.filter(
    (each) =>
      USUAL_NAMES.test(each.path) &&
      (matrices.includes(each) || matrices.length === 0 || each.path === "signal"),
  );
  const chosen = [
    usual,
    matrices.filter((each) => matrices.length === 1 && size(each) === largest),
  ].find(({ length }) => length === 1)?.[0];
  const list = (some: readonly Found[]): string =>
    listNames(some.map(({ path, entry }) => `${path} (${describeEntry(entry)})`));
  // An x beside a y of its shape is one of several signals, and not the whole recording.
  const isPaired = (one: Found): boolean =>
    /(?:^|\.)x$/i.test(one.path) &&
    matches.some(
      (each) =>
        each !== one &&
        each.entry.type === "numbers" &&
        describeEntry(each.entry) === describeEntry(one.entry),
    );
  if (chosen && complete && notes && !isPaired(chosen)) {
    const others = listNames(
      matches.filter((each) => each !== chosen).map(({ path }) => path),
      6,
    );
    notes.push(
      note(
        "VARIABLE_CHOSEN",
        `Read ${chosen.path}; \`variable\` chooses another${others && ` (${others})`}.`,
        { variable: chosen.path },
      ),
    );
    return chosen;
  }
  const holds = matches.length > 1 ? `several arrays: ${list(matches)}` : "too much to search";
  throw fileError(
    file,
    `holds ${holds}. Choose one with \`variable\`${chosen && notes ? ', and set `axes` to "trials,samples" if its rows are trials' : ""}.`,
    "AMBIGUOUS_INPUT",
    "variable",
  );
}
