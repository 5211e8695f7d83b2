import {
  describeDefault,
  type OptionSpec,
  type OptionSpecs,
  parseOption,
  renameOptions,
} from "@sails/tensor";
import { html, type Html } from "./html";

/** A longer description of a default would not fit inside its field. */
const LONGEST_PLACEHOLDER = 20;

function control(name: string, spec: OptionSpec): Html {
  if (spec.type === "switch") return html`<input name="${name}" type="checkbox" value="yes" />`;
  if (spec.type === "file") return html`<input name="${name}" type="file" />`;
  const described = describeDefault(spec);
  const usual =
    described && described.length <= LONGEST_PLACEHOLDER
      ? described.replaceAll("`", "")
      : "automatic";
  const choices = spec.type === "yesOrNo" ? ["yes", "no"] : spec.choices;
  if (!choices)
    return html`<input name="${name}" type="text" placeholder="${usual}" spellcheck="false" />`;
  const others = choices
    .filter((choice) => choice !== usual)
    .map((choice) => html`<option>${choice}</option>`);
  return html`<select name="${name}">
    <option value="">${usual}</option>
    ${others}
  </select>`;
}

/** What messages in a form call each option. Pass it to `renameOptions` or `rewordSummary`. */
export function labelsOf(specs: OptionSpecs): (option: string) => string | undefined {
  return (name) => (Object.hasOwn(specs, name) ? `“${specs[name].label}”` : undefined);
}

/**
 * HTML for the inside of a `<form>`: a labeled control for each option, named as the option. If some
 * options are in the group `"main"`, the others are folded away. An empty control means the default.
 */
export function renderForm(specs: OptionSpecs): string {
  const all = Object.entries(specs);
  const grid = (entries: typeof all): Html =>
    html`<div class="fields">
      ${entries.map(([name, spec]) => {
        const help = renameOptions(spec.help, labelsOf(specs));
        return html`<label class="${spec.type}" title="${help}"
          ><span>${spec.label}</span>${control(name, spec)}</label
        >`;
      })}
    </div>`;
  const [main, more] = [true, false].map((shown) =>
    all.filter(([, { group }]) => (group === "main") === shown),
  );
  if (main.length === 0 || more.length === 0) return grid(all).markup;
  return html`${grid(main)}
    <details>
      <summary>More options</summary>
      ${grid(more)}
    </details>`.markup;
}

/** The options that a form from {@link renderForm} holds, given its `FormData`. A chosen file becomes its bytes. */
export async function readForm(
  specs: OptionSpecs,
  entries: Iterable<readonly [string, string | Blob]>,
): Promise<Record<string, unknown>> {
  const options: Record<string, unknown> = {};
  for (const [name, value] of entries) {
    if (!Object.hasOwn(specs, name)) continue;
    if (typeof value !== "string") {
      if (value.size > 0) options[name] = new Uint8Array(await value.arrayBuffer());
      continue;
    }
    // A lone space is text, such as a delimiter.
    const text = value.trim() || (specs[name].type === "text" ? value : "");
    if (text !== "") options[name] = parseOption(text, name, specs[name]);
  }
  return options;
}
