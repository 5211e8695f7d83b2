// The choice of analysis. Its radio buttons and fields were written into the page by the build.
import { byId } from "./dom";
import { clearFields } from "./fields";

const radios = (): HTMLInputElement[] => [...byId("analyses").querySelectorAll("input")];

export const chosenAnalysis = (): string => radios().find(({ checked }) => checked)?.value ?? "";

export function chooseAnalysis(name: string): void {
  for (const radio of radios()) {
    const group = byId(`options-${radio.value}`, HTMLFieldSetElement);
    radio.checked = radio.value === name;
    group.hidden = group.disabled = !radio.checked;
  }
}

export function setUpAnalyses(): void {
  byId("analyses").addEventListener("change", () => {
    chooseAnalysis(chosenAnalysis());
  });
  byId("reset").addEventListener("click", () => {
    clearFields(byId("analysis"));
  });
  chooseAnalysis(radios()[0].value);
}
