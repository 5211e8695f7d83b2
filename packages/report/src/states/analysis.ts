import { encodeCsv, encodeTidyCsv } from "@sails/io";
import type { Analysis } from "../frame/analysis";
import { renderPage } from "../page/page";
import { describeData } from "../prepare/data-summary";
import { analyze } from "./analyze";
import { convergenceSection, misfitSection } from "./fit-sections";
import { encodeStatesModel, joinModel } from "./model-file";
import { channelsSection, spectraSection } from "./state-sections";
import {
  courseSection,
  eventsSection,
  occupancySection,
  transitionsSection,
} from "./time-sections";
import type { StatesOptions, StatesResult } from "./types";

const SECTIONS = [
  courseSection,
  occupancySection,
  eventsSection,
  transitionsSection,
  spectraSection,
  channelsSection,
  misfitSection,
  convergenceSection,
];

/** Each visit to a state on the likeliest path, in the raw recording's time. */
function visitsTable({ summary, arrays }: StatesResult): string {
  const columns = {
    recording: [] as string[],
    state: [] as number[],
    start: [] as number[],
    end: [] as number[],
  };
  summary.recordings.forEach(({ name, rawLengths }, i) => {
    const first = arrays.recordingStarts.data[i];
    let start = 0;
    for (const length of rawLengths) {
      for (const stop = start + length; start < stop;) {
        const state = arrays.path.data[first + start];
        let end = start + 1;
        while (end < stop && arrays.path.data[first + end] === state) end++;
        if (state >= 0) {
          columns.recording.push(name);
          columns.state.push(state);
          columns.start.push(start / summary.sampleRate);
          columns.end.push(end / summary.sampleRate);
        }
        start = end;
      }
    }
  });
  return encodeCsv(columns);
}

function tables(result: StatesResult): Record<string, string> {
  const { arrays } = result;
  const {
    fractionalOccupancy,
    meanLifetimes,
    meanIntervals,
    switchingRates,
    channelMeans,
    channelPower,
  } = arrays;
  const state = result.summary.states.map((_, index) => index);
  const [recording, channel] = [arrays.recordings, arrays.channels];
  return {
    "occupancy.csv": encodeTidyCsv(
      { recording, state },
      { fractionalOccupancy, meanLifetimes, meanIntervals, switchingRates },
    ),
    "transitions.csv": encodeTidyCsv(
      { recording, from: state, to: state },
      { probability: arrays.transitionMatrix },
    ),
    "spectra.csv": encodeTidyCsv(
      { state, frequency: arrays.frequencies.data, channel },
      { power: arrays.power },
    ),
    "channels.csv": encodeTidyCsv({ state, channel }, { channelMeans, channelPower }),
    "visits.csv": visitsTable(result),
  };
}

/**
 * Fits one hidden Markov model to all the recordings, or applies a saved one, and describes its
 * states. By default, electrophysiology is filtered, embedded with time delays and reduced, and
 * gets zero-mean Gaussian states (Vidaurre et al. 2018); slower data get states with means.
 */
export const statesAnalysis: Analysis<StatesOptions, StatesResult> = {
  name: "states",
  analyze,
  tables,
  attachments: ({ summary, arrays }) => ({
    "model.npz": encodeStatesModel(joinModel(summary.model, arrays)),
  }),
  render: (result) =>
    renderPage({
      title: "Hidden states",
      subtitle: describeData(result.summary),
      summary: result.summary,
      sections: SECTIONS.flatMap((make) => make(result) ?? []),
    }),
};
