import type { Values } from "../messages";
import { ANALYSES, type AnalysisName, SHARED } from "../settings";
import { byId, element } from "./dom";
import { addFields, clearFields, readFields } from "./fields";

const NAMES = Object.keys(ANALYSES) as AnalysisName[];
let chosen: AnalysisName = "connectivity";

export const chosenAnalysis = (): AnalysisName => chosen;

export function chooseAnalysis(name: AnalysisName): void {
  chosen = name;
  byId(`choose-${name}`, HTMLInputElement).checked = true;
  for (const each of NAMES) {
    const group = byId(`options-${each}`, HTMLFieldSetElement);
    group.hidden = group.disabled = each !== name;
  }
}

/** What the user has set for the chosen analysis. */
export function chosenOptions(): Values {
  const { fields, more } = ANALYSES[chosen];
  return readFields([...fields, ...more, ...SHARED]);
}

export function setUpAnalyses(): void {
  for (const name of NAMES) {
    const { title, description, fields, more } = ANALYSES[name];
    const radio = element("input", { type: "radio", name: "analysis", id: `choose-${name}` });
    radio.addEventListener("change", () => {
      chooseAnalysis(name);
    });
    const words = [element("strong", {}, title), element("small", {}, description)];
    byId("analyses").append(element("label", {}, radio, ...words));

    const [shown, folded] = [fields, more].map((some) => {
      const grid = element("div", { className: "fields" });
      addFields(grid, some);
      return grid;
    });
    const details = element("details", {}, element("summary", {}, "More options"), folded);
    const properties = { id: `options-${name}`, ariaLabel: `Options: ${title}` };
    byId("options").append(element("fieldset", properties, shown, details));
  }
  addFields(byId("shared-fields"), SHARED);
  byId("reset").addEventListener("click", () => {
    clearFields(byId("analysis"));
  });
  chooseAnalysis(chosen);
}
