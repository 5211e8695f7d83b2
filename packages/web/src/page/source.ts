import type { Overview, Source } from "../messages";
import { isCompanion, mergeFiles } from "../recordings";
import { type SimulationName, SIMULATIONS } from "../simulations";
import { chooseAnalysis } from "./analyses";
import { chosenChannels, showChannels } from "./channels";
import { byId, element } from "./dom";
import { clearFields, controlOf, readFields } from "./fields";
import { clearProblems, showProblem } from "./problems";
import { Problem, runTask } from "./tasks";

const MOST_EVENTS = 12;

let files: readonly File[] = [];
/** What a simulated recording holds; empty for the user's own. */
let truth = "";
let opening = new AbortController();
/** Whether the files could be read, once that is known. */
let opened = Promise.resolve(false);

function showLines(lines: readonly string[]): void {
  byId("overview").replaceChildren(...lines.map((line) => element("p", {}, line)));
}

function showOverview({ lines, channels, events, hasSampleRate }: Overview): void {
  const counts = events.slice(0, MOST_EVENTS).map(([label, count]) => `${label} (${count})`);
  if (events.length > MOST_EVENTS) counts.push(`and ${events.length - MOST_EVENTS} more`);
  const parts = files.filter((file) => isCompanion(file, files)).map(({ name }) => name);
  const remarks = [
    parts.length > 0 && `Taken as parts of a recording: ${parts.join(", ")}`,
    truth && `The truth: ${truth}`,
    counts.length > 0 && `Events: ${counts.join(", ")}`,
    lines.length > 1 && "These recordings are analyzed together.",
    !hasSampleRate && "No sample rate is stated. Give one below, or times will be in samples.",
  ];
  showLines([...lines, ...remarks.filter((remark): remark is string => Boolean(remark))]);
  if (!hasSampleRate) byId("reading", HTMLDetailsElement).open = true;
  showChannels(channels);
  byId("channels").hidden = false;
}

/** Looks into the files, or into a new simulation, and drops any earlier look still under way. */
function open(simulation?: SimulationName): void {
  opening.abort();
  const { signal } = (opening = new AbortController());
  clearProblems();
  showLines([simulation ? "Simulating…" : "Reading…"]);
  byId("reading").hidden = false;
  opened = (async () => {
    try {
      if (simulation) files = [await runTask("simulate", simulation, signal)];
      showOverview(await runTask("describe", { files, reading: readFields("reading") }, signal));
      return true;
    } catch (error) {
      if (signal.aborted) return false;
      showLines([files.map(({ name }) => name).join(", ")]);
      byId("channels").hidden = true;
      showProblem("file-problem", error);
      return false;
    }
  })();
}

/** Forgets what was set for the last recording: its sample rate would silently misread the next. */
function startAfresh(): void {
  clearFields(byId("reading"));
  showChannels([]);
  byId("channels").hidden = true;
}

function addFiles(added: readonly File[]): void {
  if (added.length === 0) return;
  files = mergeFiles(truth ? [] : files, added);
  if (truth) clearFields(byId("analysis"));
  truth = "";
  startAfresh();
  open();
}

function addSimulation(name: SimulationName): void {
  const { analysis, settings } = SIMULATIONS[name];
  ({ truth } = SIMULATIONS[name]);
  files = [];
  startAfresh();
  clearFields(byId("analysis"));
  chooseAnalysis(analysis);
  for (const [option, value] of Object.entries<string>(settings))
    (controlOf(option) as HTMLInputElement).value = value;
  open(name);
}

export const isSimulated = (): boolean => truth !== "";

/** The files, and how to read them. Nothing if they cannot be read, which the page then shows. */
export async function chosenSource(): Promise<Source | undefined> {
  let awaited;
  while (awaited !== opened) await (awaited = opened);
  if (files.length === 0) {
    const message = "Choose a recording first, or one of the simulations.";
    throw new Problem({ message, code: "INVALID_OPTION", option: "files" });
  }
  if (!(await opened)) return undefined;
  return { files, reading: readFields("reading"), channels: chosenChannels() };
}

/** Takes a drop anywhere: otherwise the browser would leave the page to show the file. */
function acceptDrops(): void {
  for (const type of ["dragover", "dragleave", "drop"] as const) {
    document.addEventListener(type, (event) => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      const inside = type === "dragover" || (type === "dragleave" && event.relatedTarget !== null);
      document.body.classList.toggle("dragging", inside);
      if (type === "drop") addFiles([...event.dataTransfer.files]);
    });
  }
}

export function setUpSource(): void {
  const picker = byId("files", HTMLInputElement);
  picker.addEventListener("change", () => {
    addFiles([...(picker.files ?? [])]);
    // Lets the same file be chosen again.
    picker.value = "";
  });
  acceptDrops();
  for (const name of Object.keys(SIMULATIONS) as SimulationName[]) {
    const onclick = (): void => {
      addSimulation(name);
    };
    byId("simulations").append(
      element("button", { type: "button", onclick }, SIMULATIONS[name].title),
    );
  }
  byId("reading").addEventListener("change", () => {
    if (files.length > 0) open();
  });
}
