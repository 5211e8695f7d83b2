import {
  type ComplexTensor,
  complexTensor,
  irfft,
  reshape,
  rfft,
  type Tensor,
  tensor,
  zeros,
} from "@sails/tensor";
import { mapTrials } from "../channels";
import { asSignal, type PerTrial, type SignalLike } from "../signal";

/** About how many values are transformed at once. */
const BATCH_VALUES = 2 ** 20;

/** The Hilbert transform of each channel: every frequency is delayed by a quarter of a turn. */
function quadrature({ shape: [channels, samples], data }: Tensor): Tensor {
  const result = zeros([channels, samples]);
  const batch = 2 * Math.ceil(BATCH_VALUES / (2 * samples));
  for (let first = 0; first < channels; first += batch) {
    const rows = data.subarray(first * samples, (first + batch) * samples);
    const { shape, re, im } = rfft(reshape(rows, [rows.length / samples, samples]));
    // Times −i. That makes 0 Hz and the Nyquist frequency imaginary, so irfft drops them.
    for (let k = 0; k < re.length; k++) re[k] = -re[k];
    result.data.set(irfft({ shape, re: im, im: re }, { length: samples }).data, first * samples);
  }
  return result;
}

/**
 * The analytic signal `x + i·H(x)`, with `H` the Hilbert transform (Marple 1999), as SciPy's
 * `hilbert`. Its `abs()` is the envelope and its `angle()` the phase, which have meaning for a
 * narrow band: filter first. Each trial is taken as periodic, so its ends affect each other. The
 * result has the signal's layout.
 */
export function analyticSignal<Input extends SignalLike>(
  signal: Input,
): PerTrial<Input, ComplexTensor> {
  const checked = asSignal(signal);
  const [real, imaginary] = [(trial: Tensor) => tensor(trial), quadrature].map((part) =>
    [mapTrials<Tensor>(checked, part)].flat(),
  );
  const results = real.map((re, i) => complexTensor({ re, im: imaginary[i] }));
  return (checked.layout === "list" ? results : results[0]) as PerTrial<Input, ComplexTensor>;
}

/** The amplitude envelope `|x + i·H(x)|`, in the signal's layout; see {@link analyticSignal}. */
export function envelope<Input extends SignalLike>(signal: Input): PerTrial<Input> {
  return mapTrials<Input>(asSignal(signal), (trial) =>
    complexTensor({ re: trial, im: quadrature(trial) }).abs(),
  );
}
