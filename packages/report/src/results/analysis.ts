import type { ComplexTensor, ProgressOptions, Tensor } from "@sails/tensor";
import type { RecordingLike } from "@sails/signal";
import type { Summary } from "./summary";

/** An array of `results.npz`. Integer arrays are stored as such, and read back as tensors. */
export type ResultArray =
  | Tensor
  | ComplexTensor
  | readonly string[]
  | { readonly shape: readonly number[]; readonly data: Int32Array | Uint8Array };

/** What every analysis returns. It is plain data, so it can leave a worker or be saved. */
export interface AnalysisResult<Kind extends Summary = Summary, Arrays extends object = object> {
  /** The content of `summary.json`. */
  readonly summary: Kind;
  /** The content of `results.npz`: a {@link ResultArray} for each name. */
  readonly arrays: Arrays;
  /** The names of each array's axes. */
  readonly axes: Readonly<Partial<Record<keyof Arrays, readonly string[]>>>;
}

/**
 * A whole analysis. Only `analyze` sees the data, so a study can compute hundreds of results and
 * draw a few, or draw them later.
 */
export interface Analysis<
  Options extends ProgressOptions = ProgressOptions,
  Result extends AnalysisResult = AnalysisResult,
  Input = RecordingLike | readonly RecordingLike[],
> {
  /** Its name as a command, and in `summary.analysis`. */
  readonly name: string;
  /** Repairs the input where that is safe, as by dropping a flat channel, and computes the result. */
  analyze(input: Input, options?: Options): Result;
  /** The result as one self-contained HTML page. */
  render(result: Result): string;
  /** The result as tidy CSV tables, by file name. */
  tables(result: Result): Record<string, string>;
  /** Further files that belong to the result, such as a saved model, by file name. */
  attachments?(result: Result): Record<string, Uint8Array>;
}
