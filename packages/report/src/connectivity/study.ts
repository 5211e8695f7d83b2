import { cholesky, choleskyLogDet, type Tensor } from "@sails/tensor";
import type { OwnMeasures, StudyDefinition } from "../results/define";
import {
  measure,
  overChannels,
  pairs,
  passed,
  SPECTRA,
  timeLabels,
  timeLast,
} from "../results/measures";
import type { ConnectivityResult } from "./types";

/** Beyond this, the windows of a study's recordings would not fit in memory together. */
const MOST_WINDOW_VALUES = 2 ** 20;

/** `ln det Σ + 2·k²·order / samples`; NaN for data without noise. */
function akaike({ summary, arrays }: ConnectivityResult): number {
  const { order, channels, recordings } = summary;
  const factor = cholesky(arrays.noiseCovariance);
  const penalty = (2 * channels.length ** 2 * order) / recordings[0].samples;
  return factor ? choleskyLogDet(factor) + penalty : NaN;
}

function ofConnectivity(result: ConnectivityResult): OwnMeasures {
  const { summary, arrays } = result;
  const { channels, bands: band } = arrays;
  const link = { to: channels, from: channels };
  const links = (values: Tensor): Float64Array => pairs(values, (to, from) => to !== from);
  const { frequency, first } = passed(summary, arrays.frequencies);
  const spectrum = measure(
    { frequency, channel: channels },
    arrays.powerSpectrum.data.subarray(first * channels.length),
  );
  // Scale each coefficient by σ(from)/σ(to) of the innovations. The channels' own variances would
  // depend on the other links.
  const noise = channels.map((_, i) => Math.sqrt(arrays.noiseCovariance.get(i, i)));
  const scaled = links(arrays.coefficients).map(
    (value, at) =>
      (value * noise[at % noise.length]) / noise[Math.floor(at / noise.length) % noise.length],
  );
  const windows = arrays.windowBandGeneralizedPdc;
  const lag = Array.from({ length: summary.order }, (_, i) => i + 1);
  return {
    size: summary.order,
    criterion: akaike(result),
    measures: {
      meanSpectrum: overChannels(spectrum),
      spectrum,
      bandPower: measure({ band, channel: channels }, arrays.bandPower.data),
      linkStrength: measure(link, links(arrays.strengths)),
      bandGeneralizedPdc: measure({ band, ...link }, links(arrays.bandGeneralizedPdc)),
      linkCoefficient: measure({ lag, ...link }, scaled),
      ...(windows &&
        arrays.windowTimes &&
        windows.data.length <= MOST_WINDOW_VALUES && {
          windowLinks: measure(
            { band, ...link, time: timeLabels(arrays.windowTimes.data) },
            timeLast(links(windows), windows.shape[0], band.length * channels.length ** 2),
          ),
        }),
      stabilityIndex: measure({}, [summary.stabilityIndex]),
    },
  };
}

export const study: StudyDefinition<ConnectivityResult> = {
  description: "an MVAR model of each recording; mean spectra and networks",
  axes: ["channel", "from", "to", "band", "frequency", "lag"],
  sizes: { option: "order", criterion: "the mean AIC", phrase: (sizes) => `orders ${sizes}` },
  measures: {
    ...SPECTRA,
    bandPower: { title: "Band power", unit: "power", tested: true },
    linkStrength: { title: "Link strength", tested: true },
    // PDC is normalized over a source's targets, so one changed link shifts that source's others.
    bandGeneralizedPdc: { title: "Generalized PDC", bulky: true },
    linkCoefficient: { title: "Link coefficient", bulky: true, signed: true },
    windowLinks: { title: "Generalized PDC in sliding windows", bulky: true },
    stabilityIndex: { title: "Stability index" },
  },
  measure: ofConnectivity,
};
