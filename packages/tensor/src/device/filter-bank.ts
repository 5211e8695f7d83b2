import type { Convolution, Taps } from "../fft/types";
import { type Device, MAX_GAIN, unitOf } from "./device";

/** Filters of similar length, padded to one: `[2·reach + 1, 1, 2·members]`, each of unit energy. */
interface Bank {
  readonly reach: number;
  readonly members: readonly number[];
  readonly units: readonly number[];
  readonly weights: Float32Array;
}

function bankOf(filters: readonly Taps[], members: number[], reach: number): Bank {
  const width = 2 * members.length;
  const weights = new Float32Array((2 * reach + 1) * width);
  const units = members.map((filter, place) => {
    const { re, im } = filters[filter];
    const unit = unitOf(Float64Array.from([re, im].flatMap((part) => Array.from(part))));
    // TensorFlow correlates, so h(τ) goes τ places before the middle.
    re.forEach((_, lag) => {
      weights.set([re[lag] / unit, -im[lag] / unit], (reach + lag) * width + 2 * place);
      weights.set([re[lag] / unit, im[lag] / unit], (reach - lag) * width + 2 * place);
    });
    return unit;
  });
  return { reach, members, units, weights };
}

function banksOf(filters: readonly Taps[]): Bank[] {
  const reaches = filters.map(({ re }) => 2 ** Math.ceil(Math.log2(re.length)));
  return [...new Set(reaches)].map((reach) =>
    bankOf(
      filters,
      [...reaches.keys()].filter((i) => reaches[i] === reach),
      reach,
    ),
  );
}

const KEPT = {
  power: (re: number, im: number) => re * re + im * im,
  amplitude: (re: number, im: number) => Math.sqrt(re * re + im * im),
  phase: (re: number, im: number) => Math.atan2(im, re),
  complex: (re: number) => re,
};

function convolveRow(
  device: Device,
  job: Convolution,
  row: number,
  bank: Bank,
  into: readonly Float64Array[],
): boolean {
  const { start, end, decimation, filters } = job;
  const { reach, members, units, weights } = bank;
  const outputs = Math.ceil((end - start) / decimation);
  const width = 2 * members.length;
  const keep = KEPT[job.output];
  const energies = new Float64Array(members.length);
  let inputEnergy = 0;
  device.forTiles(outputs, 2 * (decimation + width), (first, count) => {
    const from = start + first * decimation - reach;
    const samples = new Float64Array((count - 1) * decimation + 2 * reach + 1);
    const inside = job.rows[row].subarray(Math.max(from, 0), from + samples.length);
    samples.set(
      inside.map((value) => value - job.center[row]),
      Math.max(-from, 0),
    );
    const level = unitOf(samples) / Math.sqrt(samples.length);
    const input = device.upload(
      samples.map((value) => value / level),
      [1, samples.length, 1],
    );
    const values = device.download(
      device.tf.conv1d(
        input,
        device.upload(weights, [2 * reach + 1, 1, width]),
        decimation,
        "valid",
      ),
    );
    inputEnergy += count * level ** 2;
    members.forEach((filter, place) => {
      const at = (row * filters.length + filter) * outputs + first;
      for (let t = 0; t < count; t++) {
        const re = level * values[t * width + 2 * place];
        const im = level * values[t * width + 2 * place + 1];
        energies[place] += re * re + im * im;
        into[0][at + t] = keep(re * units[place], im * units[place]);
        if (into.length > 1) into[1][at + t] = im * units[place];
      }
    });
  });
  // In a band with almost none of the signal, the float32 rounding of the rest would dominate.
  return energies.every((energy) => energy * MAX_GAIN ** 2 >= inputEnergy);
}

/** The filter bank by direct convolution, which suits a GPU. False if float32 is not enough. */
export function deviceFilterBank(
  device: Device,
  job: Convolution,
  into: readonly Float64Array[],
): boolean {
  return banksOf(job.filters).every((bank) =>
    job.rows.every((_, row) => convolveRow(device, job, row, bank, into)),
  );
}
