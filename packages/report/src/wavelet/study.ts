import type { Tensor } from "@sails/tensor";
import type { Measure } from "../group/types";
import type { OwnMeasures, StudyDefinition } from "../results/define";
import { measure, overChannels, SPECTRA, timeLabels } from "../results/measures";
import type { WaveletResult } from "./types";

/** The most steps of a map that a study keeps. */
const STEPS = 25;

/** Averages the change from the baseline, as a power ratio, in coarser steps. In dB; NaN inside the cone. */
function overTime(
  axes: Measure["axes"],
  { data }: Tensor,
  times: Float64Array,
  cones: Float64Array,
): Measure {
  const first = times.findIndex((time) => time >= 0);
  const length = Math.ceil((times.length - first) / STEPS);
  const starts = Array.from(
    { length: Math.floor((times.length - first) / length) },
    (_, i) => first + i * length,
  );
  const values = Array.from({ length: data.length / times.length }, (_, row) =>
    starts.map((start) => {
      if (times[start + length - 1] > times[times.length - 1] - cones[row % cones.length])
        return NaN;
      const part = data.subarray(row * times.length + start, row * times.length + start + length);
      return 10 * Math.log10(part.reduce((sum, value) => sum + 10 ** (value / 10), 0) / length);
    }),
  );
  return measure(
    {
      ...axes,
      time: timeLabels(starts.map((start) => (times[start] + times[start + length - 1]) / 2)),
    },
    values.flat(),
  );
}

function ofWavelet({ summary, arrays }: WaveletResult): OwnMeasures {
  const { channels: channel, conditions, meanPower, meanChange } = arrays;
  const frequency = Array.from(arrays.frequencies.data);
  const axes = {
    ...(summary.options.epochs !== undefined && { event: conditions }),
    frequency,
    channel,
  };
  const turned = (values: Tensor): Measure =>
    measure(
      axes,
      conditions.flatMap((_, event) =>
        frequency.flatMap((_, bin) => channel.map((_, row) => values.get(event, row, bin))),
      ),
    );
  const spectrum = turned(meanPower);
  const change = summary.reference === "baseline" && meanChange && turned(meanChange);
  return {
    measures: {
      meanSpectrum: overChannels(spectrum),
      spectrum,
      ...(change && { powerChange: change }),
      ...(change &&
        arrays.powerChange && {
          timeFrequency: overTime(
            { ...(axes.event && { event: axes.event }), channel, frequency },
            arrays.powerChange,
            arrays.times.data,
            arrays.coneOfInfluence.data,
          ),
        }),
    },
  };
}

export const study: StudyDefinition<WaveletResult> = {
  description: "the wavelet power of each recording; mean spectra",
  axes: ["event", "channel", "frequency"],
  measures: {
    meanSpectrum: SPECTRA.meanSpectrum,
    spectrum: { ...SPECTRA.spectrum, bulky: false },
    powerChange: {
      title: "Change from the baseline",
      unit: "decibels",
      tested: true,
      zeroIsNoEffect: true,
    },
    timeFrequency: {
      title: "Change over time and frequency",
      unit: "decibels",
      bulky: true,
      zeroIsNoEffect: true,
    },
  },
  measure: ofWavelet,
};
