import { encodeNpz } from "@sails/io";
import {
  autoregressiveObservations,
  baccala2001Fig2,
  randomSsm,
  resonance,
  semiMarkovProcess,
  simulateMvar,
  simulateStates,
  simulateSsm,
} from "@sails/sim";
import { type Tensor, zeros } from "@sails/tensor";
import type { SimulationName } from "../simulations";

/** Puts the network's resonance, at an eighth of the rate, at 10 Hz. */
const sampleRate = 80;
const samples = 60 * sampleRate;

function bursts(): Tensor {
  const coefficients = zeros([3, 2, 4, 4]);
  [10, 22].forEach((frequency, state) => {
    const ringing = resonance({ frequency, sampleRate, radius: 0.95 }).coefficients.data;
    for (const channel of [2 * state, 2 * state + 1]) {
      ringing.forEach(
        (value, lag) => (coefficients.pick(state, lag, channel).data[channel] = value),
      );
    }
  });
  return simulateStates(
    semiMarkovProcess({ states: 3, gammaShape: 8, gammaScale: 15 }),
    autoregressiveObservations({ coefficients }),
    { samples },
  ).signal;
}

function rhythms(): Tensor {
  const A = zeros([4, 4]);
  [10, 25].forEach((frequency, i) => {
    const angle = (2 * Math.PI * frequency) / sampleRate;
    const [cosine, sine] = [0.95 * Math.cos(angle), 0.95 * Math.sin(angle)];
    A.pick(2 * i).data.set([cosine, -sine], 2 * i);
    A.pick(2 * i + 1).data.set([sine, cosine], 2 * i);
  });
  return simulateSsm({ ...randomSsm({ states: 4, channels: 10 }), A }, { samples }).signal;
}

const SIGNALS: Record<SimulationName, () => Tensor> = {
  network: () => simulateMvar(baccala2001Fig2(), { samples }).signal,
  bursts,
  rhythms,
};

/** A simulation as a file, which from here on is treated like one of the user's. */
export function simulate(name: SimulationName): File {
  const signal = SIGNALS[name]();
  const channels = Array.from({ length: signal.shape[0] }, (_, row) => `x${row + 1}`);
  const bytes = encodeNpz({ signal, sampleRate, channels }) as Uint8Array<ArrayBuffer>;
  return new File([bytes], `simulated-${name}.npz`);
}
