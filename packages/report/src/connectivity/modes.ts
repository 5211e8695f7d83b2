import { modalDecomposition, type MvarModel, poles as polesOf } from "@sails/mvar";
import { channelStatistics } from "@sails/signal";
import {
  type ComplexTensor,
  complexTensor,
  isSailsError,
  type Note,
  note,
  tensor,
} from "@sails/tensor";
import type { Fitted } from "./fit";
import { slowestRhythm } from "./frequencies";
import type { PeakRule } from "./peaks";
import type { ConnectivityArrays, DominantMode } from "./types";

export interface Modes {
  readonly dominant: DominantMode[];
  readonly poles: ComplexTensor;
  readonly arrays: Pick<ConnectivityArrays, "modePoles" | "modeWeights">;
  readonly notes: Note[];
}

interface Found {
  readonly pole: { readonly re: number; readonly im: number };
  readonly residueNorm: number;
  readonly shape?: ComplexTensor;
}

const DOMINANT_MODES = 10;
/** A mode whose damping time is under this many cycles is a drift, not an oscillation. */
const MIN_CYCLES = 0.5;
/** A pole of at least this magnitude counts as on the unit circle, as it does for the model's `stable`. */
const UNDAMPED = 1 - 1e-6;

/** The model of the same channels, each divided by its `scale`. The poles do not change. */
function rescaled(
  model: MvarModel,
  scale: Float64Array,
): Pick<MvarModel, "coefficients" | "noiseCovariance"> {
  const { channels } = model;
  const [coefficients, noiseCovariance] = [
    tensor(model.coefficients),
    tensor(model.noiseCovariance),
  ];
  const row = (at: number): number => scale[Math.floor(at / channels) % channels];
  coefficients.data.forEach(
    (value, at) => (coefficients.data[at] = (value * scale[at % channels]) / row(at)),
  );
  noiseCovariance.data.forEach(
    (value, at) => (noiseCovariance.data[at] = value / scale[at % channels] / row(at)),
  );
  return { coefficients, noiseCovariance };
}

/** The modes; or just their poles, if residues do not exist or do not fit in memory. */
function decompose({ prepared: { sampleRate, trials }, model }: Fitted): {
  modes: readonly Found[];
  poles: ComplexTensor;
} {
  try {
    const { standardDeviation } = channelStatistics(trials);
    return modalDecomposition(rescaled(model, standardDeviation), { sampleRate });
  } catch (error) {
    if (!isSailsError(error, "INVALID_MODEL") && !isSailsError(error, "TOO_LARGE")) throw error;
    const poles = polesOf(model);
    const modes = Array.from(poles.re, (re, i) => ({
      pole: { re, im: poles.im[i] },
      residueNorm: NaN,
    }))
      .filter(({ pole }) => pole.im >= 0)
      .sort(({ pole: a }, { pole: b }) => Math.hypot(b.re, b.im) - Math.hypot(a.re, a.im));
    return { modes, poles };
  }
}

function largestIn(shape: ComplexTensor, channels: readonly string[]): string[] {
  const sizes = shape.abs().data;
  const ranked = channels.map((_, i) => i).sort((a, b) => sizes[b] - sizes[a]);
  return ranked.slice(0, 3).flatMap((i) => (sizes[i] >= sizes[ranked[0]] / 3 ? channels[i] : []));
}

/** The model's modes, weighted on standardized channels so that the channels' units do not matter. */
export function findModes(fitted: Fitted, maxFrequency: number, allows: PeakRule): Modes {
  const { sampleRate, channels, options } = fitted.prepared;
  const lowest = Math.max(options.band?.[0] ?? 0, slowestRhythm(fitted.prepared));
  const { modes, poles } = decompose(fitted);
  const dominant = modes
    .filter(({ pole }) => pole.im > 0)
    .map(({ pole: { re, im }, shape }) => {
      const magnitude = Math.hypot(re, im);
      const frequency = (sampleRate * Math.atan2(im, re)) / (2 * Math.PI);
      const dampingTime = magnitude < UNDAMPED ? -1 / (sampleRate * Math.log(magnitude)) : Infinity;
      return { frequency, magnitude, dampingTime, shape };
    })
    .filter(
      ({ frequency }) => frequency >= lowest && frequency <= maxFrequency && allows(frequency),
    )
    .filter(({ frequency, dampingTime }) => frequency * dampingTime >= MIN_CYCLES)
    .slice(0, DOMINANT_MODES)
    .map(({ shape, ...mode }) => ({ ...mode, channels: shape ? largestIn(shape, channels) : [] }));
  const modePoles = complexTensor({
    re: modes.map(({ pole }) => pole.re),
    im: modes.map(({ pole }) => pole.im),
  });
  return {
    dominant,
    poles,
    arrays: { modePoles, modeWeights: tensor(modes.map(({ residueNorm }) => residueNorm)) },
    notes: modes[0].shape
      ? []
      : [
          note(
            "MODES_WITHOUT_WEIGHTS",
            "The modes have no weights or channels: poles repeat, or the model is too large.",
          ),
        ],
  };
}
