import { samplesIn } from "@sails/signal";
import {
  announce,
  counted,
  type Note,
  note,
  reshape,
  type Tensor,
  tensor,
  zeros,
} from "@sails/tensor";
import { coneOfInfluence, morlet, morletBasis } from "@sails/wavelet";
import type { Prepared } from "../prepare/prepare";
import { checkFits, padded, paddingFor } from "./edges";
import type { Bank, Maps, WaveletAnalysisOptions } from "./types";

/** About how many samples, and how many values of their transform, are held at once. */
const BATCH_VALUES = 2 ** 21;

/** A piece of a recording, at its first sample's place on the one time axis. */
interface Placed {
  readonly signal: Tensor;
  readonly recording: number;
  readonly at: number;
}

/** Trials keep their own times where those do not overlap, and otherwise follow each other. */
function layOut({ recordings, sampleRate }: Prepared): {
  pieces: Placed[];
  events: number[];
  moved: boolean;
} {
  const pieces: Placed[] = [];
  const events: number[] = [];
  let [next, moved] = [-Infinity, false];
  recordings.forEach(({ rawLengths, trialStarts, segments, trials, events: marks }, recording) => {
    const starts = rawLengths.map((length, trial) => {
      const own = Math.round(trialStarts[trial] * sampleRate);
      moved ||= own < next;
      next = Math.max(own, next) + length;
      return next - length;
    });
    segments.forEach(({ trial, start }, i) =>
      pieces.push({ signal: trials[i], recording, at: starts[trial] + start }),
    );
    for (const { trial, sample } of marks) events.push((starts[trial] + sample) / sampleRate);
  });
  return { pieces, events, moved };
}

/** Bins of a piece that begins at the sample `offset`, cut at every time step and at each cone's ends. */
function edgesOf(samples: number, offset: number, step: number, cones: number[]): Int32Array {
  const edges = new Set([0, samples, ...cones, ...cones.map((cone) => samples - cone)]);
  for (let edge = step - (offset % step); edge < samples; edge += step) edges.add(edge);
  return Int32Array.from(edges).sort();
}

/** Adds each bin's power, its mean times its width, to its cell. */
function addBins(
  sums: Float64Array,
  cells: Int32Array,
  means: Float64Array,
  widths: Int32Array,
): void {
  for (let bin = 0; bin < cells.length; bin++) sums[cells[bin]] += means[bin] * widths[bin];
}

function totalOf(means: Float64Array, widths: Int32Array, [first, end]: readonly number[]): number {
  let sum = 0;
  for (let bin = first; bin < end; bin++) sum += means[bin] * widths[bin];
  return sum;
}

/** Divides each channel's sums by the samples in them, which all channels share. */
function divide(sums: Float64Array, counts: Float64Array): void {
  for (let first = 0; first < sums.length; first += counts.length)
    for (let i = 0; i < counts.length; i++) sums[first + i] /= counts[i];
}

/** The transform along whole recordings. Each time step averages its samples, so no burst is skipped. */
export function continuousMaps(
  prepared: Prepared,
  bank: Bank,
  options: WaveletAnalysisOptions,
): Maps {
  const { recordings, sampleRate } = prepared;
  const { pieces, events, moved } = layOut(prepared);
  const longest = pieces.reduce((a, b) => (b.signal.shape[1] > a.signal.shape[1] ? b : a)).signal;
  const padding = paddingFor(bank, options);
  const lengths = morletBasis(bank).map(({ times }) => times.length);
  if (Math.max(...lengths) > longest.shape[1]) checkFits(longest, bank);
  const cone = coneOfInfluence(bank).map((seconds) => Math.ceil(seconds * sampleRate));

  const [channels, frequencies] = [prepared.channels.length, lengths.length];
  const origin = pieces[0].at;
  const span =
    pieces.reduce((most, { at, signal }) => Math.max(most, at + signal.shape[1]), origin) - origin;
  const decimation = options.decimation ?? Math.ceil(span / (channels > 32 ? 1000 : 2000));
  const steps = Math.ceil(span / decimation);
  const remedy = "Raise `decimation`, or choose fewer `channels` or frequencies.";
  const [power, counts] = [
    zeros([channels, frequencies, steps], remedy),
    zeros([frequencies, steps]),
  ];
  const meanPower = zeros([recordings.length, channels, frequencies]);
  const meanCounts = zeros([recordings.length, frequencies]);
  pieces.forEach(({ signal, recording, at }, piece) => {
    const samples = signal.shape[1];
    const fitting = [...lengths.keys()].filter((i) => lengths[i] <= samples);
    if (fitting.length === 0) return;
    const [chosen, cycles, cones] = [bank.frequencies, bank.cycles, cone].map((all) =>
      fitting.map((i) => all[i]),
    );
    const edges = edgesOf(samples, at - origin, decimation, cones);
    const starts = edges.subarray(0, -1);
    const widths = starts.map((edge, bin) => edges[bin + 1] - edge);
    const cells = starts.map((edge) => (at - origin + edge) / decimation);
    const clear = cones.map((reach) => [edges.indexOf(reach), edges.indexOf(samples - reach)]);
    const ones = new Float64Array(widths.length).fill(1);
    fitting.forEach((frequency, i) => {
      addBins(counts.pick(frequency).data, cells, ones, widths);
      meanCounts.pick(recording).data[frequency] += totalOf(ones, widths, clear[i]);
    });
    const bins = edges.map((edge) => padding + edge);
    // Transform several channels at once, so that the wavelets are built once for all of them.
    const together = Math.ceil(BATCH_VALUES / Math.max(samples, fitting.length * bins.length));
    for (let first = 0; first < channels; first += together) {
      announce(options, "Transforming", piece * channels + first, pieces.length * channels);
      const some = signal.data.subarray(first * samples, (first + together) * samples);
      const [rows] = padded([reshape(some, [some.length / samples, samples])], padding);
      const means = morlet(rows, { ...bank, frequencies: chosen, cycles, removeMean: true, bins });
      for (let row = 0; row < rows.shape[0]; row++) {
        fitting.forEach((frequency, i) => {
          const { data } = means.pick(row, i);
          addBins(power.pick(first + row, frequency).data, cells, data, widths);
          meanPower.pick(recording, first + row).data[frequency] += totalOf(data, widths, clear[i]);
        });
      }
    }
  });
  divide(power.data, counts.data);
  for (const i of recordings.keys()) divide(meanPower.pick(i).data, meanCounts.pick(i).data);

  const centers = Float64Array.from({ length: steps }, (_, step) => {
    const last = Math.min((step + 1) * decimation, span) - 1;
    return (origin + (step * decimation + last) / 2) / sampleRate;
  });
  const short = pieces.filter(({ signal }) => signal.shape[1] < Math.max(...lengths)).length;
  const notes: Note[] = [];
  if (moved)
    notes.push(note("JOINED_IN_TIME", "Recordings and trials follow each other on one time axis."));
  if (short > 0)
    notes.push(
      note(
        "SHORT_TRIALS",
        `Left out the lowest frequencies in ${counted(short, "piece")} shorter than their wavelets.`,
        { trials: short },
      ),
    );
  return {
    arrays: {
      conditions: recordings.map(({ name }) => name),
      times: reshape(centers, [steps]),
      power,
      meanPower,
      eventTimes: tensor(events),
    },
    extents: recordings.map(({ segments }) => ({
      trials: segments.length,
      duration: samplesIn(segments) / sampleRate,
    })),
    decimation,
    notes,
  };
}
