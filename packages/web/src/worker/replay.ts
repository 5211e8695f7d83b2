// Plays the open recording through the code of `sails-ts live`.
import { createMonitor, labelsOf, LIVE_OPTIONS, type Monitor, STATES_OPTIONS } from "@sails/report";
import { optionError, renameOptions } from "@sails/tensor";
import type { ReplayChunk, Tasks } from "../messages";
import { current, piecesOf } from "./timeline";

let playing: { monitor: Monitor; rows: readonly number[] } | undefined;

export async function startReplay({
  model,
  rows,
}: Tasks["startReplay"]["input"]): Promise<Tasks["startReplay"]["output"]> {
  const { channels, sampleRate, unit } = current().timeline;
  if (unit !== "s")
    throw optionError(
      "sampleRate",
      "MISSING",
      "To play a recording at its own pace, give its `sampleRate`.",
    );
  const monitor = createMonitor({
    model: model && new Uint8Array(await model.arrayBuffer()),
    channels: channels.map(({ name }) => name),
    units: channels.map((channel) => channel.unit),
    // Slow recordings, such as fMRI, have none of the usual bands.
    bandPower: sampleRate > 8,
    sampleRate,
  });
  playing = { monitor, rows };
  const labels = labelsOf({ ...LIVE_OPTIONS, ...STATES_OPTIONS });
  return { delay: monitor.delay, notes: monitor.notes.map((text) => renameOptions(text, labels)) };
}

export function replay({ from, to }: Tasks["replay"]["input"]): ReplayChunk {
  if (!playing) throw new Error("No replay has been started.");
  const { monitor, rows } = playing;
  const { parts } = current().timeline;
  const pieces = piecesOf(from, to, [...monitor.channels.keys()]);
  const steps = pieces.flatMap(({ at, samples }) => [
    // Insert one missing sample between trials, so that the live steps treat the break as a gap.
    ...(parts.some((part, i) => i > 0 && part.at === at)
      ? monitor.update(monitor.channels.map(() => NaN))
      : []),
    ...monitor.update(samples),
  ]);
  return {
    end: to,
    steps,
    rows: rows.map((row) =>
      Float64Array.from(pieces.flatMap(({ samples }) => [...samples.pick(row).data])),
    ),
  };
}
