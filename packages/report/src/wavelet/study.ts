import type { Tensor } from "@sails/tensor";
import type { Measure } from "../group/types";
import type { OwnMeasures, StudyDefinition } from "../results/define";
import { measure, overChannels, SPECTRA } from "../results/measures";
import type { WaveletResult } from "./types";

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
    },
  };
}

export const study: StudyDefinition<WaveletResult> = {
  description: "the wavelet power of each recording; mean spectra",
  measures: {
    meanSpectrum: SPECTRA.meanSpectrum,
    spectrum: { ...SPECTRA.spectrum, bulky: false },
    powerChange: { title: "Change from the baseline", unit: "decibels", tested: true },
  },
  measure: ofWavelet,
};
