// Counts the links that the connectivity analysis finds where the truth is known, and prints the
// tables of docs/links.md. Usage: pnpm trials [--draws 200] [--seed 1] [null|power|networks|halves]
import { parseArgs } from "node:util";
import { added, hemodynamic, load, readCohort, redNoise, times } from "./signals.js";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { draws: { type: "string", default: "200" }, seed: { type: "string", default: "1" } },
});
const [draws, seed] = [Number(values.draws), Number(values.seed)];
const [tensor, { butterworth }, sim, { connectivityAnalysis }] = await Promise.all(
  ["tensor", "signal", "sim", "report"].map(load),
);
const random = tensor.createRandom(seed);
const cohort = await readCohort();
if (cohort.length === 0)
  console.error("No cohort in SAILS_DATA, so the rows on real EEG are left out.");

const RATE = 160;
/** The F test, with nothing removed first. */
const CLASSICAL = {
  test: "f",
  skipReversal: true,
  keepLineNoise: true,
  keepEvoked: true,
  keepOffsets: true,
  keepSampleRate: true,
};

const anyOf = (list) => list[Math.floor(random.uniform() * list.length)];
const shuffled = (list) =>
  list
    .map((item) => [random.uniform(), item])
    .sort(([a], [b]) => a - b)
    .map(([, item]) => item);
const strangers = (count) =>
  shuffled(cohort)
    .slice(0, count)
    .map((runs) => anyOf(anyOf(runs)));
const noise = (channels, samples, memory) =>
  times(channels, () => redNoise(random, samples, memory));
const withLinks = (rows) =>
  rows.with(1, added(rows[1], rows[0], 0.4, 3)).with(3, added(rows[3], rows[2], 0.4, 5));

/** Eight sensors in a row, each of which sees the sources near it without delay. */
function mixed(sources) {
  const floor = noise(8, sources[0].length, 0).map((row) => row.map((value) => 0.06 * value));
  return floor.map((row, sensor) => {
    const gain = (source) => Math.exp(-Math.abs(sensor - (8 * source) / sources.length));
    return sources.reduce((sum, source, i) => added(sum, source, gain(i)), row);
  });
}

/** The edges by default and by the F test alone, with channels as numbers. */
function bothWays({ signal, sampleRate = RATE }) {
  return [{}, CLASSICAL].map((options) => {
    const { summary } = connectivityAnalysis.analyze(
      { signal, sampleRate },
      { ...options, frequencyStep: Math.min(4, sampleRate / 40) },
    );
    const index = (name) => summary.channels.indexOf(name);
    return summary.edges.map((edge) => ({ ...edge, from: index(edge.from), to: index(edge.to) }));
  });
}

/** Adds up `count(edges, draw)` for the F test, the robust test, and its confirmed links. */
function tally(repeats, make, count) {
  const totals = [0, 0, 0];
  for (let i = 0; i < repeats; i++) {
    const draw = make(i);
    const [robust, classical] = bothWays(draw);
    [classical, robust, robust.filter(({ confirmed }) => confirmed)].forEach(
      (edges, at) => (totals[at] += count(edges, draw)),
    );
  }
  return totals;
}

const percent = (share) => `${Number((100 * share).toFixed(share < 0.1 ? 1 : 0))}%`;
const row = (...cells) => console.log(`| ${cells.join(" | ")} |`);
function heading(...cells) {
  console.log();
  row(...cells);
  row(...cells.map(() => "---"));
}
const COLUMNS = ["F test alone", "robust test", "and confirmed"];
const among = (links) => (edges) =>
  edges.filter((edge) => links.some(({ from, to }) => edge.from === from && edge.to === to)).length;
const real = (cases) => (cohort.length > 0 ? cases : {});

