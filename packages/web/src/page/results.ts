import { byId, element } from "./dom";

let addresses: string[] = [];
let sizing: ResizeObserver | undefined;

function sizeOf({ size }: File): string {
  return size < 1e6 ? `${Math.ceil(size / 1e3)} kB` : `${(size / 1e6).toFixed(1)} MB`;
}

/** The report in a frame that runs no script, and is as tall as it is, so the page scrolls as one. */
function frameFor(address: string): HTMLIFrameElement {
  const frame = element("iframe", { title: "Report" });
  frame.sandbox.add("allow-same-origin");
  frame.addEventListener("load", () => {
    const report = frame.contentDocument;
    if (!report) return;
    sizing = new ResizeObserver(() => {
      frame.style.height = `${Math.ceil(report.documentElement.getBoundingClientRect().height)}px`;
    });
    sizing.observe(report.documentElement);
    // A file dropped on the report is meant for the page.
    for (const type of ["dragover", "drop"] as const) {
      report.addEventListener(type, (event) => {
        const passed = new DragEvent(type, { dataTransfer: event.dataTransfer, cancelable: true });
        if (!document.dispatchEvent(passed)) event.preventDefault();
      });
    }
  });
  frame.src = address;
  return frame;
}

/** Replaces the results on show. */
export function showResults(files: readonly File[], command: string): void {
  sizing?.disconnect();
  for (const address of addresses) URL.revokeObjectURL(address);
  addresses = files.map((file) => URL.createObjectURL(file));
  byId("downloads").replaceChildren(
    ...files.map((file, i) => {
      const size = element("small", {}, sizeOf(file));
      return element("a", { href: addresses[i], download: file.name }, `${file.name} `, size);
    }),
  );
  byId("command").textContent = command;
  const report = addresses[files.findIndex(({ name }) => name === "report.html")];
  byId("report").replaceChildren(frameFor(report));
  byId("welcome").hidden = true;
  byId("results").hidden = false;
  byId("results-title").focus({ preventScroll: true });
  byId("results").scrollIntoView();
}
