import {
  autoregressiveObservations,
  type AutoregressiveOptions,
  gaussianObservations,
  type GaussianOptions,
  multiDynamicObservations,
  multiSessionObservations,
  type MultiSessionObservations,
  type Observations,
  poissonObservations,
  resonance,
} from "@sails/sim";
import { checkChoice, checkNumber, createRandom, type Tensor } from "@sails/tensor";
import type { Extent } from "./kind";
import type { Settings } from "./settings";

type Maker = (
  settings: Settings,
  states: number,
  extent: Extent,
) => Observations | MultiSessionObservations;

function channelsOf(settings: Settings): number {
  const given = settings.sizeOf("means", -1) ?? settings.sizeOf("covariances", -1);
  return checkNumber(settings.take("channels", given ?? 10), "channels", { min: 1, integer: true });
}

function gaussianOptions(settings: Settings, states: number, { seed }: Extent): GaussianOptions {
  return {
    states,
    seed,
    channels: channelsOf(settings),
    means: settings.take("means", settings.has("covariances") ? "zero" : "random"),
    ...settings.pick("covariances", "activations", "observationError"),
  };
}

/** Each state rings at a frequency of its own, below a quarter of the sample rate. */
function ringingStates(states: number, channels: number): Tensor[] {
  return Array.from({ length: states }, (_, state) => {
    const frequency = (state + 1) / (4 * (states + 1));
    return resonance({ frequency, sampleRate: 1, radius: 0.9, channels }).coefficients;
  });
}

/** Log-uniform from 0.2 to 5 counts a sample. */
function randomRates(states: number, channels: number, seed: number): number[][] {
  const random = createRandom(seed);
  return Array.from({ length: states }, () =>
    Array.from({ length: channels }, () => 0.2 * 25 ** random.uniform()),
  );
}

const MAKERS: Record<string, Maker> = {
  gaussian: (...given) => gaussianObservations(gaussianOptions(...given)),
  multiDynamic: (...given) => multiDynamicObservations(gaussianOptions(...given)),
  multiSession: (settings, states, extent) =>
    multiSessionObservations({
      ...gaussianOptions(settings, states, extent),
      sessions:
        extent.trials ??
        settings.sizeOf("means", -3) ??
        settings.sizeOf("covariances", -4) ??
        settings.sizeOf("embeddings", 0) ??
        6,
      ...settings.pick("embeddings", "embeddingDimensions", "spatialDimensions"),
      ...settings.pick("groups", "embeddingScale", "betweenGroupScale"),
    }),
  autoregressive: (settings, states) =>
    autoregressiveObservations({
      ...(settings.has("coefficients")
        ? (settings.pick("coefficients", "lags") as AutoregressiveOptions)
        : { coefficients: ringingStates(states, channelsOf(settings)) }),
      ...settings.pick("noiseCovariances", "intercepts", "burnIn"),
    }),
  poisson: (settings, states, { seed }) =>
    poissonObservations({
      rates: settings.has("rates")
        ? settings.take("rates", [])
        : randomRates(states, channelsOf(settings), seed),
    }),
};

/** The observation model that `--observations` names, or that the parameters imply. */
export const makeObservations: Maker = (settings, states, extent) => {
  let implied = "gaussian";
  if (settings.has("rates")) implied = "poisson";
  else if (settings.has("coefficients")) implied = "autoregressive";
  else if (settings.sizeOf("covariances", -4) !== undefined) implied = "multiSession";
  const name = checkChoice(
    settings.take("observations", implied),
    "observations",
    Object.keys(MAKERS),
  );
  return MAKERS[name](settings, states, extent);
};
