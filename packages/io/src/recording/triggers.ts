import { type Note, note } from "@sails/tensor";
import { RUN_LENGTH } from "../arrays/stored";
import { unpadded } from "../bytes/strings";
import type { Layout, Mark } from "./layout";

/** A channel with fewer changes than this is assumed to hold event codes. */
const FEW = 32;

/**
 * Whether a channel's changes are those of codes. Noise changes at most samples, and a ramp or a
 * counter moves on by one every few samples.
 */
export function areCodes(marks: readonly Omit<Mark, "trial">[], samples: number): boolean {
  if (marks.length < FEW) return true;
  const steps = marks.filter(({ label, at }, i) => {
    const last = marks[Math.max(0, i - 1)];
    return (
      Math.abs(at - last.at - last.length) < 1e-6 &&
      Math.abs(Number(label) - Number(last.label)) === 1
    );
  });
  return (
    marks.length <= samples / 4 &&
    !(steps.length > 0.9 * marks.length && marks.length > samples / 16)
  );
}

export function noCodes(name: string): Note {
  const text = `${name} holds no codes: it varies like a ramp or an analog signal, so it gives no events.`;
  return note("TRIGGER_WITHOUT_CODES", text, { channel: name });
}

/**
 * The events on a trigger channel: each change to a code other than 0, lasting while it is held.
 *
 * @param toCode - Takes the trigger's bits from a sample.
 */
export function findTriggers(
  layout: Pick<Layout, "channels" | "trials" | "read">,
  channel: number,
  notes: Note[],
  toCode: (value: number) => number = Math.round,
): Mark[] {
  const { name, pace = 1 } = layout.channels[channel];
  const marks: Mark[] = [];
  // `drifts` counts the changes of value that are too small to change the code.
  let [total, drifts] = [0, 0];
  layout.trials.forEach((stretch, trial) => {
    const samples = Math.round(stretch.samples * pace);
    total += samples;
    let [code, since, last] = [0, 0, NaN];
    const change = (next: number, at: number): void => {
      // A code that is there from the start and never falls to 0 is the line at rest.
      if (code !== 0 && (since > 0 || (next === 0 && at < samples))) {
        marks.push({ label: String(code), trial, at: since / pace, length: (at - since) / pace });
      }
      [code, since] = [next, at];
    };
    for (let first = 0; first < samples && marks.length <= FEW + total / 4; first += RUN_LENGTH) {
      const into = new Float64Array(Math.min(RUN_LENGTH, samples - first));
      layout.read([channel], [{ trial, first, count: into.length, into }]);
      for (let i = 0; i < into.length; i++) {
        if (into[i] === last) continue;
        last = into[i];
        const next = toCode(last) || 0;
        if (next !== code) change(next, first + i);
        else if (last % 1) drifts++;
      }
    }
    change(0, samples);
  });
  if (drifts <= FEW + 2 * marks.length && areCodes(marks, total)) return marks;
  notes.push(noCodes(unpadded(name)));
  return [];
}
