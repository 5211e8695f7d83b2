import type { Field } from "../field";
import type { Values } from "../messages";
import { element } from "./dom";
import { Problem } from "./tasks";

type Control = HTMLInputElement | HTMLSelectElement;

function controlFor({ name, kind, usual }: Field): Control {
  if (kind === "switch") return element("input", { name, type: "checkbox" });
  if (kind === "file") return element("input", { name, type: "file", accept: ".npz" });
  if (typeof kind === "string")
    return element("input", { name, type: "text", placeholder: usual, spellcheck: false });
  const others = kind.filter((choice) => choice !== usual).map((choice) => new Option(choice));
  return element("select", { name }, new Option(usual, ""), ...others);
}

/** Adds a labeled control for each field. */
export function addFields(parent: HTMLElement, fields: readonly Field[]): void {
  for (const field of fields) {
    const className = field.kind === "switch" || field.kind === "file" ? field.kind : "";
    parent.append(
      element("label", { className }, element("span", {}, field.label), controlFor(field)),
    );
  }
}

/** The control of an option. Those of the analyses that are not chosen are disabled. */
export function controlOf(name: string): Control | null {
  return document.querySelector<Control>(`form [name="${CSS.escape(name)}"]:enabled`);
}

const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

function parse({ name, kind }: Field, text: string): unknown {
  if (name === "header") return text === "yes";
  if (kind === "text" || typeof kind !== "string") return text;
  const items = text.split(",").map((item) => item.trim());
  if (kind === "names") return items.filter(Boolean);
  const isOpen = name === "band" && items[1] === "";
  const numbers = items.map((item) => (NUMBER.test(item) ? Number(item) : NaN));
  if (isOpen) numbers[1] = Infinity;
  const [count, expected] = {
    number: [1, "a number, such as 12 or 0.5"] as const,
    range: [2, "two numbers with a comma between, such as 1, 45"] as const,
    numbers: [numbers.length, "numbers with commas between, such as 4, 8"] as const,
  }[kind as "number" | "range" | "numbers"];
  if (numbers.length === count && !numbers.some(Number.isNaN))
    return kind === "number" ? numbers[0] : numbers;
  const message = `${name} must be ${expected}; got "${text}".`;
  throw new Problem({ message, code: "INVALID_OPTION", option: name });
}

function valueOf(field: Field): unknown {
  const { value, checked, files } = controlOf(field.name) as HTMLInputElement;
  if (field.kind === "switch") return checked || undefined;
  if (field.kind === "file") return files?.[0];
  // A space is a delimiter.
  const text = field.name === "delimiter" ? value : value.trim();
  return text === "" ? undefined : parse(field, text);
}

/** The options that the user has set. */
export function readFields(fields: readonly Field[]): Values {
  const entries = fields.map((field) => [field.name, valueOf(field)] as const);
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}

function controlsIn(parent: Element): HTMLInputElement[] {
  return [...parent.querySelectorAll<HTMLInputElement>(".fields input, .fields select")];
}

/** Marks the folded groups in which something is set, since it counts though it is out of sight. */
export function markChanges(): void {
  const isSet = ({ type, checked, value }: HTMLInputElement): boolean =>
    type === "checkbox" ? checked : value !== "";
  for (const group of document.querySelectorAll("form details"))
    group.classList.toggle("changed", controlsIn(group).some(isSet));
}

/** Puts every control in `parent` back to its default. */
export function clearFields(parent: HTMLElement): void {
  for (const control of controlsIn(parent)) {
    if (control.type === "checkbox") control.checked = false;
    else control.value = "";
  }
  markChanges();
}
