import type { Entries } from "../messages";
import { byId } from "./dom";

type Control = HTMLInputElement | HTMLSelectElement;

/** The control of an option. Those of the analyses that are not chosen are disabled. */
export function controlOf(name: string): Control | null {
  return document.querySelector<Control>(`form [name="${CSS.escape(name)}"]:enabled`);
}

/** The enabled controls inside the element with this id. The worker reads their text as options. */
export function readFields(id: string): Entries {
  const names = controlsIn(byId(id)).map(({ name }) => name);
  return [...new FormData(byId("form", HTMLFormElement))].filter(([name]) => names.includes(name));
}

function controlsIn(parent: Element): HTMLInputElement[] {
  return [...parent.querySelectorAll<HTMLInputElement>(".fields input, .fields select")];
}

/** Marks the collapsed groups in which an option is set, since it applies even while hidden. */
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
