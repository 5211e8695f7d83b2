import { encodeCsv, encodeTidyCsv } from "@sails/io";
import { runSteps } from "@sails/tensor";
import { renderPage } from "../page/page";
import { describeData } from "../prepare/data-summary";
import { defineAnalysis } from "../results/define";
import { analyzeSteps } from "./analyze";
import { convergenceSection, misfitSection } from "./fit-sections";
import { encodeStatesModel, joinModel } from "./model-file";
import { STATES_OPTIONS } from "./options";
import { channelsSection, spectraSection } from "./state-sections";
import { study } from "./study";
import {
  courseSection,
  eventsSection,
  occupancySection,
  transitionsSection,
} from "./time-sections";
import type { StatesOptions, StatesResult } from "./types";
import { visitsOf } from "./visits";

const SECTIONS = [
  courseSection,
  spectraSection,
  channelsSection,
  occupancySection,
  eventsSection,
  transitionsSection,
  misfitSection,
  convergenceSection,
];

function visitsTable(result: StatesResult): string {
  const visits = visitsOf(result);
  return encodeCsv({
    recording: visits.map(({ recording }) => recording),
    state: visits.map(({ state }) => state),
    start: visits.map(({ start }) => start / result.summary.sampleRate),
    end: visits.map(({ end }) => end / result.summary.sampleRate),
  });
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
export const statesAnalysis = defineAnalysis<StatesOptions, StatesResult>({
  name: "states",
  title: "Hidden states",
  description: "Recurring patterns of activity, and when each is on, by a hidden Markov model",
  options: STATES_OPTIONS,
  examples: [
    "open.edf closed.edf --states 6 --out results",
    "new.edf --model results/model.npz --out applied",
    "open.edf closed.edf --states 4,6,8 --band 2,30 --out compared",
    "sub-*.mat --sample-rate 0.5 --out bold",
  ],
  study,
  analyze: (input, options) => runSteps(analyzeSteps(input, options)),
  analyzeSteps,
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
});