function nullTrials() {
  const hum = (row, c) =>
    row.map(
      (value, t) =>
        value + (0.4 + 0.2 * Math.sin(t / 700)) * Math.sin(1.257 * t + Math.sin(t / 900) + 0.3 * c),
    );
  const response = (row, c) =>
    row.map((value, t) => value + 3 * Math.exp(-(((t - 50 - 4 * c) / 5) ** 2)));
  const cases = {
    ...real({
      "EEG: one channel from each of 8 people": () => ({ signal: strangers(8) }),
      "The same, filtered to 1–40 Hz beforehand": () => ({
        signal: butterworth(strangers(8), { sampleRate: RATE, low: 1, high: 40 }),
      }),
      "The same, only 5 seconds": () => ({
        signal: strangers(8).map((each) => each.slice(800, 1600)),
      }),
      "The same, as 120 epochs of half a second": (_, rows = strangers(8)) => ({
        signal: times(120, (i) => rows.map((each) => each.slice(80 * i, 80 * i + 80))),
      }),
      "EEG of 12 people, mixed into 8 sensors": () => ({ signal: mixed(strangers(12)) }),
      "One EEG source in two sensors of unequal noise": (_, [source, a, b] = strangers(3)) => ({
        signal: [added(source, a, 0.3), added(source, b, 1)],
      }),
    }),
    "Noise that drifts like a random walk": () => ({ signal: noise(8, 800, 0.999) }),
    "Noise with drifting 50 Hz hum": () => ({ signal: noise(4, 7500).map(hum), sampleRate: 250 }),
    "Noise that is loud in all channels at once": () => ({
      signal: noise(4, 9600).map((each) =>
        each.map((value, t) => (t % 800 < 80 ? 2.5 : 1) * value),
      ),
    }),
    "40 epochs that share an evoked response": () => ({
      signal: times(40, () => noise(2, 160).map(response)),
    }),
    "Noise with a shared reference": (_, reference = redNoise(random, 9600, 0.9)) => ({
      signal: times(3, (c) => added(redNoise(random, 9600, 0.3 * c), reference, 1)),
    }),
  };
  heading("data without a delayed link", ...COLUMNS);
  for (const [name, make] of Object.entries(cases))
    row(
      name,
      ...tally(draws, make, (edges) => Number(edges.length > 0)).map((total) =>
        percent(total / draws),
      ),
    );
}

function powerTrials() {
  const [one, two] = [
    { from: 0, to: 1 },
    { from: 2, to: 3 },
  ];
  const bold = (delays) => {
    const [x, y] = noise(2, 12000, 0.7);
    const rows = [x, added(y, x, 0.8, 1)].map((each, c) =>
      hemodynamic(each, delays[c]).filter((_, t) => t % 10 === 0),
    );
    return {
      signal: rows.map((each) => added(each, redNoise(random, each.length, 0), 5)),
      sampleRate: 1,
    };
  };
  const cases = {
    ...real({
      "Two links planted among 8 people's EEG": [
        [one, two],
        () => ({ signal: withLinks(strangers(8)) }),
      ],
      "The same, then mixed": [[one, two], () => ({ signal: mixed(withLinks(strangers(8))) })],
    }),
    "A link delayed 24 ms, at 2,000 Hz": [
      [one],
      (_, [x, y] = noise(2, 40000, 0.88)) => ({
        signal: [x, added(y, x, 0.8, 48)],
        sampleRate: 2000,
      }),
    ],
    "fMRI whose source's response is 1 s slower: the link reversed": [
      [{ from: 1, to: 0 }],
      () => bold([55, 45]),
    ],
  };
  heading("links looked for", ...COLUMNS);
  for (const [name, [links, make]] of Object.entries(cases))
    row(
      name,
      ...tally(draws, make, among(links)).map((total) => percent(total / draws / links.length)),
    );
}

function networkTrials() {
  const lengths = [200, 1000];
  heading("network", ...lengths.map((samples) => `${samples} samples: ${COLUMNS.join(", ")}`));
  for (const [name, network] of Object.entries(sim.networks)) {
    const cells = lengths.map((samples) => {
      const make = (i) => sim.simulateMvar(network(), { samples, seed: seed * draws + i });
      const totals = tally(draws, make, (edges, { links }) => among(links)(edges) / links.length);
      return totals.map((total) => percent(total / draws)).join(", ");
    });
    row(`\`${name}\``, ...cells);
  }
}

/** Each person keeps their own links, so the share of all edges that cross is the false discovery rate. */
function halvesTrials() {
  const pairs = times(Math.floor(cohort.length / 2), (i) => [
    anyOf(cohort[2 * i]),
    anyOf(cohort[2 * i + 1]),
  ]);
  const make = (i) => ({
    signal: pairs[i][0].map((each, c) => (c % 2 === 0 ? each : pairs[i][1][c])),
  });
  const found = pairs.map((_, i) => bothWays(make(i)));
  const [robust, classical] = [0, 1].map((at) => found.flatMap((both) => both[at]));
  const crossing = (edges) =>
    `${edges.filter(({ from, to }) => (from + to) % 2 === 1).length} of ${edges.length}`;
  heading("64 channels, half from each of two people", ...COLUMNS);
  row(
    `Links that cross, in ${pairs.length} pairs of people`,
    ...[classical, robust, robust.filter(({ confirmed }) => confirmed)].map(crossing),
  );
}

const groups = {
  null: nullTrials,
  power: powerTrials,
  networks: networkTrials,
  ...real({ halves: halvesTrials }),
};
for (const [name, run] of Object.entries(groups))
  if (positionals.length === 0 || positionals.includes(name)) run();
