import { decodeNumbers, type Numbers, type NumberType } from "../bytes/numbers";
import { checkExtent, fileError, type NamedSource, viewOf } from "../bytes/source";
import { decodeText } from "../bytes/strings";
import { checkCount, LIMITS } from "../limits";

/** A tagged value in a FIF file, which is big-endian throughout. */
export interface Tag {
  readonly file: NamedSource;
  readonly kind: number;
  readonly type: number;
  readonly offset: number;
  readonly size: number;
}

/** The tags between a block's start and end, and the blocks inside it. */
export interface Block {
  readonly kind: number;
  readonly tags: Tag[];
  readonly blocks: Block[];
}

const [BLOCK_START, BLOCK_END] = [104, 105];
const TYPES = new Map<number, NumberType>([
  [2, "i2"],
  [3, "i4"],
  [4, "f4"],
  [5, "f8"],
  [16, "i2"],
]);

export function numberType({ file, type }: Tag): NumberType {
  const found = TYPES.get(type);
  if (found) return found;
  if (type !== 20 && type !== 21)
    throw fileError(file, `is damaged: ${type} is no type of number.`);
  throw fileError(file, "holds complex samples. Save their real part.", "UNSUPPORTED_FORMAT");
}

export function bytesOf({ file, offset, size }: Tag): Uint8Array {
  if (size > LIMITS.text) throw fileError(file, "is damaged: a header's value is too long.");
  return file.read(offset, size);
}

export function tagOf(block: Block | undefined, kind: number): Tag | undefined {
  return block?.tags.find((tag) => tag.kind === kind);
}

export function numbersOf(tag: Tag | undefined): Numbers {
  return tag?.size ? decodeNumbers(bytesOf(tag), numberType(tag), true) : new Float64Array(0);
}

export function numberIn(block: Block | undefined, kind: number): number | undefined {
  return numbersOf(tagOf(block, kind)).at(0);
}

export function textIn(block: Block | undefined, kind: number): string | undefined {
  const tag = tagOf(block, kind);
  return tag && decodeText(bytesOf(tag));
}

/** A colon-separated list of names. */
export function namesIn(block: Block | undefined, kind: number): string[] {
  const text = textIn(block, kind);
  return text ? text.split(":").map((name) => name.replaceAll("{COLON}", ":")) : [];
}

/** The blocks of some kinds, at any depth. */
export function findBlocks({ blocks }: Block, ...kinds: number[]): Block[] {
  return blocks.flatMap((block) =>
    kinds.includes(block.kind) ? [block] : findBlocks(block, ...kinds),
  );
}

/** Follows the chain of tags: kind, type, size, and the position of the next (0: adjacent). */
export function readBlocks(file: NamedSource): Block {
  const open: Block[] = [{ kind: 0, tags: [], blocks: [] }];
  const jumps = new Set<number>();
  for (let at = 0, count = 0; at >= 0 && at < file.size;) {
    const view = viewOf(file.read(at, 16));
    const [kind, type, size, next] = [0, 4, 8, 12].map((i) => view.getInt32(i));
    checkExtent(file, at + 16, size);
    checkCount(file, ++count, "tags");
    const [tag, block] = [{ file, kind, type, offset: at + 16, size }, open[open.length - 1]];
    if (kind === BLOCK_START) {
      const inner = { kind: numbersOf(tag)[0], tags: [], blocks: [] };
      block.blocks.push(inner);
      open.push(inner);
    } else if (kind === BLOCK_END) open.pop();
    else block.tags.push(tag);
    if (open.length === 0 || open.length > LIMITS.nesting || jumps.has(next)) {
      throw fileError(file, "is damaged: its blocks do not nest, or its tags form a loop.");
    }
    if (next > 0) jumps.add(next);
    at = next === 0 ? at + 16 + size : next;
  }
  if (open.length === 1) return open[0];
  throw fileError(file, "is truncated: it ends inside a block. Copy or export it again.");
}
