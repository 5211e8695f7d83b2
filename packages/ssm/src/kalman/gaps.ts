import { asSignal, type Signal } from "@sails/signal";
import type { Tensor } from "@sails/tensor";

/** Trials with the same length and the same missing values, which share all covariances. */
export interface Group {
  readonly trials: number[];
  /** The first of them, `[channels, samples]`. */
  readonly example: Tensor;
  readonly complete: boolean;
}

/** Consecutive samples that lack the same channels. */
export interface Gap {
  readonly start: number;
  readonly length: number;
  /** One character for each missing channel, whose code is the channel's index. */
  readonly missing: string;
}

/** A sum is finite only if all its terms are, and adding is quicker than testing each. */
function surelyFinite(data: Float64Array): boolean {
  let a = 0;
  let b = 0;
  let c = 0;
  let d = 0;
  const whole = data.length - (data.length % 4);
  for (let i = 0; i < whole; i += 4) {
    a += data[i];
    b += data[i + 1];
    c += data[i + 2];
    d += data[i + 3];
  }
  for (let i = whole; i < data.length; i++) a += data[i];
  return Number.isFinite(a + b + c + d);
}

function hashOfGaps(data: Float64Array): number {
  let hash = 0;
  for (let i = 0; i < data.length; i++) if (Number.isNaN(data[i])) hash = (hash * 31 + i + 1) | 0;
  return hash;
}

function sameGaps(a: Float64Array, b: Float64Array): boolean {
  for (let i = 0; i < a.length; i++) if (Number.isNaN(a[i]) !== Number.isNaN(b[i])) return false;
  return true;
}

/** Sorts trials into groups. Throws `NOT_FINITE` for an infinite sample. */
export function groupTrials({ trials }: Signal): Group[] {
  const finite = trials.map(({ data }) => surelyFinite(data));
  if (finite.includes(false)) asSignal(trials, { allow: "missing" });
  const buckets = new Map<string, Group[]>();
  trials.forEach((example, trial) => {
    const complete = finite[trial];
    const key = `${example.shape[1]} ${complete ? "complete" : hashOfGaps(example.data)}`;
    const bucket = buckets.get(key) ?? [];
    buckets.set(key, bucket);
    const group = bucket.find((other) => complete || sameGaps(other.example.data, example.data));
    if (group) group.trials.push(trial);
    else bucket.push({ trials: [trial], example, complete });
  });
  return [...buckets.values()].flat();
}

/** Splits `length` samples from `start` wherever the set of missing channels changes. */
export function findGaps({ example, complete }: Group, start: number, length: number): Gap[] {
  if (complete) return [{ start, length, missing: "" }];
  const [channels, samples] = example.shape;
  const missing = new Array<string>(length).fill("");
  for (let channel = 0; channel < channels; channel++) {
    const first = channel * samples + start;
    for (let t = 0; t < length; t++) {
      if (Number.isNaN(example.data[first + t])) missing[t] += String.fromCharCode(channel);
    }
  }
  const gaps: Gap[] = [];
  for (let from = 0, t = 1; t <= length; t++) {
    if (t < length && missing[t] === missing[from]) continue;
    gaps.push({ start: start + from, length: t - from, missing: missing[from] });
    from = t;
  }
  return gaps;
}
