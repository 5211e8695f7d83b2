// A random start, for any emission. Many candidate states are each fitted to one short window, and
// the set that together explains an excerpt of the data best is kept, as in k-medoids.
import { createRandom, type Random, type Tensor, zeros } from "@sails/tensor";
import { type Dataset, type Recording, withDataset } from "../data/dataset";
import { densityWriter, newTable, statisticsOf } from "../data/tables";
import type { StateArrays } from "../emissions/emission";
import { addPooled, pickStates } from "../emissions/statistics";
import { range } from "../range";
import { expect, type Problem } from "./em";
import type { MarkovChain } from "../inference/chain";
import type { ModelParts } from "../model/open";
import { clusterLabels, fitLabels, orderedLabels } from "./labeled-starts";
import type { FitSettings } from "./options";

const STAY = 0.9;

/** Stretches spread over all recordings, joined by missing samples. Short data are taken whole. */
function drawExcerpt(dataset: Dataset, random: Random): Tensor {
  const { channels, lengths, emission } = dataset;
  const history = emission.history ?? 0;
  const wanted = Math.max(8192, 16 * Math.sqrt(emission.freeParameters(channels)));
  const all = lengths.flatMap((length, index) =>
    Array.from({ length: Math.ceil(length / 256) }, (_, i) => ({
      index,
      start: 256 * i,
      end: Math.min(256 * (i + 1) + history, length),
    })),
  );
  const order = random.permutation(all.length);
  const taken = order.slice(0, Math.ceil((all.length * wanted) / dataset.samples));
  const stretches = Array.from(taken.sort(), (i) => all[i]);
  const size = stretches.reduce((sum, { start, end }) => sum + end - start + 1, 0);
  const excerpt = zeros([channels, size]);
  excerpt.data.fill(NaN);
  let [next, at] = [0, 0];
  dataset.each(({ signal, reasons }, index) => {
    for (; stretches.at(next)?.index === index; next++) {
      const { start, end } = stretches[next];
      for (let c = 0; c < channels; c++) {
        for (let t = start; t < end; t++) {
          if (!reasons?.[t])
            excerpt.data[c * size + at + t - start] = signal.data[c * lengths[index] + t];
        }
      }
      at += end - start + 1;
    }
  });
  return excerpt;
}

interface Window {
  readonly start: number;
  readonly end: number;
}

/** A window of 2 to 128 samples, since the states' lifetimes are unknown. */
function drawWindow(samples: number, random: Random): Window {
  const length = Math.min(Math.round(2 ** (1 + 6 * random.uniform())), samples);
  const start = random.integer(samples - length + 1);
  return { start, end: start + length };
}

/** Fits a candidate state to each window, shrunk toward the pooled data. */
function fitCandidates(excerpt: Dataset, recording: Recording, windows: Window[]): StateArrays {
  const { emission, channels, units } = excerpt;
  const [samples, count] = [excerpt.lengths[0], windows.length];
  const weights = newTable(samples, count);
  windows.forEach(({ start, end }, m) => {
    for (let t = start; t < end; t++) weights.data[t * count + m] = 1;
  });
  const everything = newTable(samples, 1);
  everything.data.fill(1);
  const statistics = statisticsOf(excerpt, recording, weights) ?? {};
  const pooled = statisticsOf(excerpt, recording, everything) ?? {};
  // The prior weighs as many samples as a state has parameters per channel.
  const priorWeight = emission.freeParameters(channels) / channels / excerpt.samples;
  addPooled(statistics, pooled, new Array<number>(count).fill(priorWeight));
  return emission.maximize(statistics, { ...units, priorWeight });
}

/** Gives each candidate the worst score on its own window, or the most overfitted would win. */
function discountOwnWindows(table: Tensor, windows: Window[]): void {
  windows.forEach(({ start, end }, m) => {
    for (let t = start; t < end; t++) {
      const { data } = table.pick(t);
      data[m] = Math.min(...data);
    }
  });
}

/** Each candidate's log-likelihood of each block of `length` samples. */
function blockScores({ shape: [samples, count], data }: Tensor, length: number): Float64Array[] {
  const scores = Array.from({ length: count }, () => new Float64Array(Math.ceil(samples / length)));
  for (let t = 0; t < samples; t++) {
    const block = Math.floor(t / length);
    for (let m = 0; m < count; m++) scores[m][block] += data[t * count + m];
  }
  return scores;
}

