// The channels and times that the user has marked as bad, for each recording by its file name.
import type { Marks, RecordingMarks } from "@sails/io";
import type { Span, Timeline } from "../messages";
import { byId, element } from "./dom";
import { showViewProblem } from "./problems";
import { download } from "./saving";
import { viewer } from "./tasks";

let marks: Record<string, RecordingMarks> = {};

export const marksOf = (name: string): RecordingMarks =>
  Object.hasOwn(marks, name) ? marks[name] : { channels: [], spans: [] };

/** All marks, or undefined if there are none. */
export function allMarks(): Marks | undefined {
  return Object.values(marks).some(({ channels, spans }) => channels.length + spans.length > 0)
    ? marks
    : undefined;
}

export function setMarks(all: Marks): void {
  marks = { ...all };
  document.dispatchEvent(new Event("markschange"));
}

function change(name: string, changed: Partial<RecordingMarks>): void {
  setMarks({ ...marks, [name]: { ...marksOf(name), ...changed } });
}

export function toggleChannel(name: string, channel: string): void {
  const { channels } = marksOf(name);
  change(name, {
    channels: channels.includes(channel)
      ? channels.filter((each) => each !== channel)
      : [...channels, channel],
  });
}

/** Marks a stretch of the viewer's axis. Among epochs, that is a span in each one that it touches. */
export function markSpan(
  { name, parts, epochs, sampleRate }: Timeline,
  from: number,
  to: number,
): void {
  const rounded = (time: number): number =>
    Number((Math.round(time * sampleRate) / sampleRate).toFixed(6));
  const added = parts.flatMap(({ at, start, samples }, trial) => {
    const [first, last] = [from, to].map((time) =>
      rounded(start + Math.max(0, Math.min(time - at, samples / sampleRate))),
    );
    return first < last ? { start: first, end: last, ...(epochs && { trial }) } : [];
  });
  change(name, { spans: [...marksOf(name).spans, ...added] });
}

export function markedSpans({ name, parts }: Timeline): Span[] {
  return marksOf(name).spans.map(({ start, end, trial }) => {
    const { at = 0, start: origin = 0 } = (trial === undefined ? undefined : parts.at(trial)) ?? {};
    return { from: at + start - origin, to: at + end - origin, label: "Marked as bad" };
  });
}

/** Lists the marks, each as a button that removes it. */
export function listMarks(timeline: Timeline): void {
  const { name, unit } = timeline;
  const { channels, spans } = marksOf(name);
  const remover = (text: string, remove: () => void): HTMLElement => {
    const onclick = (): void => {
      remove();
      byId("mark-span").focus();
    };
    return element(
      "button",
      { type: "button", ariaLabel: `Remove the mark on ${text}`, onclick },
      `${text} ×`,
    );
  };
  byId("mark-list").replaceChildren(
    ...channels.map((channel) =>
      remover(channel, () => {
        toggleChannel(name, channel);
      }),
    ),
    ...markedSpans(timeline).map(({ from, to }, i) =>
      remover(`${from.toFixed(2)}–${to.toFixed(2)} ${unit}`, () => {
        change(name, { spans: spans.toSpliced(i, 1) });
      }),
    ),
  );
}

export function setUpMarks(): void {
  byId("save-marks").addEventListener("click", () => {
    viewer()
      .run("encodeMarks", marks)
      .then((text) => {
        download("marks.json", text);
      }, showViewProblem);
  });
  const picker = byId("load-marks", HTMLInputElement);
  picker.addEventListener("change", () => {
    const file = picker.files?.item(0);
    if (file) viewer().run("readMarks", file).then(setMarks, showViewProblem);
    picker.value = "";
  });
}
