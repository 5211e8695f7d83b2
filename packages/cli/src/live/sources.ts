// Where the samples of `sails-ts live` come from.
import { setTimeout as sleep } from "node:timers/promises";
import { type ReadOptions, readRecording } from "@sails/io";
import { asSignal } from "@sails/signal";
import {
  block,
  copyMatrix,
  counted,
  optionError,
  SailsError,
  type Tensor,
  transposed,
} from "@sails/tensor";

/** A stream's next samples, with what is known of it. */
export interface Arrival {
  /** `[channels, samples]`. */
  readonly chunk: Tensor;
  readonly channels?: readonly string[] | undefined;
  readonly units?: readonly string[];
  readonly sampleRate?: number | undefined;
  /** Whether it does not follow on from the samples before. */
  readonly afterBreak?: boolean;
}

const LONGEST_LINE = 2 ** 20;
const MISSING = /^(|nan|na|null|[+-]?inf(inity)?)$/i;

/** The whole lines that have arrived, as they arrive. */
async function* linesOf(input: AsyncIterable<Uint8Array | string>): AsyncGenerator<string[]> {
  const decoder = new TextDecoder();
  let rest = "";
  for await (const piece of input) {
    const lines = (
      rest + (typeof piece === "string" ? piece : decoder.decode(piece, { stream: true }))
    ).split("\n");
    rest = lines.pop() ?? "";
    if (rest.length > LONGEST_LINE)
      throw new SailsError(
        "INVALID_FILE",
        "The input has a line of over a million characters. Send text, with one line for each sample.",
      );
    yield lines;
  }
  yield [rest];
}

const cellsOf = (line: string): string[] =>
  line.split(/[,;\t]/.test(line) ? /[,;\t]/ : / +/).map((cell) => cell.trim());

/** Rows of numbers, one for each sample, perhaps under a row of names. A row that cannot be read is a missing sample. */
export async function* readRows(
  input: AsyncIterable<Uint8Array | string>,
  warn: (text: string) => void,
): AsyncGenerator<Arrival> {
  let [width, number, faults] = [0, 0, 0];
  let channels: string[] | undefined;
  for await (const lines of linesOf(input)) {
    const rows: number[][] = [];
    for (const line of lines) {
      number++;
      if (/^\s*([#%]|$)/.test(line)) continue;
      const cells = cellsOf(line.replace(/^ +| +\r?$/g, ""));
      const isText = (cell: string): boolean => Number.isNaN(Number(cell)) && !MISSING.test(cell);
      if (width === 0 && cells.some(isText)) {
        channels = cells.map((cell) => cell.replace(/^"(.*)"$/, "$1"));
        width = cells.length;
        continue;
      }
      width ||= cells.length;
      const fault =
        cells.length !== width
          ? `has ${counted(cells.length, "value")} in place of ${width}`
          : cells.some(isText) && "holds text";
      // Only the 1st, 10th, 100th, ... fault is reported, so that a broken stream does not flood
      // the terminal.
      if (fault && Number.isInteger(Math.log10(++faults)))
        warn(
          `Line ${number} ${fault}, and counts as a missing sample${faults > 1 ? `, as ${faults} lines have so far` : ""}.`,
        );
      rows.push(
        fault
          ? new Array<number>(width).fill(NaN)
          : cells.map((cell) => (cell === "" ? NaN : Number(cell))),
      );
    }
    if (rows.length > 0) yield { chunk: copyMatrix(transposed(rows)), channels };
  }
}

/** The time between chunks of a replay, as of a typical amplifier. */
const CHUNK_SECONDS = 0.04;

/** A recording at `speed` times its own pace. Waits are set by the clock, so their errors do not add up. */
export async function* replay(
  path: string,
  reading: ReadOptions,
  speed: number,
): AsyncGenerator<Arrival> {
  const { signal, channels, units, sampleRate } = await readRecording(path, reading);
  if (sampleRate === undefined)
    throw optionError(
      "sampleRate",
      "MISSING",
      "The recording has no sample rate. Give `sampleRate`.",
    );
  const size = Math.ceil(CHUNK_SECONDS * sampleRate);
  const began = performance.now();
  let sent = 0;
  for (const trial of asSignal(signal, { allow: "any" }).trials) {
    for (let start = 0; start < trial.shape[1]; start += size) {
      const chunk = copyMatrix(
        block(trial, 0, start, channels.length, Math.min(size, trial.shape[1] - start)),
      );
      const afterBreak = start === 0 && sent > 0;
      const wait =
        began + (1000 * (sent += chunk.shape[1])) / sampleRate / speed - performance.now();
      if (wait > 0) await sleep(wait);
      yield { chunk, channels, units, sampleRate, afterBreak };
    }
  }
}
