type Attributes = Readonly<Record<string, string | number | undefined>>;

const ENTITIES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };
/** Characters that XML 1.0 cannot hold, even as entities. */
const NOT_XML = /[^\t\n\r\x20-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;
const GEOMETRY = /^(d|transform|points|[cr]?[xy][12]?|r|width|height|.*opacity|stroke-width)$/;
/** Marks an identifier until the figure's hash is known. No escaped text can contain it. */
const ID_MARK = "\uffff";

function escape(text: string): string {
  return text.replace(NOT_XML, "\ufffd").replace(/[&<>"]/g, (character) => ENTITIES[character]);
}

function attribute(name: string, value: string): string {
  if (!GEOMETRY.test(name)) return ` ${name}="${escape(value)}"`;
  // A hundredth of a pixel is invisible, and halves the size of a path.
  const rounded = value.replace(
    /\d+\.\d{3,}(e-\d+)?/g,
    (digits) => `${+Number(digits).toFixed(2)}`,
  );
  return ` ${name}="${escape(rounded)}"`;
}

/** An SVG element. Attributes are escaped; `children` are markup already. */
export function element(name: string, attributes: Attributes, ...children: string[]): string {
  let start = `<${name}`;
  for (const [key, value] of Object.entries(attributes)) {
    if (value !== undefined) start += attribute(key, String(value));
  }
  return children.length === 0 ? `${start}/>` : `${start}>${children.join("")}</${name}>`;
}

/** An SVG `text` element, with `content` escaped. */
export function text(content: string, attributes: Attributes): string {
  return element("text", attributes, escape(content));
}

/** `children`, moved right and down. */
export function shifted(x: number, y: number, ...children: string[]): string {
  return element("g", { transform: `translate(${x},${y})` }, ...children);
}

function hash(content: string): string {
  let value = 0x811c9dc5;
  for (let i = 0; i < content.length; i++)
    value = Math.imul(value ^ content.charCodeAt(i), 16777619);
  return (value >>> 0).toString(36);
}

/**
 * The markup of what Plot drew inside `root`, the same from every DOM implementation.
 *
 * Plot numbers its clip paths by a global counter. They are renamed after the content, so that a
 * figure does not depend on those drawn before it and figures from different runs can share a page.
 */
export function serialize(root: Element): string {
  const ids: string[] = [];
  const rename = (id: string): string => {
    if (!ids.includes(id)) ids.push(id);
    return `${ID_MARK}${ids.indexOf(id)}`;
  };
  const write = (node: Node): string => {
    if (node.nodeType === 3) return escape(node.textContent ?? "");
    const { localName, attributes, childNodes } = node as Element;
    if (localName === "style") return "";
    const written = Array.from(attributes, ({ name, value }) =>
      /^(id|clip-path|marker.*)$/.test(name)
        ? attribute(name, value).replace(/plot-[a-z]+-\d+/, rename)
        : attribute(name, value),
    );
    const inner = Array.from(childNodes, write).join("");
    return `<${localName}${written.sort().join("")}${inner ? `>${inner}</${localName}>` : "/>"}`;
  };
  const markup = Array.from(root.childNodes, write).join("");
  return ids.length === 0 ? markup : markup.replaceAll(ID_MARK, `f${hash(markup)}-`);
}