/** Greedily picks the candidates that add most to the best block scores, then tries a swap of each. */
function chooseCandidates(scores: Float64Array[], states: number): number[] {
  const chosen: number[] = [];
  const covered = new Float64Array(scores[0].length);
  for (let turn = 0; turn < 2 * states; turn++) {
    const others = chosen.filter((_, slot) => slot !== turn % states);
    covered.fill(-Infinity);
    for (const m of others) {
      for (let b = 0; b < covered.length; b++) covered[b] = Math.max(covered[b], scores[m][b]);
    }
    let best = -Infinity;
    scores.forEach((own, m) => {
      if (others.includes(m)) return;
      let total = 0;
      for (let b = 0; b < own.length; b++) total += own[b] > covered[b] ? own[b] : covered[b];
      if (total >= best) [best, chosen[turn % states]] = [total, m];
    });
  }
  return chosen;
}

/** An initial chain that mostly stays in a state, and is otherwise uniform over allowed steps. */
function stickyChain({ states, pattern }: FitSettings): MarkovChain {
  const chain = { initial: zeros([states]), transitions: zeros([states, states]) };
  const allows = (from: number, to: number): boolean =>
    pattern === "left-to-right"
      ? to === from || to === from + 1
      : (pattern?.get(from, to) ?? 1) > 0;
  chain.initial.data.fill(1 / states);
  for (let from = 0; from < states; from++) {
    const { data } = chain.transitions.pick(from);
    const count = data.filter((_, to) => allows(from, to)).length;
    const stay = allows(from, from) ? STAY : 0;
    data.forEach(
      (_, to) => (data[to] = allows(from, to) ? (1 - stay) / count + (to === from ? stay : 0) : 0),
    );
  }
  return chain;
}

/** The start of one restart. Odd restarts use k-means clusters, if the states have free means. */
function freeStart(dataset: Dataset, settings: FitSettings, restart: number): ModelParts {
  const { states, pattern, clusterStarts } = settings;
  const [random, chain, { emission, units }] = [
    createRandom(settings.seed, restart),
    stickyChain(settings),
    dataset,
  ];
  if (pattern === "left-to-right")
    return {
      chain,
      parameters: fitLabels(
        dataset,
        states,
        orderedLabels(states, restart > 0 ? random : undefined),
      ),
    };
  if (!clusterStarts || restart % 2 === 0)
    return { chain, parameters: windowStart(dataset, states, random) };
  const reach = restart % 4 === 1 ? 0 : 2;
  const parameters = withDataset(drawExcerpt(dataset, random), { emission, units }, (excerpt) =>
    fitLabels(excerpt, states, (recording) =>
      clusterLabels(recording, units, states, reach, random),
    ),
  );
  return { chain, parameters };
}

function windowStart(dataset: Dataset, states: number, random: Random): StateArrays {
  const { emission, units } = dataset;
  let parameters: StateArrays = {};
  withDataset(drawExcerpt(dataset, random), { emission, units }, (excerpt) => {
    excerpt.each((recording) => {
      const [samples] = excerpt.lengths;
      const windows = Array.from({ length: Math.max(32, 4 * states) }, () =>
        drawWindow(samples, random),
      );
      const candidates = fitCandidates(excerpt, recording, windows);
      const table = newTable(samples, windows.length);
      densityWriter(excerpt, candidates)(recording, table);
      discountOwnWindows(table, windows);
      const scores = blockScores(table, 4 << random.integer(3));
      parameters = pickStates(candidates, chooseCandidates(scores, states));
    });
  });
  return parameters;
}

/**
 * The start of one restart. With a `pattern` matrix, the states are reordered so that most of their
 * transitions under an unconstrained chain are allowed ones.
 */
export function startOf(problem: Problem, settings: FitSettings, restart: number): ModelParts {
  const [start, { pattern, states }] = [freeStart(problem.dataset, settings, restart), settings];
  if (typeof pattern !== "object") return start;
  const { transitions } = expect(problem, {
    ...start,
    chain: stickyChain({ ...settings, pattern: undefined }),
  }).counts;
  const possible = (order: number[]): number =>
    pattern.data.reduce(
      (sum, allowed, at) =>
        sum +
        (allowed > 0 ? transitions.get(order[Math.floor(at / states)], order[at % states]) : 0),
      0,
    );
  let order = range(0, states);
  for (let before = -1; possible(order) > before;) {
    before = possible(order);
    for (const from of range(0, states)) {
      for (const to of range(0, states)) {
        const moved = order.toSpliced(from, 1).toSpliced(to, 0, order[from]);
        if (possible(moved) > possible(order)) order = moved;
      }
    }
  }
  return { ...start, parameters: pickStates(start.parameters, order) };
}
