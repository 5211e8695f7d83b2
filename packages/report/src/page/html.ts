/** Markup that is safe to put in a page. Only {@link html} and {@link trusted} make it. */
export interface Html {
  readonly markup: string;
}

/** What a template may hold. Text is escaped; `false` and `undefined` leave nothing. */
export type Content = Html | string | number | false | undefined | readonly Content[];

const ENTITIES: Record<string, string> = {
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
  '"': "&quot;",
  "'": "&#39;",
};

function markupOf(content: Content): string {
  if (content === false || content === undefined) return "";
  if (typeof content !== "object")
    return String(content).replace(/[&<>"']/g, (found) => ENTITIES[found]);
  return "markup" in content ? content.markup : content.map(markupOf).join("");
}

/** A template whose values are escaped, so that names from a file stay text. */
export function html(parts: TemplateStringsArray, ...values: Content[]): Html {
  return { markup: parts.reduce((markup, part, i) => markup + markupOf(values[i - 1]) + part) };
}

/** Markup that is escaped already: a figure from `@sails/plot`, or a constant. */
export function trusted(markup: string): Html {
  return { markup };
}
