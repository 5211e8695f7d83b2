// The file's events, as boxes that fill the field of the epochs.
import type { Overview } from "../messages";
import { byId, element } from "./dom";
import { controlOf } from "./fields";

const boxes = (): HTMLInputElement[] => [...byId("event-list").querySelectorAll("input")];
const field = (): HTMLInputElement => controlOf("epochs") as HTMLInputElement;

/** Ticks the events that the field names. */
export function syncEvents(): void {
  const named = field()
    .value.split(",")
    .map((label) => label.trim());
  for (const box of boxes()) box.checked = named.includes(box.value) || named.includes("all");
}

export function showEvents(events: Overview["events"]): void {
  byId("events").hidden = events.length === 0;
  byId("event-list").replaceChildren(
    ...events.map(([value, count]) =>
      element("label", {}, element("input", { type: "checkbox", value }), `${value} (${count})`),
    ),
  );
  syncEvents();
}

export function setUpEvents(): void {
  byId("event-list").addEventListener("input", () => {
    field().value = boxes()
      .flatMap(({ checked, value }) => (checked ? value : []))
      .join(",");
  });
  byId("analysis").addEventListener("input", syncEvents);
  byId("reset").addEventListener("click", syncEvents);
}
