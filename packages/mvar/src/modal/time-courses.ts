import { joinTrials, type PerTrial, type SignalLike } from "@sails/signal";
import {
  checkOptions,
  type ComplexTensor,
  complexTensor,
  complexZeros,
  matmul,
  matmulInto,
  type Tensor,
  withSignal,
} from "@sails/tensor";
import { maxLagOf, mvarModel, type MvarModel, range } from "../model/model";
import { signalFor } from "../model/prediction";
import { denseWeights } from "../model/weights";
import { checkModes, type ModeSubset } from "./select";
import type { ModalDecomposition, Mode } from "./types";

/**
 * The modes' rows of `V⁻¹`, `[modes, maxLag·channels]`. From `wᵀ·F = λ·wᵀ`, their blocks follow from
 * the first: `w_(k+1) = λ·w_k − A_kᵀ·w_1`.
 */
function dualRows(model: MvarModel, modes: readonly Mode[]): ComplexTensor {
  const { channels } = model;
  const top = denseWeights(model, new Float64Array(channels).fill(1));
  const size = top.shape[1];
  const rows = complexZeros([modes.length, size]);
  const [pushedRe, pushedIm] = (["re", "im"] as const).map(
    (part) =>
      matmul(
        modes.map(({ drive }) => drive[part]),
        top,
      ).data,
  );
  const { re, im } = rows;
  modes.forEach(({ drive, pole }, m) => {
    re.set(drive.re, m * size);
    im.set(drive.im, m * size);
    for (let at = m * size; at < (m + 1) * size - channels; at++) {
      re[at + channels] = pole.re * re[at] - pole.im * im[at] - pushedRe[at];
      im[at + channels] = pole.re * im[at] + pole.im * re[at] - pushedIm[at];
    }
  });
  return rows;
}

/** Each matrix times the state `[x(t); …; x(t − maxLag + 1)]`, laid out as the signal. */
function applyToState(
  model: MvarModel,
  signal: SignalLike,
  matrices: readonly Tensor[],
): (Tensor | Tensor[])[] {
  const lags = range(maxLagOf(model));
  const recording = signalFor(model, signal, lags.length);
  const { trials, mean } = recording;
  // Large modes can cancel each other, which needs float64.
  return withSignal(trials, { center: mean, precision: "float64" }, (held) =>
    matrices.map((matrix) =>
      joinTrials(
        recording,
        trials.map((_, trial) => held.project(trial, { matrix, lags })),
      ),
    ),
  );
}

/**
 * The signal in modal coordinates: `y_m(t) = V⁻¹[m, :]·[x(t); …; x(t − maxLag + 1)]`, with the mean
 * removed. Each obeys `y(t) = λ·y(t − 1) + driveᵀ·e(t)` (Neumaier and Schneider 2001), so `|y|` is
 * the mode's envelope. A pair gives its upper pole's course; the poles at zero give zeros.
 *
 * @returns `[mode, samples − maxLag + 1]` for each trial, from sample `maxLag − 1` on.
 */
export function modalTimeCourses<Input extends SignalLike>(
  decomposition: ModalDecomposition,
  signal: Input,
  options: ModeSubset = {},
): PerTrial<Input, ComplexTensor> {
  checkOptions(options, "modalTimeCourses", ["modes"]);
  const modes = checkModes(decomposition, options).map((index) => decomposition.modes[index]);
  const model = mvarModel(decomposition.model);
  const rows = dualRows(model, modes);
  const [re, im] = applyToState(model, signal, [rows.real(), rows.imag()]);
  const courses = Array.isArray(re)
    ? re.map((part, trial) => complexTensor({ re: part, im: (im as Tensor[])[trial] }))
    : complexTensor({ re, im });
  return courses as PerTrial<Input, ComplexTensor>;
}

/**
 * The part of a signal that the chosen modes carry: `Σ shape_m·y_m(t)` over their poles, with `y`
 * from {@link modalTimeCourses}. The poles at zero carry what the others leave, so all modes
 * together give back the signal less its mean.
 *
 * @returns `[channels, samples − maxLag + 1]` for each trial, from sample `maxLag − 1` on.
 */
export function modalSignal<Input extends SignalLike>(
  decomposition: ModalDecomposition,
  signal: Input,
  options: ModeSubset = {},
): PerTrial<Input> {
  checkOptions(options, "modalSignal", ["modes"]);
  const chosen = new Set(checkModes(decomposition, options));
  const { modes } = decomposition;
  const model = mvarModel(decomposition.model);
  const { channels } = model;
  const remainder = Number(modes.some(({ kind }, m) => kind === "zero" && chosen.has(m)));
  const shapes = complexZeros([channels, modes.length]);
  modes.forEach(({ kind, shape }, m) => {
    const weight = (Number(chosen.has(m)) - remainder) * (kind === "pair" ? 2 : 1);
    for (let c = 0; c < channels; c++) {
      shapes.re[c * modes.length + m] = weight * shape.re[c];
      shapes.im[c * modes.length + m] = weight * shape.im[c];
    }
  });
  const rows = dualRows(model, modes);
  const matrix = matmul(shapes.real(), rows.real());
  matmulInto(matrix, shapes.imag(), rows.imag(), -1, 1);
  for (let c = 0; c < channels; c++) matrix.data[c * (matrix.shape[1] + 1)] += remainder;
  return applyToState(model, signal, [matrix])[0] as PerTrial<Input>;
}
