import { counted, type Note, note } from "@sails/tensor";
import { fileError, type NamedSource } from "../bytes/source";
import { listNames, tidy } from "../bytes/strings";
import { kindOf } from "../recording/kinds";
import { type ChannelHeader, type Layout, placeMarks, type Stretch } from "../recording/layout";
import { splitNote } from "../recording/runs";
import { findTriggers } from "../recording/triggers";
import { readAnnotations } from "./annotations";
import { type EdfHeader, readEdfHeader } from "./header";
import { readSamples } from "./samples";

/** Emotiv's channel of event codes. The marker channels of sleep recordings hold a button's voltage. */
const EMOTIV_MARKER = /^(?:MARKER|MarkerValueInt)$/;

/** A run of records without a gap. */
interface Run extends Stretch {
  readonly record: number;
}

/** Splits the records where their time stamps jump by more than half a sample. */
function findRuns(
  file: NamedSource,
  { records, discontinuous }: EdfHeader,
  starts: Float64Array,
  samples: number,
): Run[] {
  if (!discontinuous) return [{ record: 0, start: 0, samples: records * samples }];
  const runs: { record: number; start: number; samples: number }[] = [];
  for (let record = 0; record < records; record++) {
    const [start, last] = [starts[record], runs.at(-1)];
    const gap = last ? start - last.start - last.samples : start + Infinity;
    if (!(gap >= -0.5)) {
      const fault = Number.isNaN(gap) ? "has no time stamp" : "starts before the last one ends";
      throw fileError(file, `is discontinuous (EDF+D), but its record ${record + 1} ${fault}.`);
    }
    if (last && gap <= 0.5) last.samples += samples;
    else runs.push({ record, start, samples });
  }
  return runs;
}

export function openEdf(file: NamedSource): Layout {
  const notes: Note[] = [];
  const header = readEdfHeader(file, notes);
  const isBdf = header.width === 3;
  const fastest = header.signals.reduce(
    (most, { samples, isAnnotation }) => Math.max(most, isAnnotation ? 0 : samples),
    0,
  );
  // A file of annotations alone has no sample rate, so its times are counted at 1 Hz.
  const sampleRate = fastest > 0 ? tidy(fastest / header.duration) : 1;
  const channels = header.signals.map(({ label, unit, samples, isAnnotation }): ChannelHeader => {
    // BioSemi's external electrodes are put by the eyes, on muscles and on the mastoids.
    const usual = isBdf && /^EXG\d$/.test(label) ? "peripheral" : "signal";
    const kind = isAnnotation ? "annotation" : kindOf(label, usual);
    const pace = isAnnotation ? 1 : samples / fastest;
    return { name: label, unit: kind === "status" ? "" : unit, kind, pace };
  });
  // BioSemi's status word is a set of bits, whatever range the header gives it.
  const signals = header.signals.map((signal, i) =>
    isBdf && channels[i].kind === "status" ? { ...signal, gain: 1, shift: 0 } : signal,
  );
  const unscaled = signals.filter(({ calibrated, isAnnotation }) => !calibrated && !isAnnotation);
  if (unscaled.length > 0) {
    const names = listNames(unscaled.map(({ label }) => label));
    notes.push(
      note(
        "UNCALIBRATED",
        `The header gives no range for ${names}, whose values stay in digital units.`,
      ),
    );
  }

  const { recordStarts, entries, damaged } = readAnnotations(file, header);
  if (damaged > 0)
    notes.push(
      note("DAMAGED_ANNOTATIONS", `Left out ${counted(damaged, "damaged annotation")}.`, {
        annotations: damaged,
      }),
    );
  const origin = (fastest > 0 && recordStarts[0]) || 0;
  const starts = recordStarts.map((start) => (start - origin) * sampleRate);
  const trials = fastest > 0 ? findRuns(file, header, starts, fastest) : [];
  if (trials.length > 1) {
    const gaps = counted(trials.length - 1, "gap");
    notes.push(splitNote(trials.length, `The recording has ${gaps}`, "it"));
  } else if (fastest > 0 && starts.some((at, i) => Math.abs(at - i * fastest) >= fastest)) {
    notes.push(
      note(
        "GAPS_IGNORED",
        "The file calls itself continuous and was read so, but its time stamps have gaps.",
      ),
    );
  }

  const read: Layout["read"] = (chosen, windows) => {
    const picked = chosen.map((i) => signals[i]);
    for (const { trial, first, into } of windows) {
      readSamples(file, header, picked, trials[trial].record * picked[0].samples + first, into);
    }
  };
  const annotations = entries.map(({ label, onset, duration }) => ({
    label,
    at: (onset - origin) * sampleRate,
    length: duration * sampleRate,
  }));
  // The upper byte of BioSemi's status word reports on the amplifier.
  const toCode = isBdf ? (value: number) => Math.round(value) & 0xffff : Math.round;
  const triggers = channels.flatMap(({ name, kind }, i) =>
    kind === "status" || EMOTIV_MARKER.test(name)
      ? findTriggers({ channels, trials, read }, i, notes, toCode)
      : [],
  );
  const marks = [...placeMarks(annotations, trials), ...triggers];
  return { format: isBdf ? "bdf" : "edf", sampleRate, channels, trials, marks, notes, read };
}
