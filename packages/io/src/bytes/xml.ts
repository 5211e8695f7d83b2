// Just enough XML for the headers of XDF and CIFTI, whose elements of one name never nest.

/** An element: the text of its opening tag, and what lies inside. */
export interface XmlElement {
  readonly opening: string;
  readonly content: string;
}

const ENTITIES = new Map(Object.entries({ lt: "<", gt: ">", amp: "&", quot: '"', apos: "'" }));

function unescaped(text: string): string {
  return text.replace(/&(#?\w{1,8});/g, (whole, name: string) => {
    const code = name.startsWith("#") ? Number(`0${name.slice(1)}`) : NaN;
    return (
      ENTITIES.get(name) ??
      (Number.isInteger(code) && code <= 0x10ffff ? String.fromCodePoint(code) : whole)
    );
  });
}

/** The elements of one name, at any depth. */
export function xmlElements(xml: string, name: string): XmlElement[] {
  const found: XmlElement[] = [];
  const start = new RegExp(`<${name}[\\s/>]`, "g");
  for (let match = start.exec(xml); match; match = start.exec(xml)) {
    const from = xml.indexOf(">", match.index) + 1;
    const to = xml[from - 2] === "/" ? from : xml.indexOf(`</${name}>`, from);
    if (from === 0 || to < 0) break;
    found.push({ opening: xml.slice(match.index, from), content: xml.slice(from, to) });
    start.lastIndex = to;
  }
  return found;
}

/** The text of the first element of a name; empty if there is none. */
export function xmlText(xml: string, name: string): string {
  return unescaped(xmlElements(xml, name).at(0)?.content.trim() ?? "");
}

export function xmlAttribute({ opening }: XmlElement, name: string): string {
  return unescaped(
    new RegExp(`\\s${name}\\s*=\\s*(["'])(.*?)\\1`).exec(opening.slice(0, 10_000))?.[2] ?? "",
  );
}
