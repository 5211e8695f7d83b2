import { modalDecomposition, type MvarModel } from "@sails/mvar";
import { channelStatistics } from "@sails/signal";
import { type ComplexTensor, complexTensor, tensor } from "@sails/tensor";
import type { Fitted } from "./fit";
import type { ConnectivityArrays, DominantMode } from "./types";

export interface Modes {
  readonly dominant: DominantMode[];
  readonly poles: ComplexTensor;
  readonly arrays: Pick<ConnectivityArrays, "modePoles" | "modeWeights">;
}

const DOMINANT_MODES = 10;
/** A mode that dies within this part of a cycle is a drift, not an oscillation. */
const MIN_CYCLES = 0.5;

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

/** The model's modes, measured so that no channel counts more for its unit. */
export function findModes({ prepared, model }: Fitted, maxFrequency: number): Modes {
  const { sampleRate, channels, trials, options } = prepared;
  const { standardDeviation } = channelStatistics(trials);
  const { modes, poles } = modalDecomposition(rescaled(model, standardDeviation), { sampleRate });
  const dominant = modes
    .filter(
      ({ kind, frequency }) =>
        kind === "pair" && frequency >= (options.band?.[0] ?? 0) && frequency <= maxFrequency,
    )
    .filter(({ frequency, dampingTime }) => frequency * Math.abs(dampingTime) >= MIN_CYCLES)
    .slice(0, DOMINANT_MODES)
    .map(({ frequency, magnitude, dampingTime, shape }) => {
      const sizes = shape.abs().data;
      const ranked = channels.map((_, i) => i).sort((a, b) => sizes[b] - sizes[a]);
      const largest = ranked.slice(0, 3).filter((i) => sizes[i] >= sizes[ranked[0]] / 3);
      return { frequency, magnitude, dampingTime, channels: largest.map((i) => channels[i]) };
    });
  const modePoles = complexTensor({
    re: modes.map(({ pole }) => pole.re),
    im: modes.map(({ pole }) => pole.im),
  });
  return {
    dominant,
    poles,
    arrays: { modePoles, modeWeights: tensor(modes.map(({ residueNorm }) => residueNorm)) },
  };
}
