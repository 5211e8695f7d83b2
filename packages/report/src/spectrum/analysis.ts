import { encodeTidyCsv } from "@sails/io";
import { type Tensor, tensor } from "@sails/tensor";
import { renderPage } from "../page/page";
import { describeData } from "../prepare/data-summary";
import { defineAnalysis, type OwnMeasures } from "../results/define";
import { measure, overChannels, SPECTRA } from "../results/measures";
import { encodeRows } from "../results/rows";
import { pickFields } from "../results/values";
import { analyze } from "./analyze";
import { SPECTRUM_OPTIONS } from "./options";
import { bandsSection, conditionsSection, spectraSection } from "./sections";
import type { SpectrumOptions, SpectrumResult } from "./types";

function tables({ summary: { fits }, arrays }: SpectrumResult): Record<string, string> {
  const { channels: channel, bands: band, regressors, effects } = arrays;
  const frequency = arrays.frequencies.data;
  const peaks = fits.flatMap((fit) => fit.peaks.map((peak) => ({ channel: fit.channel, ...peak })));
  const aperiodic = fits.map((fit) =>
    pickFields(fit, ["channel", "offset", "exponent", "knee", "rSquared", "error"]),
  );
  return {
    "spectra.csv": encodeTidyCsv(
      { condition: arrays.conditions, frequency, channel },
      { power: arrays.conditionPower },
    ),
    "aperiodic.csv": encodeRows(aperiodic),
    "peaks.csv": encodeRows(peaks, ["channel", "frequency", "height", "bandwidth"]),
    "band-power.csv": encodeTidyCsv(
      { band, channel },
      { power: arrays.bandPower, share: arrays.relativeBandPower },
    ),
    ...(regressors &&
      effects && {
        "effects.csv": encodeTidyCsv(
          { regressor: regressors, frequency, channel },
          { decibels: effects },
        ),
      }),
  };
}

function measuresOf({ summary, arrays }: SpectrumResult): OwnMeasures {
  const { channels: channel, bands: band, frequencies, conditions, regressors, effects } = arrays;
  const [, high] = summary.options.fitRange as number[];
  const bins = [...frequencies.data.keys()].filter(
    (bin) => bin > 0 && frequencies.data[bin] <= high,
  );
  const frequency = bins.map((bin) => frequencies.data[bin]);
  const cut = (all: Tensor): number[] =>
    Array.from({ length: all.shape[0] }, (_, i) =>
      bins.flatMap((bin) => Array.from(all.pick(i, bin).data)),
    ).flat();
  // A study compares the labels of epochs, and then every measure needs that axis.
  if (summary.options.epochs) {
    const spectrum = measure({ event: conditions, frequency, channel }, cut(arrays.conditionPower));
    return { measures: { meanSpectrum: overChannels(spectrum), spectrum } };
  }
  const spectrum = measure({ frequency, channel }, cut(tensor([arrays.power])));
  return {
    measures: {
      meanSpectrum: overChannels(spectrum),
      spectrum,
      bandPower: measure({ band, channel }, arrays.bandPower.data),
      relativeBandPower: measure({ band, channel }, arrays.relativeBandPower.data),
      exponent: measure(
        { channel },
        summary.fits.map(({ exponent }) => exponent),
      ),
      ...(regressors &&
        effects && { effect: measure({ after: regressors, frequency, channel }, cut(effects)) }),
    },
  };
}

/**
 * Each channel's power spectrum by Welch's method, split into an aperiodic background and
 * significant peaks (Donoghue et al. 2020), with band power and the spectrum of each condition.
 */
export const spectrumAnalysis = defineAnalysis<SpectrumOptions, SpectrumResult>({
  name: "spectrum",
  title: "Spectrum",
  description: "Each channel's power spectrum, with its aperiodic exponent and its peaks",
  options: SPECTRUM_OPTIONS,
  examples: ["rest.edf --out results", "task.edf --regressors T1,T2 --fit-range 3,35 --out task"],
  study: {
    description: "the power spectrum of each recording; mean spectra and exponents",
    axes: ["event", "after", "channel", "band", "frequency"],
    measures: {
      ...SPECTRA,
      bandPower: { title: "Band power", unit: "power", tested: true },
      relativeBandPower: { title: "Relative band power", shown: true },
      exponent: { title: "Aperiodic exponent", tested: true },
      effect: {
        title: "Effect of events",
        unit: "decibels",
        tested: true,
        bulky: true,
        zeroIsNoEffect: true,
      },
    },
    measure: measuresOf,
  },
  analyze,
  tables,
  render: (result) =>
    renderPage({
      title: "Power spectra",
      subtitle: describeData(result.summary),
      summary: result.summary,
      sections: [spectraSection, bandsSection, conditionsSection].map((make) => make(result)),
    }),
});
