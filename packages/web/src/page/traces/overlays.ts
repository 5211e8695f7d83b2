// What is drawn behind and under the traces: events, bad and flagged times, and the path of states.
import type { RecordingSummary } from "@sails/report";
import uPlot from "uplot";
import type { Results, Span, Timeline } from "../../messages";
import { colorOf, themed } from "../chart";
import { clamp } from "../clamp";

export interface Overlays {
  readonly events: readonly Span[];
  readonly bad: readonly Span[];
  readonly artifacts: readonly Span[];
  /** The state at a place on the axis, or −1. */
  readonly stateAt: ((time: number) => number) | undefined;
}

/** The pixels under the traces that the states take. */
export const STATE_HEIGHT = 14;

/** Where each part begins among the recording's samples, end to end. */
function firstSamples({ parts }: Timeline): number[] {
  let samples = 0;
  return parts.map((part) => (samples += part.samples) - part.samples);
}

/** What an analysis has found in this recording. Nothing, unless it analyzed exactly these samples. */
export function foundIn(
  timeline: Timeline,
  results: Results | undefined,
): Partial<Pick<Overlays, "artifacts" | "stateAt">> {
  const { parts, sampleRate } = timeline;
  const sum = (values: readonly number[]): number => values.reduce((a, b) => a + b, 0);
  const { recordings = [] } = (results?.summary ?? {}) as Partial<RecordingSummary>;
  const index = recordings.findIndex(
    ({ name, rawLengths }) =>
      name === timeline.name && sum(rawLengths) === sum(parts.map(({ samples }) => samples)),
  );
  if (!results || index < 0) return {};
  const [{ rawLengths, artifacts }, firsts] = [recordings[index], firstSamples(timeline)];
  const timeOf = (sample: number): number => {
    const part = firsts.findLastIndex((first) => first <= sample);
    return parts[part].at + (sample - firsts[part]) / sampleRate;
  };
  const { path, recordingStarts } = results.arrays;
  return {
    artifacts: artifacts.map(({ trial, start, end, channels }) => {
      const from = timeOf(sum(rawLengths.slice(0, trial)) + start);
      return {
        from,
        to: from + (end - start) / sampleRate,
        label: `Artifact in ${channels.slice(0, 3).join(", ")}`,
      };
    }),
    stateAt:
      path &&
      recordingStarts &&
      ((time) => {
        const part = parts.findLastIndex(({ at }) => at <= time);
        const sample = part < 0 ? Infinity : Math.floor((time - parts[part].at) * sampleRate);
        return part >= 0 && sample < parts[part].samples
          ? path.data[recordingStarts.data[index] + firsts[part] + sample]
          : -1;
      }),
  };
}

export function drawOverlays(plot: uPlot, { events, bad, artifacts, stateAt }: Overlays): void {
  const { ctx, bbox } = plot;
  const { min = 0, max = 0 } = plot.scales.x;
  const pixel = (time: number): number => plot.valToPos(clamp(time, min, max), "x", true);
  const inView = (spans: readonly Span[]): Span[] =>
    spans.filter(({ from, to }) => to >= min && from <= max);
  const scale = uPlot.pxRatio;
  ctx.save();
  for (const [spans, color] of [
    [artifacts, "#e69f0040"],
    [bad, "#d5302040"],
  ] as const) {
    ctx.fillStyle = color;
    for (const { from, to } of inView(spans))
      ctx.fillRect(
        pixel(from),
        bbox.top,
        Math.max(2 * scale, pixel(to) - pixel(from)),
        bbox.height,
      );
  }
  Object.assign(ctx, {
    fillStyle: themed("accent"),
    font: `${11 * scale}px system-ui`,
    textAlign: "left",
    textBaseline: "top",
  });
  let free = 0;
  for (const { from, to, label } of inView(events)) {
    if (from >= min) ctx.fillRect(pixel(from), 0, scale, bbox.top + bbox.height);
    ctx.fillRect(pixel(from), bbox.top - 2 * scale, pixel(to) - pixel(from), 2 * scale);
    if (pixel(from) < free) continue;
    ctx.fillText(label, pixel(from) + 3 * scale, 2 * scale);
    free = pixel(from) + ctx.measureText(label).width + 6 * scale;
  }
  for (let x = bbox.left; stateAt && x < bbox.left + bbox.width; x++) {
    const state = stateAt(plot.posToVal(x, "x", true));
    ctx.fillStyle = state < 0 ? "transparent" : colorOf(state);
    ctx.fillRect(x, bbox.top + bbox.height + scale, 1, (STATE_HEIGHT - 2) * scale);
  }
  ctx.restore();
}

/** What lies at one time, in words. */
export function describeAt(time: number, { events, bad, artifacts, stateAt }: Overlays): string[] {
  const state = stateAt?.(time) ?? -1;
  const labels = [...events, ...bad, ...artifacts]
    .filter(({ from, to }) => from <= time && time <= to)
    .map(({ label }) => label);
  return state < 0 ? labels : [`state ${state}`, ...labels];
}
