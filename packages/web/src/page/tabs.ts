// The views of the main area, as tabs that the arrow keys move between.
import { byId } from "./dom";

const tabs = (): HTMLButtonElement[] =>
  [...byId("tabs").querySelectorAll("button")].filter(({ hidden }) => !hidden);

export function showTab(name: string): void {
  byId("welcome").hidden = true;
  byId("views").hidden = false;
  for (const tab of byId("tabs").querySelectorAll("button")) {
    const isChosen = tab.id === `tab-${name}`;
    tab.ariaSelected = String(isChosen);
    tab.tabIndex = isChosen ? 0 : -1;
    byId(tab.id.replace("tab-", "")).hidden = !isChosen;
  }
  document.dispatchEvent(new Event("tabchange"));
}

/** Makes some tabs available, or takes them away. */
export function offerTabs(names: readonly string[], offered = true): void {
  for (const name of names) byId(`tab-${name}`).hidden = !offered;
  if (tabs().some(({ ariaSelected }) => ariaSelected === "true")) return;
  const first = tabs().at(0);
  if (first) showTab(first.id.replace("tab-", ""));
  else [byId("views").hidden, byId("welcome").hidden] = [true, false];
}

export function setUpTabs(): void {
  byId("tabs").addEventListener("click", ({ target }) => {
    if (target instanceof HTMLButtonElement) showTab(target.id.replace("tab-", ""));
  });
  byId("tabs").addEventListener("keydown", ({ key, target }) => {
    const step = Number(key === "ArrowRight") - Number(key === "ArrowLeft");
    const next = tabs().at((tabs().indexOf(target as HTMLButtonElement) + step) % tabs().length);
    if (step === 0 || !next) return;
    next.click();
    next.focus();
  });
}
