import type { Results } from "../messages";
import { byId, element } from "./dom";
import { axesOf } from "./explore/arrays";
import { explore } from "./explore/explorer";
import { useFittedModel } from "./replay";
import { download, saveButton, saveButtons } from "./saving";
import { offerTabs, showTab } from "./tabs";
import { viewer } from "./tasks";
import { showFound } from "./traces/view";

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

let figures: { readonly name: string; readonly svg: string }[] = [];
let shown: Results | undefined;

function listFigures(report: string): void {
  const page = new DOMParser().parseFromString(report, "text/html");
  figures = [...page.querySelectorAll("section")].flatMap((section) =>
    [...section.querySelectorAll(".panels > svg")].map((svg, i) => ({
      name: `${section.querySelector("h2")?.textContent ?? ""} ${i + 1}`,
      svg: new XMLSerializer().serializeToString(svg),
    })),
  );
  byId("figure-choice").replaceChildren(...figures.map(({ name }) => element("option", {}, name)));
}

/** Says that the results on show belong to other files or settings. */
export function markOutdated(): void {
  byId("outdated").hidden = byId("tab-results").hidden;
}

/** Replaces the results on show. Those that were opened from files have no `command`. */
export async function showResults(files: readonly File[], command = ""): Promise<void> {
  const report = (await files.find(({ name }) => name === "report.html")?.text()) ?? "";
  shown = await viewer().run("results", files);
  for (const address of addresses) URL.revokeObjectURL(address);
  addresses = files.map((file) => URL.createObjectURL(file));
  byId("downloads").replaceChildren(
    ...files.map((file, i) => {
      const size = element("small", {}, sizeOf(file));
      return element("a", { href: addresses[i], download: file.name }, `${file.name} `, size);
    }),
  );
  byId("command").textContent = command;
  byId("terminal").hidden = command === "";
  byId("report").replaceChildren(frameFor(report));
  listFigures(report);
  byId("array-choice").replaceChildren(
    ...Object.keys(shown.arrays).map((name) => element("option", {}, name)),
  );
  byId("outdated").hidden = true;
  offerTabs(["results"]);
  explore(shown);
  showFound(shown);
  useFittedModel(files.find(({ name }) => name === "model.npz"));
  showTab("results");
  byId("results-title").focus({ preventScroll: true });
  byId("views").scrollIntoView();
}

async function saveArray(): Promise<void> {
  const name = byId("array-choice", HTMLSelectElement).value;
  const values = shown?.arrays[name];
  if (!shown || !values) return;
  // An array may have two axes of one name, and a table needs a name for each column.
  const axes = axesOf(shown, name).map(
    ({ name: own, labels }, i) =>
      [values.axes.indexOf(own) < i ? `${own}${i}` : own, labels] as const,
  );
  download(
    `${name}.csv`,
    await viewer().run("tidy", { axes: Object.fromEntries(axes), name, values }),
  );
}

export function setUpResults(): void {
  const chosen = (): (typeof figures)[number] =>
    figures[byId("figure-choice", HTMLSelectElement).selectedIndex];
  byId("figure-choice").after(
    saveButtons("the figure", { name: () => chosen().name, drawing: () => chosen().svg }),
  );
  byId("array-choice").after(saveButton("CSV", "the array", saveArray));
  for (const type of ["input", "change"]) byId("form").addEventListener(type, markOutdated);
  for (const id of ["reset", "default-channels", "no-channels"])
    byId(id).addEventListener("click", markOutdated);
  document.addEventListener("markschange", markOutdated);
}
