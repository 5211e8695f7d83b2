import type { Overview } from "../messages";
import { clamp } from "./clamp";
import { byId, element } from "./dom";
import { Problem } from "./tasks";

const list = byId("channel-list");
let channels: Overview["channels"] = [];

const boxes = (): HTMLInputElement[] => [...list.querySelectorAll("input")];

function showCount(): void {
  const chosen = boxes().filter((box) => box.checked).length;
  byId("channel-count").textContent = `${chosen} of ${channels.length} chosen`;
}

/** Lists the channels. If they are the same as before, the user's choice stays. */
export function showChannels(found: Overview["channels"]): void {
  if (JSON.stringify(found) === JSON.stringify(channels)) return;
  channels = found;
  const letters = Math.min(Math.max(3, ...found.map(({ name }) => name.length)), 16);
  list.style.setProperty("--width", `calc(${letters}ch + 36px)`);
  list.replaceChildren(
    ...found.map(({ name, kind, selected }, i) => {
      const tabIndex = i === 0 ? 0 : -1;
      const box = element("input", { type: "checkbox", checked: selected, tabIndex });
      return element("label", { title: `${name} (${kind})` }, box, element("span", {}, name));
    }),
  );
  showCount();
}

/** The names of the ticked channels; undefined if they are the reader's default selection. */
export function chosenChannels(): string[] | undefined {
  const checked = boxes().map((box) => box.checked);
  const names = channels.filter((_, i) => checked[i]).map(({ name }) => name);
  if (names.length === 0 && channels.length > 0)
    throw new Problem({
      message: "Choose at least one channel.",
      code: "INVALID_OPTION",
      option: "channels",
    });
  return channels.every(({ selected }, i) => selected === checked[i]) ? undefined : names;
}

/** The box that an arrow key, Home, End or a first letter leads to. */
function targetOf(key: string, from: number): number | undefined {
  const columns = getComputedStyle(list).gridTemplateColumns.split(" ").length;
  const steps: Partial<Record<string, number>> = {
    ArrowLeft: -1,
    ArrowRight: 1,
    ArrowUp: -columns,
    ArrowDown: columns,
    Home: -Infinity,
    End: Infinity,
  };
  const step = steps[key];
  if (step !== undefined) return clamp(from + step, 0, channels.length - 1);
  if (!/^\S$/.test(key)) return undefined;
  return channels
    .map((_, i) => (from + 1 + i) % channels.length)
    .find((i) => channels[i].name.toLowerCase().startsWith(key.toLowerCase()));
}

/** The whole list is one stop of the Tab key, since there may be hundreds of channels. */
export function setUpChannels(): void {
  list.addEventListener("change", showCount);
  list.addEventListener("focusin", ({ target }) => {
    if (target !== list) for (const box of boxes()) box.tabIndex = box === target ? 0 : -1;
  });
  list.addEventListener("keydown", (event) => {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const target = targetOf(event.key, boxes().indexOf(event.target as HTMLInputElement));
    if (target === undefined) return;
    event.preventDefault();
    boxes()[target].focus();
  });
  for (const id of ["default-channels", "no-channels"]) {
    byId(id).addEventListener("click", () => {
      boxes().forEach(
        (box, i) => (box.checked = id === "default-channels" && channels[i].selected),
      );
      showCount();
    });
  }
}
