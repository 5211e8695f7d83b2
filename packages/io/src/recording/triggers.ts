import { RUN_LENGTH } from "../arrays/stored";
import type { Layout, Mark } from "./layout";

/**
 * The events on a trigger channel: each change to a code other than 0, lasting while it is held.
 *
 * @param toCode - Takes the trigger's bits from a sample.
 */
export function findTriggers(
  layout: Pick<Layout, "channels" | "trials" | "read">,
  channel: number,
  toCode: (value: number) => number = (value) => value,
): Mark[] {
  const { pace = 1 } = layout.channels[channel];
  const marks: Mark[] = [];
  layout.trials.forEach((stretch, trial) => {
    const samples = Math.round(stretch.samples * pace);
    let [code, since] = [0, 0];
    const change = (next: number, at: number): void => {
      // A code that is there from the start and never falls to 0 is the line at rest.
      if (code !== 0 && (since > 0 || (next === 0 && at < samples))) {
        marks.push({ label: String(code), trial, at: since / pace, length: (at - since) / pace });
      }
      [code, since] = [next, at];
    };
    for (let first = 0; first < samples; first += RUN_LENGTH) {
      const into = new Float64Array(Math.min(RUN_LENGTH, samples - first));
      layout.read([channel], [{ trial, first, count: into.length, into }]);
      for (let i = 0; i < into.length; i++) {
        const next = toCode(into[i]) || 0;
        if (next !== code) change(next, first + i);
      }
    }
    change(0, samples);
  });
  return marks;
}
