/** One control of the form. Its value becomes the option `name`; left empty, the default holds. */
export interface Field {
  readonly name: string;
  readonly label: string;
  /** How the text is read; a list is the choices. */
  readonly kind: "number" | "numbers" | "range" | "names" | "text" | "switch" | "file" | Choices;
  /** The default, in a word or two. */
  readonly usual: string;
}

type Choices = readonly string[];

export function field(
  name: string,
  label: string,
  kind: Field["kind"],
  usual = "automatic",
): Field {
  return { name, label, kind, usual };
}

/** Libraries name an option in backticks; where the form has a field for it, that is named. */
export function inLabels(message: string, fields: readonly Field[]): string {
  return message.replace(/`(\w+)`/g, (quoted, name: string) => {
    const found = fields.find((each) => each.name === name);
    return found ? `“${found.label}”` : quoted;
  });
}
