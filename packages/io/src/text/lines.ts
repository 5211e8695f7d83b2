import { type Note, note, optionError } from "@sails/tensor";
import { fileError, head, type NamedSource } from "../bytes/source";
import { decodeText, isUtf8 } from "../bytes/strings";
import { BLOCK_BYTES, LIMITS } from "../limits";

/** A file of text. Without an encoding, it is UTF-8 where valid as that, else Windows-1252. */
export interface TextFile extends NamedSource {
  readonly encoding: string | undefined;
}

/** Takes a line that is not blank, and its number from 1. Returns false to stop. */
export type LineVisitor = (line: string, number: number, isComment: boolean) => boolean;

/** Bytes decoded at a time. Longer strings would each take fresh pages from the system. */
const TEXT_BYTES = 2 ** 16;
/** Lines that one quoted cell may span. */
const QUOTED_LINES = 100;
/** A spreadsheet's error values begin like a comment. */
const COMMENT = /^\s*(?:#(?!N\/A|NV\b|[A-Z/0]+[!?])|%|\/\/|\/\*)/;

function markedEncoding(file: NamedSource): string | undefined {
  const bytes = head(file, 512);
  const [a, b, c, d] = bytes;
  if ((a === 255 && b === 254 && c === 0 && d === 0) || (a + b === 0 && c === 254 && d === 255)) {
    throw fileError(file, "is UTF-32 text. Save it as UTF-8.", "UNSUPPORTED_FORMAT");
  }
  if (a === 255 && b === 254) return "utf-16le";
  if (a === 254 && b === 255) return "utf-16be";
  if (a === 0xef && b === 0xbb && c === 0xbf) return "utf-8";
  const zeros = (parity: number): number =>
    bytes.filter((byte, i) => byte === 0 && i % 2 === parity).length / bytes.length;
  if (zeros(1) > 0.35 && zeros(0) < 0.02) return "utf-16le";
  return zeros(0) > 0.35 && zeros(1) < 0.02 ? "utf-16be" : undefined;
}

function decoderFor(encoding: string): TextDecoder {
  try {
    return new TextDecoder(encoding);
  } catch {
    const message = `\`encoding\` must be a name such as "utf-8" or "shift_jis"; got "${encoding}".`;
    throw optionError("encoding", "VALUE", message);
  }
}

export function asText(file: NamedSource, encoding?: string, notes?: Note[]): TextFile {
  const text = { ...file, encoding: encoding ?? markedEncoding(file) };
  if (!text.encoding && !isUtf8(head(file, BLOCK_BYTES))) {
    notes?.push(
      note(
        "ENCODING_GUESSED",
        "Text that is not UTF-8 was read as Windows-1252. If names look wrong, set `encoding`.",
        { encoding: "windows-1252" },
      ),
    );
  }
  return text;
}

function* blocksOf(file: TextFile): Generator<string> {
  const decoder = file.encoding === undefined ? undefined : decoderFor(file.encoding);
  for (let at = 0, length: number; at < file.size; at += length) {
    const bytes = file.borrow(at, Math.min(TEXT_BYTES, file.size - at));
    length = bytes.length;
    // Undeclared text is decoded block by block, so a block must end between characters.
    if (!decoder && at + length < file.size) {
      length = bytes.findLastIndex((byte) => byte < 128) + 1 || length;
    }
    yield decoder?.decode(bytes, { stream: true }) ?? decodeText(bytes.subarray(0, length));
  }
  yield "\n";
}

/** The start of the text, for telling formats apart. */
export function textStart(file: TextFile): string {
  const bytes = head(file, 4096);
  if (file.encoding === undefined) return decodeText(bytes);
  return decoderFor(file.encoding).decode(bytes, { stream: true });
}

/** Each line, whatever its ending, without the whole text ever being one string. */
export function* linesOf(file: TextFile): Generator<string> {
  let [rest, afterReturn] = ["", false];
  for (let block of blocksOf(file)) {
    if (afterReturn && block.startsWith("\n")) block = block.slice(1);
    afterReturn = block.endsWith("\r");
    const lines = block.split(block.includes("\r") ? /\r\n?|\n/ : "\n");
    lines[0] = rest + lines[0];
    if (lines[0].length > LIMITS.text) {
      const problem = `has a line of over ${LIMITS.text} characters. Save one sample on each line.`;
      throw fileError(file, problem, "TOO_LARGE");
    }
    rest = lines.pop() ?? "";
    yield* lines;
  }
}

/** Whether the line ends inside a quoted cell. A quote within a bare cell opens none. */
function endsQuoted(line: string, quoted: boolean): boolean {
  for (let at = line.indexOf('"'); at >= 0; at = line.indexOf('"', at + 1)) {
    if (quoted && line[at + 1] === '"') at++;
    else quoted = !quoted && /(?:^|[,;\t|]) ?$/.test(line.slice(Math.max(0, at - 3), at));
  }
  return quoted;
}

/** Visits the rows of a table. A row is one line, or more where a quoted cell holds line breaks. */
export function visitLines(file: TextFile, visit: LineVisitor): void {
  let [number, inComment] = [0, false];
  let open: string[] = [];
  for (const line of linesOf(file)) {
    number++;
    if (open.length > 0) {
      open.push(line);
      if (open.length > QUOTED_LINES) break;
      if (endsQuoted(line, true)) continue;
      if (!visit(open.join(" "), number - open.length + 1, false)) return;
      open = [];
      continue;
    }
    const code = line.charCodeAt(0);
    // Most lines start with a digit, and need none of the tests below.
    const plain = code >= 48 && code <= 57;
    // DOS programs end a file with Control-Z.
    if (!plain && (line.trim() === "" || line === "\x1a")) continue;
    const isComment: boolean = inComment || (!plain && COMMENT.test(line));
    if (isComment) inComment = (inComment || /^\s*\/\*/.test(line)) && !line.includes("*/");
    if (!isComment && endsQuoted(line, false)) open = [line];
    else if (!visit(line, number, isComment)) return;
  }
  if (open.length === 0) return;
  throw fileError(file, `has a quote on line ${number - open.length + 1} that is never closed.`);
}
