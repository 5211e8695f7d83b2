import { checkNumber, checkShape } from "../checks";
import type { Engine } from "../engine/engine";
import { optionError, SailsError } from "../errors";
import type { Tensor } from "../tensor";
import type { TrialOutput, TrialPass, TrialProduct } from "./types";

/** The kinds of instruction, as assembly/recursions/pass.ts numbers them. */
const [READ, PRODUCT, SQUARES, WRITE] = [0, 1, 2, 3];

/** A pass in the engine's heap. */
export interface Program {
  readonly address: number;
  readonly instructions: number;
  /** How many of them sum squares. */
  readonly sums: number;
  /** Where each input, and each output, begins among a trial's values. Outputs replace inputs. */
  readonly places: { readonly inputs: number[]; readonly outputs: number[] };
  /** The stride between the values of one trial and those of the next. */
  readonly apart: number;
  /** The flops of one trial. */
  readonly work: number;
}

/** Throws unless `count` items from `first` lie within `size`. */
function checkSpan(name: string, first: number, count: number, size: number): void {
  if (
    Number.isInteger(first) &&
    Number.isInteger(count) &&
    first >= 0 &&
    count >= 0 &&
    first + count <= size
  )
    return;
  throw new SailsError(
    "INVALID_SHAPE",
    `${count} ${name} from ${first} do not fit in a table with ${size}.`,
  );
}

/** The offset of each array within a trial's values, followed by their total length. */
function layOut(
  arrays: readonly TrialOutput[],
  count: number,
  [rows, samples]: TrialPass["shape"],
): number[] {
  const places = [0];
  for (const { trials, row } of arrays) {
    checkNumber(trials.length, "The number of trials", { min: count, max: count });
    checkShape(trials[0], "A trial", ["rows", "samples"]);
    for (const trial of trials) checkShape(trial, "A trial", trials[0].shape);
    checkSpan("rows", row, trials[0].shape[0], rows);
    checkSpan("samples", 0, trials[0].shape[1], samples);
    places.push(places[places.length - 1] + trials[0].data.length);
  }
  return places;
}

function uploadMatrix(engine: Engine, { shape, data }: Tensor): number {
  if (engine.native) return engine.upload(data);
  const packed = engine.allocate(4 * Math.ceil(shape[0] / 4) * shape[1]);
  engine.scoped(() =>
    engine.kernels.packMatrix(8 * packed, 8 * engine.upload(data), shape[0], shape[1]),
  );
  return packed;
}

function productInstruction(
  engine: Engine,
  step: TrialProduct,
  [rows, samples]: TrialPass["shape"],
): number[] {
  const {
    matrix,
    from,
    to,
    start = 0,
    length = samples - start,
    lag = 0,
    scale = 1,
    keep = 0,
  } = step;
  checkShape(matrix, "A step's matrix", ["rows", "columns"]);
  const [written, read] = matrix.shape;
  checkNumber(Math.min(written, read), "The size of a step's matrix", { min: 1 });
  checkNumber(lag, "lag", { min: -1, max: 1, integer: true });
  checkSpan("rows", from, read, rows);
  checkSpan("rows", to, written, rows);
  checkSpan("samples", start, length, samples);
  if (lag === 0 && from < to + written && to < from + read) {
    throw optionError("steps", "VALUE", "A step without a lag cannot write the rows it reads.");
  }
  return [
    PRODUCT,
    to,
    written,
    start,
    length,
    uploadMatrix(engine, matrix),
    from,
    read,
    lag,
    scale,
    keep,
  ];
}

/** Checks a pass over `count` trials, and writes it to the heap until the engine's scope ends. */
export function compile(
  engine: Engine,
  { shape, inputs, steps, outputs = [] }: TrialPass,
  count: number,
): Program {
  const places = { inputs: layOut(inputs, count, shape), outputs: layOut(outputs, count, shape) };
  const onRows = (
    kind: number,
    row: number,
    [rows, length]: readonly number[],
    place: number,
    values = 0,
  ): number[] => [kind, row, rows, 0, length, values, place, 0, 0, 0, 0];
  let [sums, work] = [0, 0];
  const instructions = [
    ...inputs.map(({ trials: [first], row, center, scale }, i) => {
      const units = Array.from({ length: first.shape[0] }, (_, at) => [
        center ? center[at] : 0,
        scale ? scale[at] : 1,
      ]);
      return onRows(READ, row, first.shape, places.inputs[i], engine.upload(units.flat()));
    }),
    ...steps.map((step) => {
      if ("matrix" in step) {
        work += 2 * step.matrix.data.length * (step.length ?? shape[1]);
        return productInstruction(engine, step, shape);
      }
      checkSpan("rows", step.row, step.rows, shape[0]);
      return onRows(SQUARES, step.row, [step.rows, shape[1]], sums++);
    }),
    ...outputs.map(({ trials: [first], row, plus }, i) => {
      if (plus !== undefined) checkSpan("rows", plus, first.shape[0], shape[0]);
      if (plus === row) throw optionError("plus", "VALUE", "plus must differ from row.");
      return onRows(WRITE, row, first.shape, places.outputs[i], (plus ?? row) - row);
    }),
  ];
  const apart = Math.max(...places.inputs, ...places.outputs);
  return {
    address: engine.upload(instructions.flat()),
    instructions: instructions.length,
    sums,
    places,
    apart,
    work,
  };
}
