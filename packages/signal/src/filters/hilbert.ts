import { type ComplexTensor, complexTensor, irfft, rfft, type Tensor, tensor } from "@sails/tensor";
import { mapChannels } from "../channels";
import { asSignal, joinTrials, type PerTrial, type SignalLike } from "../signal";

/** The Hilbert transform: each positive frequency is delayed by a quarter of a turn. */
function quadrature(row: Float64Array): Float64Array {
  const { shape, re, im } = rfft(row);
  re[0] = 0;
  if (row.length % 2 === 0) re[row.length / 2] = 0;
  for (let k = 0; k < re.length; k++) re[k] = -re[k];
  return irfft({ shape, re: im, im: re }, { length: row.length }).data;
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
  const copies = checked.trials.map((trial) => tensor(trial));
  const real = [joinTrials(checked, copies)].flat();
  const imaginary = mapChannels<Tensor>(checked, (row, into) => {
    into.set(quadrature(row));
  });
  const results = [imaginary].flat().map((im, i) => complexTensor({ re: real[i], im }));
  return (checked.layout === "list" ? results : results[0]) as PerTrial<Input, ComplexTensor>;
}

/** The amplitude envelope `|x + i·H(x)|`, in the signal's layout; see {@link analyticSignal}. */
export function envelope<Input extends SignalLike>(signal: Input): PerTrial<Input> {
  return mapChannels<Input>(asSignal(signal), (row, into) => {
    into.set(complexTensor({ re: row, im: quadrature(row) }).abs().data);
  });
}
