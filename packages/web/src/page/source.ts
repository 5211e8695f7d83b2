import type { Overview, Source } from "../messages";
import { isCompanion, mergeFiles } from "../recordings";
import { type SimulationName, SIMULATIONS } from "../simulations";
import { chooseAnalysis } from "./analyses";
import { chosenChannels, showChannels } from "./channels";
import { byId, element } from "./dom";
import { showEvents } from "./events";
import { clearFields, controlOf, readFields } from "./fields";
import { allMarks, setMarks } from "./marks";
import { clearProblems, showProblem, showViewProblem } from "./problems";
import { rewind, useFittedModel } from "./replay";
import { showResults } from "./results";
import { servedFiles } from "./served";
import { offerTabs, showTab } from "./tabs";
import { Problem, runTask, viewer } from "./tasks";
import { showFound, showTimeline } from "./traces/view";

const RESULT_FILES = ["summary.json", "results.npz", "report.html", "model.npz"];

let files: readonly File[] = [];
/** What a simulated recording holds; empty for the user's own. */
let truth = "";
/** Whether to switch to the traces tab once it is ready, as for a new recording. */
let wantsTraces = false;
let opening = new AbortController();
/** Whether the files could be read, once that is known. */
let opened = Promise.resolve(false);

function showLines(lines: readonly string[]): void {
  byId("overview").replaceChildren(...lines.map((line) => element("p", {}, line)));
}

function showOverview({ lines, channels, events, hasSampleRate, names }: Overview): void {
  const parts = files.filter((file) => isCompanion(file, files)).map(({ name }) => name);
  const remarks = [
    parts.length > 0 && `Taken as parts of a recording: ${parts.join(", ")}`,
    truth && `The truth: ${truth}`,
    lines.length > 1 && "These recordings are analyzed together.",
    !hasSampleRate && "No sample rate is stated. Give one below, or times will be in samples.",
  ];
  showLines([...lines, ...remarks.filter((remark): remark is string => Boolean(remark))]);
  if (!hasSampleRate) byId("reading", HTMLDetailsElement).open = true;
  showChannels(channels);
  byId("channels").hidden = false;
  showEvents(events);
  byId("shown-recording").replaceChildren(...names.map((name) => element("option", {}, name)));
  byId("shown-recording").hidden = names.length < 2;
  showRecording();
}

/** Opens the chosen one of the recordings in the viewer. */
function showRecording(): void {
  const { signal } = opening;
  const index = byId("shown-recording", HTMLSelectElement).selectedIndex;
  showTimeline(undefined);
  rewind();
  viewer()
    .run("open", { files, reading: readFields("reading"), index })
    .then((timeline) => {
      if (signal.aborted) return;
      offerTabs(["traces", "live"]);
      if (wantsTraces) showTab("traces");
      wantsTraces = false;
      showTimeline(timeline);
    }, showViewProblem);
}

/** Describes the files, or a new simulation, and aborts any earlier call that is still running. */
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
      offerTabs(["traces", "live"], false);
      showProblem("file-problem", error);
      return false;
    }
  })();
}

/** Clears the last recording's settings. A leftover sample rate would silently apply to the next. */
function startAfresh(): void {
  clearFields(byId("reading"));
  showChannels([]);
  showEvents([]);
  // Another file of the same name would otherwise get these marks, and these states under its traces.
  setMarks({});
  showFound(undefined);
  useFittedModel(undefined);
  wantsTraces = true;
  byId("channels").hidden = true;
}

/** Takes recordings, the files of a results folder, or both. */
export function addFiles(given: readonly File[]): void {
  const hasResults = RESULT_FILES.slice(0, 2).every((name) =>
    given.some((file) => file.name === name),
  );
  const saved = given.filter(({ name }) => hasResults && RESULT_FILES.includes(name));
  const added = given.filter((file) => !saved.includes(file));
  if (added.length > 0) {
    files = mergeFiles(truth ? [] : files, added);
    if (truth) clearFields(byId("analysis"));
    truth = "";
    startAfresh();
    wantsTraces = !hasResults;
    open();
  }
  if (hasResults)
    showResults(saved).catch((error: unknown) => {
      showProblem("file-problem", error);
    });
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
  wantsTraces = false;
  return { files, reading: readFields("reading"), channels: chosenChannels(), marks: allMarks() };
}

/** Accepts files dropped anywhere. Otherwise the browser would leave the page to show the file. */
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
  byId("shown-recording").addEventListener("change", showRecording);
  servedFiles().then(addFiles, (error: unknown) => {
    showProblem("file-problem", error);
  });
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
