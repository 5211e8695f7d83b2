// Moving through the traces by button, key, wheel and drag.
import { clamp } from "../clamp";
import { byId } from "../dom";
import { listMarks, markSpan } from "../marks";
import { saveButtons } from "../saving";
import {
  move,
  rescale,
  rowCount,
  savableTraces,
  shownTimeline,
  showSelection,
  timeAt,
  view,
} from "./view";

function zoom(factor: number, around = view.from + view.span / 2): void {
  move({ span: view.span * factor, from: around - (around - view.from) * factor });
}

const change = (name: keyof typeof view, next: () => number) => (): void => {
  move({ [name]: next() });
};

/** The action of each key. A button names the same key in its `data-key`. */
const ACTIONS: Partial<Record<string, () => void>> = {
  ArrowLeft: change("from", () => view.from - view.span / 2),
  ArrowRight: change("from", () => view.from + view.span / 2),
  Home: change("from", () => -Infinity),
  End: change("from", () => Infinity),
  ArrowUp: change("firstRow", () => view.firstRow - 1),
  ArrowDown: change("firstRow", () => view.firstRow + 1),
  PageUp: change("firstRow", () => view.firstRow - rowCount()),
  PageDown: change("firstRow", () => view.firstRow + rowCount()),
  "+": () => {
    zoom(0.5);
  },
  "=": () => {
    zoom(0.5);
  },
  "-": () => {
    zoom(2);
  },
  "]": change("gain", () => view.gain * 2),
  "[": change("gain", () => view.gain / 2),
  b: () => {
    mark(view.from, view.from + view.span);
  },
};

function mark(from: number, to: number): void {
  const timeline = shownTimeline();
  if (timeline) markSpan(timeline, Math.min(from, to), Math.max(from, to));
}

function acceptPointers(area: HTMLElement): void {
  area.addEventListener("pointerdown", (down) => {
    if (down.button !== 0) return;
    const [began, marks, { from }] = [
      timeAt(down.clientX),
      down.shiftKey || byId("marking", HTMLInputElement).checked,
      view,
    ];
    const perPixel = timeAt(down.clientX + 1) - began;
    const dragging = new AbortController();
    const listen = (
      type: "pointermove" | "pointerup" | "pointercancel",
      act: (moved: number) => void,
    ): void => {
      window.addEventListener(
        type,
        ({ clientX }) => {
          act((clientX - down.clientX) * perPixel);
        },
        { signal: dragging.signal },
      );
    };
    listen("pointermove", (moved) => {
      if (marks) showSelection(began, began + moved);
      else move({ from: from - moved });
    });
    for (const type of ["pointerup", "pointercancel"] as const)
      listen(type, (moved) => {
        dragging.abort();
        showSelection(0, 0);
        if (marks && type === "pointerup" && Math.abs(moved) > 2 * perPixel)
          mark(began, began + moved);
      });
  });
  area.addEventListener(
    "wheel",
    (event) => {
      const [{ deltaX, deltaY }, { firstRow }] = [event, view];
      if (event.ctrlKey || event.metaKey)
        zoom(2 ** clamp(deltaY / 200, -1, 1), timeAt(event.clientX));
      else if (event.shiftKey || Math.abs(deltaX) > Math.abs(deltaY))
        move({ from: view.from + ((deltaX || deltaY) * view.span) / 1000 });
      else {
        move({ firstRow: firstRow + Math.sign(deltaY) * Math.ceil(Math.abs(deltaY) / 50) });
        // Past the last channel, the wheel scrolls the page.
        if (view.firstRow === firstRow) return;
      }
      event.preventDefault();
    },
    { passive: false },
  );
}

export function setUpTraces(): void {
  const area = byId("trace-plot");
  acceptPointers(area);
  area.addEventListener("keydown", (event) => {
    const action = event.ctrlKey || event.metaKey || event.altKey ? undefined : ACTIONS[event.key];
    if (action) event.preventDefault();
    action?.();
  });
  for (const button of byId("traces").querySelectorAll<HTMLElement>("[data-key]"))
    button.addEventListener("click", () => ACTIONS[button.dataset.key ?? ""]?.());
  byId("position").addEventListener("input", () => {
    move({ from: byId("position", HTMLInputElement).valueAsNumber });
  });
  byId("prepared").addEventListener("change", rescale);
  byId("trace-saving").append(saveButtons("the traces", savableTraces));
  document.addEventListener("tabchange", () => {
    move();
  });
  byId("analysis").addEventListener("change", () => {
    move();
  });
  document.addEventListener("markschange", () => {
    const timeline = shownTimeline();
    if (timeline) listMarks(timeline);
    move();
  });
}
