import {
  announce,
  block,
  checkNumber,
  copyMatrix,
  counted,
  formatNumber,
  note,
  optionError,
  reshape,
  type Tensor,
  tensor,
  zeros,
} from "@sails/tensor";
import { baselineCorrect, coneOfInfluence, morletAverage } from "@sails/wavelet";
import type { Prepared } from "../prepare/prepare";
import { EpochCells, stepsOutsideCone } from "./cells";
import { checkFits, padded, paddingFor } from "./edges";
import type { Bank, Maps, WaveletAnalysisOptions } from "./types";

/** Trials of one length, by the label of their event. */
export interface Epoched {
  readonly groups: ReadonlyMap<string, readonly Tensor[]>;
  /** The time of each trial's first sample. */
  readonly start: number;
  readonly samples: number;
  /** Trials of a file of epochs that were cut up, and so left out. */
  readonly broken: number;
}

/** The epochs that were cut, or those that the files consist of; nothing for continuous data. */
export function epochsOf({ recordings, options, trials }: Prepared): Epoched | undefined {
  const lengths = recordings.flatMap(({ rawLengths }) => rawLengths);
  const starts = recordings.flatMap(({ trialStarts }) => trialStarts);
  const alike =
    lengths.length > recordings.length && new Set(lengths).size === 1 && new Set(starts).size === 1;
  if (!options.epochWindow && !alike) return undefined;
  const samples = options.epochWindow ? trials[0].shape[1] : lengths[0];
  const labels = recordings.flatMap(({ segments, name }) =>
    segments.map(({ event }) => event ?? name),
  );
  const whole = [...trials.keys()].filter((i) => trials[i].shape[1] === samples);
  if (whole.length === 0) return undefined;
  const names = [...new Set(whole.map((i) => labels[i]))].sort((a, b) =>
    a.localeCompare(b, "en", { numeric: true }),
  );
  const groups = new Map(
    names.map((name) => [name, whole.filter((i) => labels[i] === name).map((i) => trials[i])]),
  );
  const broken = options.epochWindow ? 0 : lengths.length - whole.length;
  return { groups, start: options.epochWindow?.[0] ?? starts[0], samples, broken };
}

function baselineOf(
  given: WaveletAnalysisOptions["baseline"],
  start: number,
  end: number,
): Maps["baseline"] {
  if (!given) return start < 0 && end > 0 ? [start, 0] : undefined;
  const first = checkNumber(given[0], "The start of `baseline`");
  const last = checkNumber(given[1], "The end of `baseline`", { above: first });
  if (first < end && last > start) return [Math.max(first, start), Math.min(last, end)];
  const message = `\`baseline\` must lie inside the epochs, which run from ${formatNumber(start, 4)} to ${formatNumber(end, 4)}. Widen \`epochWindow\`.`;
  throw optionError("baseline", "DATA", message);
}

/** The mean over each frequency's own steps: `[condition, channel, frequency]`. */
function meanOver({ shape, data }: Tensor, steps: readonly (readonly number[])[]): Tensor {
  const result = zeros(shape.slice(0, 3));
  result.data.forEach((_, row) => {
    const chosen = steps[row % shape[2]];
    result.data[row] =
      chosen.reduce((sum, step) => sum + data[row * shape[3] + step], 0) / chosen.length;
  });
  return result;
}

/** Decibels from the baseline steps of each frequency; NaN for a frequency that has none. */
function changeFrom(
  power: Tensor,
  times: Float64Array,
  steps: readonly (readonly number[])[],
): Tensor {
  const change = zeros(power.shape);
  change.data.fill(NaN);
  for (let at = 0, row = 0; at < power.data.length; at += times.length, row++) {
    const chosen = steps[row % steps.length];
    if (chosen.length === 0) continue;
    const baseline = [times[chosen[0]], times[chosen[chosen.length - 1]]] as const;
    const course = power.data.subarray(at, at + times.length);
    change.data.set(baselineCorrect(course, { times, baseline, method: "decibel" }).data, at);
  }
  return change;
}

/** The transform averaged over the epochs of each kind of event. */
export function eventMaps(
  { groups, start, samples, broken }: Epoched,
  bank: Bank,
  options: WaveletAnalysisOptions,
): Maps {
  const { sampleRate, frequencies } = bank;
  const end = start + samples / sampleRate;
  const baseline = baselineOf(options.baseline, start, end);
  const decimation = options.decimation ?? Math.ceil(samples / 500);
  const times = Float64Array.from(
    { length: Math.ceil(samples / decimation) },
    (_, i) => start + (i * decimation) / sampleRate,
  );
  const sets = [...groups.values()];
  const channels = sets[0][0].shape[0];
  const shape = [sets.length, channels, frequencies.length, times.length];
  const remedy = "Raise `decimation`, or choose fewer `epochs`, `channels` or frequencies.";
  const [power, interTrialCoherence] = [zeros(shape, remedy), zeros(shape, remedy)];
  const within = (first: number, last: number): number[][] =>
    Array.from(coneOfInfluence(bank), (cone) => stepsOutsideCone(times, cone, first, last));
  checkFits(sets[0][0], bank);
  const padding = paddingFor(bank, options, decimation);
  const cells = new EpochCells({
    times,
    cones: coneOfInfluence(bank),
    baseline,
    channels,
    sets: sets.map(({ length }) => length),
  });
  sets.forEach((trials, condition) => {
    const average = morletAverage(padded(trials, padding), {
      ...bank,
      decimation,
      onProgress({ completed }) {
        announce(options, "Transforming", condition * channels + completed, sets.length * channels);
      },
      onTrial(values, channel, trial) {
        if (options.permutations !== 0)
          cells.add(values, padding / decimation, [condition, trial, channel]);
      },
    });
    const rows = channels * frequencies.length;
    for (const [from, into] of [
      [average.power, power],
      [average.interTrialCoherence, interTrialCoherence],
    ]) {
      const middle = block(
        reshape(from, [rows, average.times.length]),
        0,
        padding / decimation,
        rows,
        times.length,
      );
      copyMatrix(middle, reshape(into.pick(condition), [rows, times.length]));
    }
  });

  const from = end > 0 ? Math.max(start, 0) : start;
  const meanPower = meanOver(power, within(from, end));
  const notes =
    broken > 0
      ? [
          note("BROKEN_TRIALS", `Left out ${counted(broken, "trial")} with removed stretches.`, {
            trials: broken,
          }),
        ]
      : [];
  let changes = {};
  if (baseline) {
    const steps = within(...baseline);
    const levels = meanOver(power, steps).data;
    const decibels = meanPower.data.map((value, i) => 10 * Math.log10(value / levels[i]));
    changes = {
      powerChange: changeFrom(power, times, steps),
      meanChange: tensor(decibels, meanPower.shape),
    };
    const lost = frequencies.filter((_, i) => steps[i].length === 0);
    if (lost.length > 0) {
      notes.push(
        note(
          "BASELINE_IN_CONE",
          `Up to a frequency of ${formatNumber(Math.max(...lost))}, no step of the baseline lies outside the cone of influence, so no change is given. Start \`epochWindow\` earlier.`,
          { frequencies: lost },
        ),
      );
    }
  }
  return {
    arrays: {
      conditions: [...groups.keys()],
      times: tensor(times),
      power,
      meanPower,
      interTrialCoherence,
      ...changes,
    },
    extents: sets.map(({ length }) => ({ trials: length, duration: length * (end - from) })),
    decimation,
    baseline,
    cells,
    notes,
  };
}
