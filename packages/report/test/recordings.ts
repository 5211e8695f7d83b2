import { baccala2001Fig2, simulateMvar } from "@sails/sim";

/** Baccalá's figure 2 network as rows that a test may change. It resonates at 10 Hz. */
export function network(samples = 1500, seed = 1) {
  const signal = simulateMvar(baccala2001Fig2(), { samples, seed }).signal.toArray();
  return { signal, sampleRate: 80, channels: ["a", "b", "c", "d", "e"] };
}

export const TRUE_LINKS = ["a>b", "a>c", "a>d", "d>e", "e>d"];

export function withChannel(recording, name, value) {
  const row = recording.signal[0].map((_, t) =>
    value(
      recording.signal.map((other) => other[t]),
      t,
    ),
  );
  return {
    ...recording,
    signal: [...recording.signal, row],
    channels: [...recording.channels, name],
  };
}

export function mapped(recording, change) {
  return {
    ...recording,
    signal: recording.signal.map((row, channel) =>
      row.map((value, t) => change(value, channel, t)),
    ),
  };
}
