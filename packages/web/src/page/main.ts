import type { Progress } from "@sails/tensor";
import { chosenAnalysis, setUpAnalyses } from "./analyses";
import { setUpChannels } from "./channels";
import { byId } from "./dom";
import { setUpEvents } from "./events";
import { setUpExplorer } from "./explore/explorer";
import { markChanges, readFields } from "./fields";
import { setUpMarks } from "./marks";
import { clearProblems, showProblem } from "./problems";
import { setUpReplay } from "./replay";
import { markOutdated, setUpResults, showResults } from "./results";
import { chosenSource, isSimulated, setUpSource } from "./source";
import { setUpTabs } from "./tabs";
import { Problem, runTask } from "./tasks";
import { setUpTraces } from "./traces/controls";

const bar = byId("progress", HTMLProgressElement);
const [status, runButton, cancelButton] = ["status", "run", "cancel"].map((id) => byId(id));
/** Counts the changes to the settings, since some may come while an analysis runs. */
let changes = 0;
let running: AbortController | undefined;

function showProgress({ stage, completed, total }: Progress): void {
  // Screen readers speak every change of the status, so the count goes to the bar alone.
  if (status.textContent !== `${stage}…`) status.textContent = `${stage}…`;
  if (total > 1) bar.value = completed / total;
  else bar.removeAttribute("value");
}

function showRunning(isRunning: boolean): void {
  const hadFocus = document.activeElement === cancelButton;
  bar.hidden = cancelButton.hidden = !isRunning;
  runButton.ariaDisabled = String(isRunning);
  byId("results").ariaBusy = String(isRunning);
  if (hadFocus) runButton.focus();
}

async function analyze(signal: AbortSignal): Promise<void> {
  const began = performance.now();
  const source = await chosenSource();
  if (!source) {
    const message = "The recording cannot be read. See the message under “Recording”.";
    throw new Problem({ message, code: "INVALID_FILE" });
  }
  clearProblems();
  const input = { ...source, analysis: chosenAnalysis(), options: readFields("analysis") };
  const simulated = isSimulated() ? source.files : [];
  const before = changes;
  const { files, command } = await runTask("analyze", input, signal, showProgress);
  await showResults([...files, ...simulated], command);
  if (changes !== before) markOutdated();
  status.textContent = `Done in ${((performance.now() - began) / 1000).toFixed(1)} s.`;
}

async function run(): Promise<void> {
  if (running) return;
  const { signal } = (running = new AbortController());
  showRunning(true);
  showProgress({ stage: "Starting", completed: 0, total: 1 });
  try {
    await analyze(signal);
  } catch (error) {
    status.textContent = signal.aborted ? "Canceled." : "";
    if (!signal.aborted) showProblem("run-problem", error);
  } finally {
    running = undefined;
    showRunning(false);
  }
}

setUpSource();
setUpChannels();
setUpAnalyses();
setUpEvents();
setUpTabs();
setUpTraces();
setUpMarks();
setUpResults();
setUpExplorer();
setUpReplay();
byId("form").addEventListener("input", markChanges);
byId("form").addEventListener("input", () => changes++);
document.addEventListener("markschange", () => changes++);
byId("form").addEventListener("submit", (event) => {
  event.preventDefault();
  void run();
});
cancelButton.addEventListener("click", () => running?.abort());
document.addEventListener("keydown", ({ key }) => {
  if (key === "Escape") running?.abort();
});
