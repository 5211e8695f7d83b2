import type { Tensor } from "@sails/tensor";
import type { OwnMeasures, StudyDefinition } from "../results/define";
import { measure, overChannels, pairs, passed, timeLabels, timeLast } from "../results/measures";
import type { StatesResult } from "./types";

/** A recording needs this share of a state, or this many samples, to estimate its spectra and correlations. */
const LEAST_SHARE = 0.01;
const LEAST_SAMPLES = 200;

/** Each state's probability after each kind of event, less its mean before the event. */
function aroundEvents(
  { eventLabels, eventTimes, eventOccupancy }: StatesResult["arrays"],
  state: number[],
): OwnMeasures["measures"] {
  const first = eventTimes?.data.findIndex((time) => time >= 0) ?? 0;
  if (!eventLabels || !eventTimes || !eventOccupancy || first < 1) return {};
  const { length } = eventTimes.data;
  const courses = timeLast(eventOccupancy.data, length, state.length);
  const values = Array.from({ length: courses.length / length }, (_, row) => {
    const course = Array.from(courses.subarray(row * length, (row + 1) * length));
    const level = course.slice(0, first).reduce((sum, value) => sum + value) / first;
    return course.slice(first).map((value) => value - level);
  });
  return {
    eventOccupancy: measure(
      { after: eventLabels, state, time: timeLabels(eventTimes.data.subarray(first)) },
      values.flat(),
    ),
  };
}

function ofStates({ summary, arrays }: StatesResult): OwnMeasures {
  const state = summary.states.map((_, index) => index);
  const { channels: channel } = arrays;
  const { channelCorrelations } = arrays as { channelCorrelations?: Tensor };
  const { frequency, first } = passed(summary, arrays.frequencies);
  const spectra = state.map((index) =>
    arrays.power.pick(index).data.subarray(first * channel.length),
  );
  const step = arrays.frequencies.data[1] - arrays.frequencies.data[0];
  const power = spectra.flatMap((spectrum) =>
    channel.map((_, row) =>
      frequency.reduce((sum, _, bin) => sum + step * spectrum[bin * channel.length + row], 0),
    ),
  );
  const least = Math.min(LEAST_SHARE, LEAST_SAMPLES / summary.recordings[0].samples);
  const visited = (values: ArrayLike<number>): Float64Array =>
    Float64Array.from(values, (value, at) =>
      arrays.fractionalOccupancy.data[Math.floor((at * state.length) / values.length)] >= least
        ? value
        : NaN,
    );
  return {
    size: state.length,
    measures: {
      fractionalOccupancy: measure({ state }, arrays.fractionalOccupancy.data),
      meanLifetime: measure({ state }, arrays.meanLifetimes.data),
      meanInterval: measure({ state }, arrays.meanIntervals.data),
      switchingRate: measure({ state }, arrays.switchingRates.data),
      stateSpectrum: overChannels(
        measure({ state, frequency, channel }, visited(spectra.flatMap((one) => Array.from(one)))),
      ),
      statePower: measure({ state, channel }, visited(power)),
      ...(channelCorrelations && {
        stateCorrelation: measure(
          { state, to: channel, from: channel },
          visited(pairs(channelCorrelations, (row, column) => row > column)),
        ),
      }),
      ...aroundEvents(arrays, state),
      transitionProbability: measure({ from: state, to: state }, arrays.transitionMatrix.data),
      logLikelihoodPerSample: measure({}, [summary.recordingStates[0].logLikelihoodPerSample]),
    },
  };
}

export const study: StudyDefinition<StatesResult> = {
  description: "one hidden Markov model of all recordings; each one's states",
  axes: ["state", "channel", "from", "to", "frequency"],
  sizes: { option: "states", criterion: "BIC", phrase: (sizes) => `${sizes} states` },
  measures: {
    fractionalOccupancy: { title: "Occupancy", tested: true },
    meanLifetime: { title: "Mean lifetime", unit: "time", tested: true },
    meanInterval: { title: "Mean interval", unit: "time", tested: true },
    switchingRate: { title: "Switching rate", unit: "rate", tested: true },
    stateSpectrum: { title: "State spectra", unit: "power", shown: true },
    statePower: { title: "Channel power in each state", unit: "power", shown: true },
    stateCorrelation: { title: "Correlation in each state", shown: true, bulky: true },
    eventOccupancy: {
      title: "Change in occupancy after events",
      bulky: true,
      signed: true,
      zeroIsNoEffect: true,
    },
    transitionProbability: { title: "Transition probability" },
    logLikelihoodPerSample: { title: "Log-likelihood per sample" },
  },
  measure: ofStates,
};
