import { currentEngine } from "../backends/select";
import { checkChoice, checkFinite, checkNumber, checkShape } from "../checks";
import { asTensor, type TensorLike } from "../convert";
import { SailsError } from "../errors";
import { asView, block, copyView, denseView, describe, type MatrixLike } from "../linalg/view";
import { checkOptions } from "../options/keys";
import { type Tensor, zeros } from "../tensor";
import { uploadPlan } from "./rows";

/** About how many samples of each channel one task takes. */
const TASK_SAMPLES = 2 ** 13;
/** In the order of their degrees, from −1. */
const TRENDS = [false, "constant", "linear"] as const;

/** Options of {@link sumPowerSpectra}. */
export interface PowerSumOptions {
  /** `[tapers, length]`. */
  readonly tapers: TensorLike;
  /** What each channel of each segment loses first. Default nothing. */
  readonly detrend?: (typeof TRENDS)[number];
  /** How many frequencies, from 0. Default `⌊length / 2⌋ + 1`. */
  readonly bins?: number;
}

/**
 * `Σ |rfft(taper·segment)|²` over all segments and tapers, `[bins, channels]`. The transforms are
 * never held, and no channel's result depends on another.
 *
 * @param segments - Each `[channels, length]`, such as a `block` of a recording.
 */
export function sumPowerSpectra(segments: readonly MatrixLike[], options: PowerSumOptions): Tensor {
  checkOptions(options, "sumPowerSpectra", ["tapers", "detrend", "bins"]);
  const tapers = asTensor(options.tapers, "tapers");
  checkShape(tapers, "tapers", ["tapers", "length"]);
  const [count, length] = tapers.shape;
  checkNumber(length, "The tapers' length", { min: 1 });
  const degree = TRENDS.indexOf(checkChoice(options.detrend ?? false, "detrend", TRENDS)) - 1;
  const max = Math.floor(length / 2) + 1;
  const bins = checkNumber(options.bins ?? max, "bins", { integer: true, min: 1, max });
  const views = segments.map(asView);
  const channels = checkNumber(views.at(0)?.rows, "The segments' channels", { min: 1 });
  const odd = views.find(({ rows, columns }) => rows !== channels || columns !== length);
  if (odd) {
    const message = `Each segment must be [${channels}, ${length}]; got ${describe(odd)}.`;
    throw new SailsError("INVALID_SHAPE", message);
  }

  const power = zeros([bins, channels]);
  const batch = Math.min(views.length, 2 * Math.ceil(TASK_SAMPLES / (2 * length)));
  const pairs = Math.ceil(channels / 2);
  /** A task's first channel, and 2, or 1 for an odd last one. */
  const channelsOf = (task: number): number[] => [
    2 * (task % pairs),
    Math.min(2, channels - 2 * (task % pairs)),
  ];
  const engine = currentEngine();
  engine.scoped(() => {
    const { tables, scratch, work } = uploadPlan(engine, length);
    const shapes = [length, degree, 8 * engine.upload(tapers.data), count, bins] as const;
    const [rows, out] = [scratch, scratch + 4 * length];
    const raw = out + 2 * bins;
    engine.runTasks({
      kernel: "sumPower",
      count: pairs * Math.ceil(views.length / batch),
      slotSize: raw + 2 * batch * length,
      work: pairs * views.length * count * work,
      load(task, slot, heap) {
        const [channel, lanes] = channelsOf(task);
        const first = Math.floor(task / pairs) * batch;
        const own = views.slice(first, first + batch);
        if (lanes === 1) heap.fill(0, slot + raw, slot + raw + 2 * batch * length);
        own.forEach((segment, i) => {
          const into = denseView(heap, slot + raw + 2 * i * length, lanes, length);
          copyView(block(segment, channel, 0, lanes, length), into);
        });
        return [
          8 * (slot + raw),
          own.length,
          ...shapes,
          8 * (slot + out),
          8 * (slot + rows),
          ...tables,
          8 * slot,
        ];
      },
      store(task, slot, heap) {
        const [channel, lanes] = channelsOf(task);
        for (let lane = 0; lane < lanes; lane++) {
          for (let bin = 0; bin < bins; bin++)
            power.data[bin * channels + channel + lane] += heap[slot + out + 2 * bin + lane];
        }
      },
    });
  });
  checkFinite(power, "The segments' power");
  return power;
}
