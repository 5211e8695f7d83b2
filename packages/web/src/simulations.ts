/** A simulated recording on offer, with the analysis and the settings that recover its truth. */
interface Simulation {
  readonly title: string;
  readonly truth: string;
  readonly analysis: string;
  readonly settings: Readonly<Record<string, string>>;
}

export const SIMULATIONS = {
  network: {
    title: "A network",
    truth:
      "x1 rings at 10 Hz and drives x2, x3 and x4; x4 and x5 drive each other " +
      "(Baccalá and Sameshima 2001, figure 2).",
    analysis: "connectivity",
    settings: {},
  },
  bursts: {
    title: "Bursts",
    truth: "Three states take turns: 10 Hz in x1 and x2, 22 Hz in x3 and x4, and noise alone.",
    analysis: "states",
    settings: { states: "3" },
  },
  rhythms: {
    title: "Two rhythms",
    truth: "Two hidden oscillators, at 10 and 25 Hz, are mixed into ten noisy channels.",
    analysis: "ssm",
    settings: { states: "2, 4, 6" },
  },
} as const satisfies Record<string, Simulation>;

export type SimulationName = keyof typeof SIMULATIONS;
