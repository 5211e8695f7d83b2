import type { NpyValue } from "@sails/io";
import {
  hierarchicalProcess,
  markovProcess,
  type MarkovOptions,
  mixedSemiMarkovProcess,
  mixedSineProcess,
  semiMarkovProcess,
  simulateSessions,
  type StateProcess,
  type StateSimulation,
} from "@sails/sim";
import { asTensor, checkNumber, type Tensor, tensor } from "@sails/tensor";
import type { Arrays, Extent, Kind } from "./kind";
import { makeObservations } from "./observations";
import type { Settings } from "./settings";

/** The axis of each parameter that counts the states or modes. */
const STATE_AXES = Object.entries({
  rates: 0,
  coefficients: 0,
  means: -2,
  covariances: -3,
  transitions: -1,
  bottomTransitions: -1,
  mixtures: -1,
  stateVectors: -1,
  frequencies: -1,
  jumps: -1,
});

function statesOf(settings: Settings): number {
  const given = STATE_AXES.map(([name, axis]) => settings.sizeOf(name, axis)).find(Boolean);
  return checkNumber(settings.take("states", given ?? 4), "states", { min: 1, integer: true });
}

/** The arrays and numbers among an object's fields, with `prefix` before their names. */
function fieldsOf(object: object, prefix = ""): Arrays {
  const kept = Object.entries(object).filter(
    ([name, value]) =>
      value !== undefined && !["kind", "states", "channels", "sessions"].includes(name),
  );
  const rename = (name: string): string =>
    prefix ? prefix + name[0].toUpperCase() + name.slice(1) : name;
  return Object.fromEntries(kept.map(([name, value]) => [rename(name), value as NpyValue]));
}

function parametersOf(process: StateProcess): Arrays {
  if (process.kind !== "hierarchical") return fieldsOf(process);
  const bottomTransitions = tensor(process.bottom.map((chain) => chain.transitions));
  return { ...fieldsOf(process.top, "top"), bottomTransitions };
}

function coursesOf({ path, weights, regimes, phases, correlationCourse }: StateSimulation): Arrays {
  return {
    ...fieldsOf({ path, weights, regimes, phases }),
    ...fieldsOf(correlationCourse ?? {}, "correlation"),
  };
}

/** Each of the sessions' arrays, with a leading trial axis. */
function stack(sessions: readonly Arrays[]): Arrays {
  const entries = Object.entries(sessions[0]).map(([name, first]): [string, NpyValue] => {
    const { shape, data } = tensor(sessions.map((session) => session[name] as Tensor));
    return [name, { shape, data: ArrayBuffer.isView(first) ? new Int32Array(data) : data }];
  });
  return Object.fromEntries(entries);
}

function hidden(
  description: string,
  make: (settings: Settings, states: number, extent: Extent) => StateProcess,
): Kind {
  return {
    description,
    plan(settings, extent) {
      const states = statesOf(settings);
      const process = make(settings, states, extent);
      const observations = makeObservations(settings, states, extent);
      const trials = observations.kind === "multiSession" ? observations.sessions : extent.trials;
      const varies = process.kind === "markov" && trials !== undefined;
      const spread = varies ? settings.pick("stayProbabilityStd") : {};
      return () => {
        const options = { ...extent, ...spread, sessions: trials ?? 1 };
        const { signal, sessions } = simulateSessions(process, observations, options);
        const truth = { ...parametersOf(process), ...fieldsOf(observations) };
        if (trials === undefined) {
          return { signal: signal[0], truth: { ...truth, ...coursesOf(sessions[0]) } };
        }
        const own = sessions.map((session) => ({
          ...coursesOf(session),
          ...(varies && { sessionTransitions: parametersOf(session.process).transitions }),
        }));
        return { signal: tensor(signal), truth: { ...truth, ...stack(own) } };
      };
    },
  };
}

function chainOptions(settings: Settings, states: number): MarkovOptions {
  const transitions = settings.take<MarkovOptions["transitions"]>("transitions", "uniform");
  const stay = typeof transitions === "string" ? settings.take("stayProbability", 0.95) : undefined;
  return { states, transitions, stayProbability: stay, ...settings.pick("initial") };
}

function lifetimeOptions(settings: Settings): { gammaShape: number; gammaScale: number } {
  return {
    gammaShape: settings.take("gammaShape", 10),
    gammaScale: settings.take("gammaScale", 5),
    ...settings.pick("jumps", "initial"),
  };
}

function hierarchy(settings: Settings, states: number): StateProcess {
  const given = settings.take<Tensor | undefined>("bottomTransitions", undefined);
  const matrices = given && asTensor(given, "bottomTransitions");
  const bottom = matrices
    ? Array.from({ length: matrices.shape[0] }, (_, regime) =>
        markovProcess({ transitions: matrices.pick(regime) }),
      )
    : (["sequence", "uniform"] as const).map((transitions) =>
        markovProcess({
          transitions,
          states,
          stayProbability: settings.take("stayProbability", 0.95),
        }),
      );
  const regimes = { states: bottom.length };
  const top =
    settings.has("topGammaShape") || settings.has("topGammaScale")
      ? semiMarkovProcess({
          ...regimes,
          gammaShape: settings.take("topGammaShape", 10),
          gammaScale: settings.take("topGammaScale", 50),
          jumps: settings.take("topJumps", "uniform"),
        })
      : markovProcess(
          settings.has("topTransitions")
            ? { transitions: settings.take("topTransitions", []) }
            : { ...regimes, transitions: "uniform", stayProbability: 0.998 },
        );
  return hierarchicalProcess({ top, bottom });
}

/** The state processes; `--observations` chooses what is seen of each. */
export const stateKinds: Record<string, Kind> = {
  markov: hidden("hidden Markov states", (settings, states) =>
    markovProcess(chainOptions(settings, states)),
  ),
  semiMarkov: hidden("hidden states with gamma lifetimes", (settings, states) =>
    semiMarkovProcess({
      ...lifetimeOptions(settings),
      ...(settings.has("stateVectors") ? settings.pick("stateVectors") : { states }),
    }),
  ),
  mixedSemiMarkov: hidden(
    "the same, with mixtures of modes as further states",
    (settings, states) =>
      settings.has("stateVectors")
        ? semiMarkovProcess({ ...lifetimeOptions(settings), ...settings.pick("stateVectors") })
        : mixedSemiMarkovProcess({
            ...lifetimeOptions(settings),
            mixtures: settings.take("mixtures", [new Array<number>(states).fill(1 / states)]),
          }),
  ),
  hierarchical: hidden("Markov states whose transitions change with a slow regime", hierarchy),
  mixedSine: hidden("modes whose weights follow sines", (settings, length, { sampleRate }) =>
    mixedSineProcess({
      sampleRate,
      frequencies: settings.take(
        "frequencies",
        Array.from({ length }, (_, mode) => (sampleRate / 200) * Math.sqrt((mode + 1) / length)),
      ),
      amplitudes: settings.take("amplitudes", new Array<number>(length).fill(3)),
      ...settings.pick("relativeActivation"),
    }),
  ),
};
