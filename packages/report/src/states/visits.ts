import { plotLines } from "@sails/plot";
import { unitsOf } from "../results/words";
import type { StatesResult } from "./types";

/** One run of a state on the likeliest path, in samples of the raw recording, trials end to end. */
interface Visit {
  readonly recording: string;
  readonly state: number;
  readonly start: number;
  readonly end: number;
}

export function visitsOf({ summary, arrays }: StatesResult): Visit[] {
  const visits: Visit[] = [];
  summary.recordings.forEach(({ name, rawLengths }, i) => {
    const path = arrays.path.data.subarray(arrays.recordingStarts.data[i]);
    let start = 0;
    for (const length of rawLengths) {
      for (const stop = start + length; start < stop;) {
        let end = start + 1;
        while (end < stop && path[end] === path[start]) end++;
        if (path[start] >= 0) visits.push({ recording: name, state: path[start], start, end });
        start = end;
      }
    }
  });
  return visits;
}

/** For each state, the share of its visits that last at least a given time. */
export function plotLifetimes(
  result: StatesResult,
  names: readonly string[],
  width: number,
): string {
  const { summary } = result;
  const visits = visitsOf(result);
  const curves = names.map((name, state) => {
    const own = visits.filter((visit) => visit.state === state);
    const lengths = Float64Array.from(own, ({ start, end }) => end - start).sort();
    const firsts = [...lengths.keys()].filter((i) => lengths[i] !== lengths[i - 1]);
    return {
      name,
      x: [0, ...firsts.map((i) => lengths[i] / summary.sampleRate)],
      values: [own.length > 0 ? 1 : NaN, ...firsts.map((i) => 1 - i / own.length)],
    };
  });
  return plotLines(curves, {
    xLabel: `Lifetime (${unitsOf(summary).time})`,
    yLabel: "Share of visits",
    yScale: "log",
    width,
    height: 220,
  });
}
