import {
  block,
  copyMatrix,
  counted,
  formatNumber,
  formatPercent,
  listed,
  note,
  reshape,
  type Tensor,
  tensor,
  zeros,
} from "@sails/tensor";
import { flatStretches, missingStretches, outlyingStretches } from "../segments/detection";
import { removeStretches, type Stretch } from "../segments/stretches";
import { type CleanedRecording, reviseRecording, samplesIn, type Segment } from "./recording";

/** Fewer equal samples in a row than this can be chance in coarsely quantized data. */
const FLAT_SAMPLES = 16;
/** Seconds on each side of an outlying sample that count as part of the artifact. */
const ARTIFACT_MARGIN = 0.1;

/** "128 samples (0.8 s)". */
function amount(samples: number, { sampleRate }: CleanedRecording): string {
  return (
    counted(samples, "sample") + (sampleRate ? ` (${formatNumber(samples / sampleRate)} s)` : "")
  );
}

/** The trials and segments that remain without some stretches of each trial. */
function without(
  recording: CleanedRecording,
  stretches: readonly Stretch[][],
): Pick<CleanedRecording, "trials" | "segments"> {
  const parts = recording.segments.map((segment, i) => {
    if (stretches[i].length === 0) return { trials: [recording.trials[i]], segments: [segment] };
    const { trials, starts } = removeStretches(recording.trials[i], stretches[i]);
    const segments = trials.map(({ shape }, part) => {
      const start = segment.start + starts[part];
      return { ...segment, start, end: start + shape[1] };
    });
    return { trials, segments };
  });
  return {
    trials: parts.flatMap(({ trials }) => trials),
    segments: parts.flatMap(({ segments }) => segments),
  };
}

/**
 * Stretches in which every channel is constant. A run of zeros at either end counts as padding,
 * however short it is.
 */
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

/** Trims zero or constant padding, and splits the recording where all channels are flat. */
export function trimPadding(recording: CleanedRecording): CleanedRecording {
  const places = { start: 0, end: 0, inside: 0 };
  const values = new Set<number>();
  const found = recording.trials.map((trial) => {
    const stretches = stillStretches(trial);
    for (const { start, end } of stretches) {
      const place = end === trial.shape[1] ? "end" : start === 0 ? "start" : "inside";
      places[place] += end - start;
      if (place !== "inside")
        recording.channels.forEach((_, row) => values.add(trial.get(row, start)));
    }
    return stretches;
  });
  const kind = values.size === 1 && values.has(0) ? "zero" : "constant";
  const where = recording.rawLengths.length > 1 ? "trials" : "the recording";
  const trimmed = (["start", "end"] as const).map((place) => {
    const text = `Trimmed ${amount(places[place], recording)} of ${kind} padding from the ${place} of ${where}.`;
    return places[place] > 0 && note("PADDING_TRIMMED", text, { samples: places[place], place });
  });
  const text = `Cut out ${amount(places.inside, recording)} in which every channel is flat, and split the recording there.`;
  const split = places.inside > 0 && note("SPLIT_AT_FLAT", text, { samples: places.inside });
  return reviseRecording(recording, without(recording, found), ...trimmed, split);
}

/** Splits the recording where any channel is NaN or infinite. */
export function splitAtGaps(recording: CleanedRecording): CleanedRecording {
  const found = recording.trials.map((trial) => missingStretches(trial));
  const gaps = found.flat();
  if (gaps.length === 0) return recording;
  const channels = recording.channels.filter((_, row) =>
    gaps.some((gap) => gap.channels.includes(row)),
  );
  const samples = samplesIn(gaps);
  const text =
    `Split the recording at ${counted(gaps.length, "gap")} of missing (NaN or infinite) values in ` +
    `${listed(channels, 5)}, leaving out ${amount(samples, recording)}.`;
  return reviseRecording(
    recording,
    without(recording, found),
    note("SPLIT_AT_GAPS", text, { gaps: gaps.length, samples, channels }),
  );
}

/** Turns infinite values into NaN, for a method that takes NaN as missing. */
export function markGaps(recording: CleanedRecording): CleanedRecording {
  const samples = samplesIn(recording.trials.flatMap((trial) => missingStretches(trial)));
  if (samples === 0) return recording;
  const trials = recording.trials.map((trial) =>
    trial.data.includes(Infinity) || trial.data.includes(-Infinity)
      ? reshape(
          trial.data.map((value) => (Number.isFinite(value) ? value : NaN)),
          trial.shape,
        )
      : trial,
  );
  const text = `NaN or infinite values in ${amount(samples, recording)} were treated as missing.`;
  return reviseRecording(recording, { trials }, note("MISSING_SAMPLES", text, { samples }));
}

