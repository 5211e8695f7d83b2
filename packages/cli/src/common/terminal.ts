import { Writable } from "node:stream";
import type { Progress } from "@sails/tensor";

/** Where text goes; `process.stdout` is one. */
export interface OutputStream {
  /** Takes the next text. */
  write(text: string): unknown;
  /** Whether a person is watching, so that progress can be a bar. */
  readonly isTTY?: boolean;
  /** The width of the terminal. */
  readonly columns?: number;
}

/** Results go to `stdout`; progress, notes and errors to `stderr`. */
export interface Streams {
  readonly stdout: OutputStream;
  readonly stderr: OutputStream;
  /** What `live` reads. Default: the process' standard input. */
  readonly stdin?: AsyncIterable<Uint8Array | string>;
}

export interface Terminal {
  /** Writes a line of results to standard output. */
  readonly print: (line: string) => void;
  /** Writes a line for the user to standard error. */
  readonly tell: (line: string) => void;
  /** A bar on a terminal; elsewhere one line for each stage. */
  readonly progress: (progress: Progress) => void;
  readonly clearProgress: () => void;
  readonly input: () => AsyncIterable<Uint8Array | string>;
  /** Writes results as they are, and waits while the reader lags. False once the reader has left. */
  readonly send: (text: string) => Promise<boolean>;
  /** What `main` returns if the command does not throw. */
  exitCode: number;
}

const BAR_WIDTH = 24;
const REDRAW_MILLISECONDS = 80;

/** Names come from files, and their control characters must not drive the terminal. */
function plain(text: string): string {
  return text.replace(/(?![\n\t])\p{Cc}/gu, "\ufffd");
}

function send(stream: OutputStream, text: string): Promise<boolean> {
  return new Promise((resolve) => {
    // A stream calls back once the text has been taken, or with the error of a closed pipe.
    if (text !== "" && stream instanceof Writable)
      stream.write(text, (error) => {
        resolve(!error);
      });
    else {
      if (text !== "") stream.write(text);
      resolve(true);
    }
  });
}

export function createTerminal(streams: Streams): Terminal {
  const { stdout, stderr } = streams;
  const announced = new Set<string>();
  let bar: { stage: string; drawnAt: number } | undefined;
  const clearProgress = (): void => {
    if (bar) stderr.write("\r\x1b[K");
    bar = undefined;
  };
  const lineTo = (stream: OutputStream) => (line: string) => {
    clearProgress();
    stream.write(`${plain(line)}\n`);
  };
  const progress = ({ stage, completed, total }: Progress): void => {
    if (!stderr.isTTY) {
      if (!announced.has(stage)) stderr.write(`${plain(stage)}...\n`);
      announced.add(stage);
      return;
    }
    const now = Date.now();
    if (bar?.stage === stage && now - bar.drawnAt < REDRAW_MILLISECONDS) return;
    const filled = Math.round(BAR_WIDTH * Math.min(1, completed / total || 0));
    const count = total > 1 ? ` ${completed}/${total}` : "";
    const line = `[${"#".repeat(filled).padEnd(BAR_WIDTH, "-")}] ${plain(stage)}${count}`;
    stderr.write(`\r\x1b[K${line.slice(0, Math.max(40, stderr.columns ?? 80) - 1)}`);
    bar = { stage, drawnAt: now };
  };
  return {
    print: lineTo(stdout),
    tell: lineTo(stderr),
    progress,
    clearProgress,
    input: () => streams.stdin ?? process.stdin,
    send: (text) => send(stdout, text),
    exitCode: 0,
  };
}
