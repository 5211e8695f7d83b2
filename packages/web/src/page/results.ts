import { byId, element } from "./dom";

let addresses: string[] = [];

function sizeOf({ size }: File): string {
  return size < 1e6 ? `${Math.ceil(size / 1e3)} kB` : `${(size / 1e6).toFixed(1)} MB`;
}

/** The report in a frame that may run no script. */
function frameFor(report: string): HTMLIFrameElement {
  // Left as they are, the links of its table of contents would lead to this page.
  const srcdoc = report.replaceAll('<a href="#', '<a href="about:srcdoc#');
  const frame = element("iframe", { title: "Report", srcdoc });
  frame.sandbox.add("allow-same-origin");
  return frame;
}

/** Replaces the results on show. */
export async function showResults(files: readonly File[], command: string): Promise<void> {
  const report = await files.find(({ name }) => name === "report.html")?.text();
  for (const address of addresses) URL.revokeObjectURL(address);
  addresses = files.map((file) => URL.createObjectURL(file));
  byId("downloads").replaceChildren(
    ...files.map((file, i) => {
      const size = element("small", {}, sizeOf(file));
      return element("a", { href: addresses[i], download: file.name }, `${file.name} `, size);
    }),
  );
  byId("command").textContent = command;
  byId("report").replaceChildren(frameFor(report ?? ""));
  byId("welcome").hidden = true;
  byId("results").hidden = false;
  byId("results-title").focus({ preventScroll: true });
  byId("results").scrollIntoView();
}
