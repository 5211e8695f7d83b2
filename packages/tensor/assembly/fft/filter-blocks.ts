import { F64 } from "../memory";
import { ELEMENT, Lanes } from "./lanes";
import { Plan, transform } from "./transform";

// In the order of OUTPUTS in src/fft/types.ts; 3 is complex.
const POWER = 0;
const AMPLITUDE = 1;
const PHASE = 2;

/** The power or amplitude of `count` adjacent elements, to one row for each lane. */
function writeMagnitudes(from: usize, count: i32, output: i32, first: usize, second: usize): void {
  for (let i = 0; i < count; i++, from += ELEMENT) {
    const re = Lanes.re(from);
    const im = Lanes.im(from);
    const power = f64x2.add(f64x2.mul(re, re), f64x2.mul(im, im));
    if (output == POWER) Lanes.split(first, second, i, power);
    else Lanes.split(first, second, i, f64x2.sqrt(power));
  }
}

/** Every `step`-th element of one lane. Imaginary parts go `width` values after the real parts. */
function writeLane(from: usize, end: usize, step: i32, output: i32, to: usize, width: i32): void {
  for (let i = 0; from < end; i++, from += <usize>step * ELEMENT) {
    // The inverse transform leaves the two parts swapped.
    const im = F64.get(from, 0);
    const re = F64.get(from, 2);
    if (output == POWER) F64.set(to, i, re * re + im * im);
    else if (output == AMPLITUDE) F64.set(to, i, Math.sqrt(re * re + im * im));
    else if (output == PHASE) F64.set(to, i, Math.atan2(im, re));
    else {
      F64.set(to, i, re);
      F64.set(to, width + i, im);
    }
  }
}

/** One lane's power or amplitude, summed over `count` runs. `runs` holds the length and weight of each. */
function sumLane(from: usize, runs: usize, count: i32, output: i32, to: usize): void {
  for (let run = 0; run < count; run++) {
    let sum: f64 = 0;
    for (const end = from + <usize>F64.get(runs, 2 * run) * ELEMENT; from < end; from += ELEMENT) {
      const im = F64.get(from, 0);
      const re = F64.get(from, 2);
      const power = re * re + im * im;
      sum += output == POWER ? power : Math.sqrt(power);
    }
    F64.set(to, run, sum * F64.get(runs, 2 * run + 1));
  }
}

/**
 * Filters two blocks of samples by circular convolution (overlap-save).
 *
 * `raw` is `[2, size]`, and each block's `center` is subtracted here. `gains` is `[filters, size]`:
 * real frequency responses divided by `size`, in the plan's order. Every `step`-th sample of a
 * block, from its `first` up to `end`, goes to `out`, `[filters, 2, parts, width]`. If `runs` is
 * not 0, it is `[2, width, 2]`, and the weighted sums of those runs go there instead. `work` holds
 * `2·size` elements.
 */
export function filterBlocks(
  raw: usize,
  center0: f64,
  center1: f64,
  plan: usize,
  gains: usize,
  filters: i32,
  first0: i32,
  first1: i32,
  end: i32,
  step: i32,
  output: i32,
  out: usize,
  width: i32,
  runs: usize,
  work: usize,
): void {
  const size = Plan.size(plan);
  const center = f64x2(center0, center1);
  const spectrum = Lanes.at(work, size);
  for (let i = 0; i < size; i++) {
    const value = Lanes.join(raw, F64.at(raw, size), Plan.origin(plan, i));
    Lanes.set(Lanes.at(work, i), f64x2.sub(value, center), f64x2.splat(0));
  }
  transform(work, plan);
  for (let i = 0; i < size; i++) {
    const bin = Lanes.at(work, Plan.origin(plan, i));
    Lanes.set(Lanes.at(spectrum, i), Lanes.im(bin), Lanes.re(bin));
  }

  const row = output > PHASE ? 2 * width : width;
  for (let filter = 0; filter < filters; filter++) {
    transform(work, plan, spectrum, F64.at(gains, filter * size));
    const to = F64.at(out, 2 * filter * row);
    if (runs != 0) {
      sumLane(Lanes.at(work, first0), runs, width, output, to);
      sumLane(Lanes.at(work, first1) + 8, F64.at(runs, 2 * width), width, output, F64.at(to, row));
    } else if (step == 1 && output <= AMPLITUDE) {
      writeMagnitudes(Lanes.at(work, first0), end - first0, output, to, F64.at(to, row));
    } else {
      writeLane(Lanes.at(work, first0), Lanes.at(work, end), step, output, to, width);
      writeLane(
        Lanes.at(work, first1) + 8,
        Lanes.at(work, end),
        step,
        output,
        F64.at(to, row),
        width,
      );
    }
  }
}
