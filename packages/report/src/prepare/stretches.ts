import {
  flatStretches,
  missingStretches,
  outlyingStretches,
  removeStretches,
  type Stretch,
} from "@sails/signal";
import { block, copyMatrix, type Tensor, zeros } from "@sails/tensor";
import { counted, formatNumber, formatPercent, listed } from "../frame/words";
import { type Draft, type Piece, samplesIn } from "./recording";

/** Fewer equal samples in a row than this can be chance in coarsely quantized data. */
const FLAT_SAMPLES = 16;
/** Seconds on each side of an outlying sample that count as part of the artifact. */
const ARTIFACT_MARGIN = 0.1;

/** "128 samples (0.8 s)". */
export function amount(samples: number, { sampleRate }: Pick<Draft, "sampleRate">): string {
  return (
    counted(samples, "sample") + (sampleRate ? ` (${formatNumber(samples / sampleRate)} s)` : "")
  );
}

/** Cuts out the stretches that `find` gives for each piece, and returns them. */
function cutOut(draft: Draft, find: (piece: Piece, index: number) => Stretch[]): Stretch[] {
  const found = draft.pieces.map(find);
  draft.pieces = draft.pieces.flatMap((piece, index) => {
    if (found[index].length === 0) return piece;
    const { trials, starts } = removeStretches(piece.signal, found[index]);
    return trials.map((signal, i) => {
      const start = piece.start + starts[i];
      return { signal, trial: piece.trial, start, end: start + signal.shape[1] };
    });
  });
  return found.flat();
}

/** Stretches in which every channel is constant. Zeros at an end are padding however few. */
function stillStretches(signal: Tensor): Stretch[] {
  const [channels, samples] = signal.shape;
  const isPadding = ({ start, end }: Stretch): boolean =>
    channels > 1 &&
    (start === 0 || end === samples) &&
    Array.from({ length: channels }).every((_, row) => signal.get(row, start) === 0);
  return flatStretches(signal, { minSamples: 2 }).filter(
    (stretch) => stretch.end - stretch.start >= FLAT_SAMPLES || isPadding(stretch),
  );
}

export function trimPadding(draft: Draft): void {
  const places = { start: 0, end: 0, inside: 0 };
  const values = new Set<number>();
  cutOut(draft, ({ signal }) => {
    const stretches = stillStretches(signal);
    for (const { start, end } of stretches) {
      const place = end === signal.shape[1] ? "end" : start === 0 ? "start" : "inside";
      places[place] += end - start;
      if (place !== "inside")
        draft.channels.forEach((_, row) => values.add(signal.get(row, start)));
    }
    return stretches;
  });
  const kind = values.size === 1 && values.has(0) ? "zero" : "constant";
  const where = draft.rawLengths.length > 1 ? "trials" : "the recording";
  for (const place of ["start", "end"] as const) {
    if (places[place] > 0)
      draft.notes.push(
        `Trimmed ${amount(places[place], draft)} of ${kind} padding from the ${place} of ${where}.`,
      );
  }
  if (places.inside > 0) {
    draft.notes.push(
      `Cut out ${amount(places.inside, draft)} in which every channel is flat, and split the recording there.`,
    );
  }
}

export function splitAtGaps(draft: Draft): void {
  const gaps = cutOut(draft, ({ signal }) => missingStretches(signal));
  if (gaps.length === 0) return;
  const rows = [...new Set(gaps.flatMap(({ channels }) => channels))].sort((a, b) => a - b);
  draft.notes.push(
    `Split the recording at ${counted(gaps.length, "gap")} of missing (NaN or infinite) values in ` +
      `${listed(
        rows.map((row) => draft.channels[row].name),
        5,
      )}, leaving out ${amount(samplesIn(gaps), draft)}.`,
  );
}

