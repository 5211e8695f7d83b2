import {
  type Network,
  type NetworkLike,
  networks,
  pinkNoise,
  randomSsm,
  resonance,
  simulateMvar,
  simulateSsm,
  simulateTwoResonances,
  type SsmParameters,
} from "@sails/sim";
import { checkNumber, optionError } from "@sails/tensor";
import type { Arrays, Extent, Kind } from "./kind";
import type { Settings } from "./settings";

function truthOf({
  coefficients,
  noiseCovariance,
  lags,
  mean,
  stabilityIndex,
  links,
}: Network): Arrays {
  const pairs = Int32Array.from(links.flatMap(({ from, to }) => [from, to]));
  return {
    coefficients,
    noiseCovariance,
    lags: Int32Array.from(lags),
    mean,
    stabilityIndex,
    links: { shape: [links.length, 2], data: pairs },
  };
}

function network(
  description: string,
  make: (settings: Settings, extent: Extent) => NetworkLike,
): Kind {
  return {
    description,
    plan(settings, extent) {
      const given = make(settings, extent);
      const options = { ...extent, ...settings.pick("burnIn", "snrDb") };
      return () => {
        const { signal, model, observationError } = simulateMvar(given, options);
        return { signal, truth: { ...truthOf(model), observationError } };
      };
    },
  };
}

function published(make: () => Network): Kind {
  const { channels, links, doi = "" } = make();
  return network(`${channels} channels, ${links.length} links (doi:${doi})`, make);
}

function ownNetwork(settings: Settings): NetworkLike {
  if (settings.has("coefficients")) {
    return settings.pick("coefficients", "noiseCovariance", "lags", "mean") as NetworkLike;
  }
  const message = 'mvar needs `parameters`: a file that holds "coefficients" as [lag, to, from].';
  throw optionError("parameters", "MISSING", message);
}

const twoResonances: Kind = {
  description: "two hidden oscillators in 10 noisy channels",
  plan(settings, extent) {
    const options = {
      ...extent,
      frequencies: settings.take("frequencies", [10, 25]),
      ...settings.pick("burnIn", "snrDb", "radiusJitter"),
    };
    return () => {
      const { signal, model, sources, weights, radii, observationError } =
        simulateTwoResonances(options);
      return { signal, truth: { ...truthOf(model), sources, weights, radii, observationError } };
    };
  },
};

const ssm: Kind = {
  description: "linear-Gaussian state-space trials, from random or given parameters",
  plan(settings, extent) {
    const given = settings.has("A")
      ? (settings.pick("A", "B", "C", "Q", "R", "B0", "P0", "mean") as SsmParameters)
      : randomSsm({
          states: settings.take("states", 4),
          channels: settings.take("channels", 10),
          inputs: settings.take("inputs", 0),
          stabilityIndex: checkNumber(settings.take("radius", 0.95), "radius", {
            min: 0,
            below: 1,
          }),
          seed: extent.seed,
        });
    const inputs = given.B && "random";
    const initialInputs = (settings.sizeOf("B0", 1) ?? 1) > 1 ? "random" : undefined;
    return () => {
      const { signal, model, ...rest } = simulateSsm(given, { ...extent, inputs, initialInputs });
      return { signal, truth: { ...model, ...rest } };
    };
  },
};

/** The networks, and state-space trials. */
export const linearKinds: Record<string, Kind> = {
  ...Object.fromEntries(Object.entries(networks).map(([name, make]) => [name, published(make)])),
  resonance: network("a noise-driven oscillator in each channel", (settings, { sampleRate }) =>
    resonance({
      sampleRate,
      frequency: settings.take("frequency", 10),
      radius: settings.take("radius", 0.95),
      channels: settings.take("channels", 1),
    }),
  ),
  pinkNoise: network("1/f noise in each channel", (settings) =>
    pinkNoise({
      exponent: settings.take("exponent", 1),
      order: settings.take("order", 24),
      channels: settings.take("channels", 1),
    }),
  ),
  twoResonances,
  mvar: network("your own MVAR model, from --parameters", ownNetwork),
  ssm,
};