/** The trials end to end, so that short ones are judged by the spread of the whole recording. */
function joined({ trials, segments, channels }: CleanedRecording): Tensor {
  if (trials.length === 1) return trials[0];
  const whole = zeros(
    [channels.length, samplesIn(segments)],
    "Read a part with `start` and `end`.",
  );
  let at = 0;
  for (const trial of trials) {
    copyMatrix(trial, block(whole, 0, at, channels.length, trial.shape[1]));
    at += trial.shape[1];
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

/**
 * Finds samples beyond `threshold` robust standard deviations from their channel's median, and
 * stretches in which one channel is dead. With `reject` they are cut out, and otherwise only listed.
 */
export function flagArtifacts(
  recording: CleanedRecording,
  threshold = 10,
  reject = false,
): CleanedRecording {
  const whole = joined(recording);
  const rate = recording.sampleRate ?? 1;
  const found = merged([
    ...outlyingStretches(whole, { threshold, marginSamples: Math.round(ARTIFACT_MARGIN * rate) }),
    ...flatStretches(whole, {
      channels: "any",
      minSamples: Math.max(2 * FLAT_SAMPLES, Math.round(rate)),
    }),
  ]);
  if (found.length === 0) return recording;
  let offset = 0;
  const local = recording.trials.map((signal) => {
    const [from, to] = [offset, (offset += signal.shape[1])];
    return found
      .filter(({ start, end }) => start < to && end > from)
      .map(({ start, end, channels }) => ({
        start: Math.max(start, from) - from,
        end: Math.min(end, to) - from,
        channels,
      }));
  });
  const artifacts = recording.segments.flatMap(({ trial, start: first }, index) =>
    local[index].map(({ start, end, channels }) => ({
      trial,
      start: first + start,
      end: first + end,
      channels: channels.map((row) => recording.channels[row]),
    })),
  );
  const channels = [...new Set(artifacts.flatMap((artifact) => artifact.channels))];
  const data = { artifacts: found.length, samples: samplesIn(found), channels };
  const what =
    `${counted(found.length, "artifact")} in ${listed(channels, 5)} (beyond ${threshold} robust standard deviations, or flat): ` +
    `${amount(data.samples, recording)}, ${formatPercent(data.samples / whole.shape[1])} of the recording`;
  return reject
    ? reviseRecording(
        recording,
        { artifacts, ...without(recording, local) },
        note("ARTIFACTS_REJECTED", `Left out ${what}.`, data),
      )
    : reviseRecording(
        recording,
        { artifacts },
        note(
          "ARTIFACTS_KEPT",
          `Found ${what}. They were kept; \`rejectArtifacts\` leaves them out.`,
          data,
        ),
      );
}

/** Drops the trials of under `minSamples`. If that is all of them they stay, so that a fit can say what it needs. */
export function dropShortTrials(recording: CleanedRecording, minSamples: number): CleanedRecording {
  const short = recording.segments.filter(({ start, end }) => end - start < minSamples);
  if (short.length === 0 || short.length === recording.trials.length) return recording;
  const text = `Left out ${counted(short.length, "piece")} shorter than ${minSamples} samples: ${amount(samplesIn(short), recording)} in all.`;
  const trials = recording.trials.filter(({ shape }) => shape[1] >= minSamples);
  const segments = recording.segments.filter(({ start, end }) => end - start >= minSamples);
  return reviseRecording(
    recording,
    { trials, segments },
    note("SHORT_TRIALS", text, { trials: short.length }),
  );
}

/** Draws a straight line through each gap of up to `samples` inside a trial, and lists it in `bridged`. */
export function bridgeGaps(recording: CleanedRecording, samples: number): CleanedRecording {
  const bridged: Segment[] = [];
  const trials = recording.trials.map((trial, index) => {
    const short = missingStretches(trial).filter(
      ({ start, end }) => start > 0 && end < trial.shape[1] && end - start <= samples,
    );
    const [copy, segment] = [short.length > 0 ? tensor(trial) : trial, recording.segments[index]];
    for (const { start, end, channels } of short) {
      bridged.push({
        trial: segment.trial,
        start: segment.start + start,
        end: segment.start + end,
      });
      for (const { data } of channels.map((row) => copy.pick(row))) {
        const step = (data[end] - data[start - 1]) / (end - start + 1);
        for (let t = start; t < end; t++) data[t] = data[t - 1] + step;
      }
    }
    return copy;
  });
  if (bridged.length === 0) return recording;
  const text = `Went on through ${counted(bridged.length, "short gap")} of NaN or infinite values, ${amount(samplesIn(bridged), recording)} in all.`;
  return reviseRecording(
    recording,
    { trials, bridged },
    note("GAPS_BRIDGED", text, { gaps: bridged.length, samples: samplesIn(bridged) }),
  );
}