/** For a method that takes NaN as missing, but not infinities. */
export function markGaps(draft: Draft): void {
  const gaps = draft.pieces.flatMap(({ signal }) => missingStretches(signal));
  if (gaps.length === 0) return;
  draft.pieces = draft.pieces.map((piece) => {
    if (!piece.signal.data.includes(Infinity) && !piece.signal.data.includes(-Infinity))
      return piece;
    const signal = copyMatrix(piece.signal);
    signal.data.forEach((value, i) => Number.isFinite(value) || (signal.data[i] = NaN));
    return { ...piece, signal };
  });
  draft.notes.push(
    `NaN or infinite values in ${amount(samplesIn(gaps), draft)} were treated as missing.`,
  );
}

/** The pieces end to end, so that short ones are judged by the spread of the whole recording. */
function joined({ pieces, channels }: Draft): Tensor {
  if (pieces.length === 1) return pieces[0].signal;
  const whole = zeros([channels.length, samplesIn(pieces)], "Read a part with `start` and `end`.");
  let at = 0;
  for (const { signal } of pieces) {
    copyMatrix(signal, block(whole, 0, at, channels.length, signal.shape[1]));
    at += signal.shape[1];
  }
  return whole;
}

function merged(stretches: readonly Stretch[]): Stretch[] {
  const result: Stretch[] = [];
  for (const next of stretches.toSorted((a, b) => a.start - b.start)) {
    const last = result.at(-1);
    if (!last || next.start > last.end) result.push(next);
    else
      result[result.length - 1] = {
        start: last.start,
        end: Math.max(last.end, next.end),
        channels: [...new Set([...last.channels, ...next.channels])],
      };
  }
  return result;
}

/** Finds outlying samples and dead stretches of single channels, and cuts them out if asked. */
export function flagArtifacts(draft: Draft, threshold: number, reject: boolean): void {
  const whole = joined(draft);
  const rate = draft.sampleRate ?? 1;
  const found = merged([
    ...outlyingStretches(whole, { threshold, marginSamples: Math.round(ARTIFACT_MARGIN * rate) }),
    ...flatStretches(whole, {
      channels: "any",
      minSamples: Math.max(2 * FLAT_SAMPLES, Math.round(rate)),
    }),
  ]);
  if (found.length === 0) return;
  let offset = 0;
  const local = draft.pieces.map(({ signal }) => {
    const [from, to] = [offset, (offset += signal.shape[1])];
    return found
      .filter(({ start, end }) => start < to && end > from)
      .map(({ start, end, channels }) => ({
        start: Math.max(start, from) - from,
        end: Math.min(end, to) - from,
        channels,
      }));
  });
  draft.artifacts = draft.pieces.flatMap(({ trial, start: first }, index) =>
    local[index].map(({ start, end, channels }) => ({
      trial,
      start: first + start,
      end: first + end,
      channels: channels.map((row) => draft.channels[row].name),
    })),
  );
  const names = listed([...new Set(draft.artifacts.flatMap(({ channels }) => channels))], 5);
  const what =
    `${counted(found.length, "artifact")} in ${names} (beyond ${threshold} robust standard deviations, or flat): ` +
    `${amount(samplesIn(found), draft)}, ${formatPercent(samplesIn(found) / whole.shape[1])} of the recording`;
  if (reject) cutOut(draft, (_, index) => local[index]);
  draft.notes.push(
    reject
      ? `Left out ${what}.`
      : `Found ${what}. They were kept; \`rejectArtifacts\` leaves them out.`,
  );
}

export function dropShortPieces(draft: Draft, minSamples: number): void {
  const short = draft.pieces.filter(({ start, end }) => end - start < minSamples);
  // When nothing is long enough, the analysis says what would fit.
  if (short.length === 0 || short.length === draft.pieces.length) return;
  draft.pieces = draft.pieces.filter(({ start, end }) => end - start >= minSamples);
  draft.notes.push(
    `Left out ${counted(short.length, "piece")} shorter than ${minSamples} samples: ${amount(samplesIn(short), draft)} in all.`,
  );
}
