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

/** About how many values of the full-rate transform are held at once. */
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

/** Power summed into cells, and how many samples each cell has had. */
class Means {
  readonly sums: Tensor;
  private readonly counts: Uint32Array;

  constructor(shape: readonly number[]) {
    this.sums = zeros(shape, "Raise `decimation`, or choose fewer `channels` or frequencies.");
    this.counts = new Uint32Array(this.sums.data.length);
  }

  add(cell: number, values: Float64Array, start: number, end: number): void {
    let sum = 0;
    for (let t = start; t < end; t++) sum += values[t];
    this.sums.data[cell] += sum;
    this.counts[cell] += Math.max(end - start, 0);
  }

  /** Adds values that begin at the sample `offset`, to cells of `width` samples from `first` on. */
  addSteps(first: number, values: Float64Array, offset: number, width: number): void {
    const {
      counts,
      sums: { data: sums },
    } = this;
    // Whole numbers, so that the loop indexes without floating-point arithmetic.
    let cell = (first + Math.floor(offset / width)) | 0;
    let end = (width - (offset % width)) | 0;
    for (let t = 0; t < values.length; cell++, end = (end + width) | 0) {
      const stop = Math.min(end, values.length);
      counts[cell] += stop - t;
      let sum = 0;
      for (; t < stop; t++) sum += values[t];
      sums[cell] += sum;
    }
  }

  finish(): Tensor {
    const { data } = this.sums;
    for (let i = 0; i < data.length; i++) data[i] /= this.counts[i];
    return this.sums;
  }
}

/** Hands `take` the power of each row at each of the chosen frequencies, a few frequencies at a time. */
function eachFrequency(
  rows: Tensor,
  bank: Bank,
  chosen: readonly number[],
  padding: number,
  take: (row: number, frequency: number, power: Float64Array) => void,
): void {
  const [count, samples] = rows.shape;
  const batch = Math.ceil(BATCH_VALUES / rows.data.length);
  if (chosen.length === 0) return;
  const [longer] = padded([rows], padding);
  for (let first = 0; first < chosen.length; first += batch) {
    const some = chosen.slice(first, first + batch);
    const [frequencies, cycles] = [bank.frequencies, bank.cycles].map((all) =>
      some.map((i) => all[i]),
    );
    const power = morlet(longer, { ...bank, frequencies, cycles, removeMean: true });
    for (let row = 0; row < count; row++)
      some.forEach((frequency, i) => {
        take(row, frequency, power.pick(row, i).data.subarray(padding, padding + samples));
      });
  }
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
  checkFits(longest, bank);
  const padding = paddingFor(bank, options);
  const lengths = morletBasis(bank).map(({ times }) => times.length);
  const cone = coneOfInfluence(bank).map((seconds) => Math.ceil(seconds * sampleRate));

  const [channels, frequencies] = [prepared.channels.length, lengths.length];
  const origin = pieces[0].at;
  const span =
    pieces.reduce((most, { at, signal }) => Math.max(most, at + signal.shape[1]), origin) - origin;
  const decimation = options.decimation ?? Math.ceil(span / (channels > 32 ? 1000 : 2000));
  const steps = Math.ceil(span / decimation);
  const [power, meanPower] = [
    new Means([channels, frequencies, steps]),
    new Means([recordings.length, channels, frequencies]),
  ];
  // Transform several channels at once, so that the wavelets are built once for all of them.
  const together = Math.ceil(BATCH_VALUES / (frequencies * longest.shape[1]));
  for (let first = 0; first < channels; first += together) {
    announce(options, "Transforming", first, channels);
    for (const { signal, recording, at } of pieces) {
      const samples = signal.shape[1];
      const fitting = [...lengths.keys()].filter((i) => lengths[i] <= samples);
      const some = signal.data.subarray(first * samples, (first + together) * samples);
      eachFrequency(
        reshape(some, [some.length / samples, samples]),
        bank,
        fitting,
        padding,
        (channel, frequency, values) => {
          const row = (first + channel) * frequencies + frequency;
          meanPower.add(
            recording * channels * frequencies + row,
            values,
            cone[frequency],
            samples - cone[frequency],
          );
          power.addSteps(row * steps, values, at - origin, decimation);
        },
      );
    }
  }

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
      power: power.finish(),
      meanPower: meanPower.finish(),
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
