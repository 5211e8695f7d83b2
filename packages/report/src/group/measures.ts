import { cholesky, choleskyLogDet, SailsError, type Tensor } from "@sails/tensor";
import type { ConnectivityResult } from "../connectivity/types";
import type { AnalysisResult } from "../frame/analysis";
import type { RecordingSummary } from "../prepare/data-summary";
import type { SsmResult } from "../ssm/types";
import type { StatesResult } from "../states/types";
import type { WaveletResult } from "../wavelet/types";
import { catalogOf } from "./catalog";
import type { DualArrays } from "./states/decode";
import type { Measure, RecordingMeasures } from "./types";

type Own = Pick<RecordingMeasures, "size" | "criterion" | "measures">;

/** A recording needs this share of a state, or this many samples, to estimate what the state is. */
const LEAST_SHARE = 0.01;
const LEAST_SAMPLES = 200;

const measure = (axes: Measure["axes"], values: ArrayLike<number>): Measure => ({
  axes,
  values: Float64Array.from(values),
});

/** `[..., channel, channel]` with NaN wherever `keep` refuses the pair. */
function pairs(
  { shape, data }: Tensor,
  keep: (row: number, column: number) => boolean,
): Float64Array {
  const size = shape[shape.length - 1];
  return data.map((value, at) => (keep(Math.floor(at / size) % size, at % size) ? value : NaN));
}

/** The geometric mean over the last axis, the channels, which may differ in scale. */
function overChannels({ axes, values }: Measure): Measure {
  const { channel, ...rest } = axes;
  const means = new Float64Array(values.length / channel.length);
  values.forEach((value, at) => (means[Math.floor(at / channel.length)] += Math.log(value)));
  return { axes: rest, values: means.map((sum) => Math.exp(sum / channel.length)) };
}

/** The frequencies above 0 that the filter passed, and the index of the first. */
function passed(
  { options }: RecordingSummary,
  { data }: Tensor,
): { frequency: number[]; first: number } {
  const low = (options.band as readonly number[] | undefined)?.[0] ?? 0;
  const frequency = Array.from(data).filter((at) => at > 0 && at >= low);
  return { frequency, first: data.length - frequency.length };
}

/** `ln det Σ + 2·k²·order / samples`; NaN for data without noise. */
function akaike({ summary, arrays }: ConnectivityResult): number {
  const { order, channels, recordings } = summary;
  const factor = cholesky(arrays.noiseCovariance);
  const penalty = (2 * channels.length ** 2 * order) / recordings[0].samples;
  return factor ? choleskyLogDet(factor) + penalty : NaN;
}

function ofConnectivity(result: ConnectivityResult): Own {
  const { summary, arrays } = result;
  const { channels, bands: band } = arrays;
  const link = { to: channels, from: channels };
  const links = (values: Tensor): Float64Array => pairs(values, (to, from) => to !== from);
  const { frequency, first } = passed(summary, arrays.frequencies);
  const spectrum = measure(
    { frequency, channel: channels },
    arrays.powerSpectrum.data.subarray(first * channels.length),
  );
  // In units of the innovations, which no other link changes, unlike the channels' variances.
  const noise = channels.map((_, i) => Math.sqrt(arrays.noiseCovariance.get(i, i)));
  const scaled = links(arrays.coefficients).map(
    (value, at) =>
      (value * noise[at % noise.length]) / noise[Math.floor(at / noise.length) % noise.length],
  );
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
      stabilityIndex: measure({}, [summary.stabilityIndex]),
    },
  };
}

function ofWavelet({ summary, arrays }: WaveletResult): Own {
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

function ofStates({ summary, arrays }: StatesResult): Own {
  const state = summary.states.map((_, index) => index);
  const { channels: channel } = arrays;
  const { channelCorrelations } = arrays as Partial<DualArrays>;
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
      transitionProbability: measure({ from: state, to: state }, arrays.transitionMatrix.data),
      logLikelihoodPerSample: measure({}, [summary.recordingStates[0].logLikelihoodPerSample]),
    },
  };
}

function ofSsm({ summary, arrays }: SsmResult): Own {
  const { fit, states, stabilityIndex, recordingFits } = summary;
  const { frequency, first } = passed(summary, arrays.frequencies);
  return {
    size: states,
    criterion:
      fit &&
      (fit.heldOutLogLikelihood === undefined ? fit.bic / fit.samples : -fit.heldOutLogLikelihood),
    measures: {
      meanSpectrum: measure({ frequency }, arrays.modelPower.data.subarray(first)),
      explainedVariance: measure({ channel: arrays.channels }, arrays.explained.data),
      stabilityIndex: measure({}, [stabilityIndex]),
      logLikelihoodPerValue: measure({}, [recordingFits[0].logLikelihoodPerValue]),
    },
  };
}

const EXTRACTORS: Readonly<Record<string, (result: never) => Own>> = {
  connectivity: ofConnectivity,
  wavelet: ofWavelet,
  states: ofStates,
  ssm: ofSsm,
};

/**
 * What can be compared between recordings in the result of one: a small part of it, so that a
 * study's members fit in memory together. Results of `states` must come from one shared model.
 */
export function recordingMeasures(result: AnalysisResult<RecordingSummary>): RecordingMeasures {
  const {
    analysis,
    recordings,
    sampleRate,
    sampleRateKnown,
    channels,
    units,
    warnings,
    notes,
    checks,
  } = result.summary;
  catalogOf(analysis);
  if (recordings.length !== 1) {
    const message = `A member of a group is one recording; this result has ${recordings.length}. Analyze each on its own.`;
    throw new SailsError("INVALID_OPTION", message);
  }
  return {
    ...{ analysis, channels, units, warnings, notes, samples: recordings[0].samples },
    cautions: checks.filter(({ status }) => status === "caution").map(({ name }) => name),
    sampleRate: sampleRateKnown ? sampleRate : undefined,
    ...EXTRACTORS[analysis](result as never),
  };
}
