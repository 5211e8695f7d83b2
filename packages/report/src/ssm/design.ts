import { fitPca, missingStretches, type Pca, samplesIn } from "@sails/signal";
import { type PreparedSsm, prepareSsm } from "@sails/ssm";
import {
  checkNumber,
  counted,
  formatPercent,
  listed,
  type Note,
  note,
  optionError,
  type Tensor,
} from "@sails/tensor";
import type { Prepared } from "../prepare/prepare";
import { countValues, predictorsOf, samplesOf, signalsOf, trialsOf } from "./data";
import { SSM_FIT_OPTIONS } from "./options";
import { type Split, splitData } from "./split";
import type { SsmOptions } from "./types";

/** What is modeled, with which inputs, and what is held out. */
export interface Design {
  readonly data: PreparedSsm;
  /** The dimensions to compare, rising. */
  readonly states: readonly number[];
  readonly split: Split;
  /** The events of the epochs, if they are cut. */
  readonly labels: readonly string[] | undefined;
  readonly options: Pick<SsmOptions, "test" | "projection" | "components" | "splines">;
  readonly notes: readonly Note[];
}

/** Up to this many channels are modeled as they are. */
const FEW_CHANNELS = 16;
/** The samples that each modeled channel or component should have. */
const SAMPLES_EACH = 20;
/**
 * An oscillation needs two states. With more components than half the states, the fit spends the
 * states on each component's drift. So the default is at most `states / 2`, or 8 if that is
 * more.
 */
export const usualComponents = (states: number): number => Math.max(8, Math.floor(states / 2));
/** PCA drops each sample that lacks a channel. By default it may lose at most this share of the values. */
const MOST_LOST = 0.05;

const DEFAULT_STATES = [2, 4, 8, 16, 24];

function readStates(asked: SsmOptions["states"], heldOut: boolean): number[] {
  const listed = [asked ?? (heldOut ? DEFAULT_STATES : 8)].flat();
  const counts = [...new Set(listed)];
  if (counts.length === 1 || (counts.length > 1 && heldOut)) return counts.sort((a, b) => a - b);
  const message =
    "`states` must be one dimension, or several with data held out to compare them on: a `test` above 0, and more than one epoch of some event.";
  throw optionError("states", "CONFLICT", message);
}

function chooseProjection(
  signals: Tensor[],
  states: number,
  options: SsmOptions,
  notes: Note[],
): Pca | undefined {
  const { projection, components } = options;
  if (projection === "none") {
    if (components === undefined) return undefined;
    const message = '`components` needs a `projection` of "pca". Leave out one of them.';
    throw optionError("components", "CONFLICT", message);
  }
  const [channels] = signals[0].shape;
  const complete =
    samplesOf(signals) - samplesIn(signals.flatMap((signal) => missingStretches(signal)));
  const lost = 1 - (complete * channels) / countValues(signals);
  if ((projection ?? components) === undefined) {
    if (channels <= FEW_CHANNELS) return undefined;
    if (lost > MOST_LOST) {
      notes.push(
        note(
          "PCA_SKIPPED",
          "Many samples lack only some channels, so the channels were modeled without PCA.",
        ),
      );
      return undefined;
    }
  }
  const settings = { standardize: true, allowMissing: true };
  let pca = fitPca(signals, {
    ...settings,
    ...(components === undefined ? { variance: 0.99 } : { components }),
  });
  const supported = Math.max(1, Math.floor(complete / SAMPLES_EACH));
  const followed = options.maxComponents ?? usualComponents(states);
  const most = Math.min(supported, followed);
  const capped = components === undefined && pca.variances.length > most;
  const limit =
    supported < followed
      ? "the samples are too few for more"
      : "more `states` or `components` keep more";
  if (capped) pca = fitPca(signals, { ...settings, components: most });
  const share = pca.explained.reduce((sum, part) => sum + part, 0);
  notes.push(
    note(
      "COMPONENTS",
      `Modeled ${counted(pca.variances.length, "principal component")} of the standardized channels, with ${formatPercent(share)} of their variance${capped ? `; ${limit}` : ""}.`,
      { components: pca.variances.length, explained: share },
    ),
  );
  if (lost > 0)
    notes.push(
      note(
        "GAPS_WIDENED",
        'A sample that lacks one channel lacks all components; a `projection` of "none" keeps the other channels.',
      ),
    );
  return pca;
}

function chooseSplines({ trials, options: { epochs } }: Prepared, asked?: number): number {
  const samples = trials[0].shape[1];
  if (asked === undefined)
    return epochs && trials.length > 2 ? Math.min(10, Math.floor(samples / 4)) : 0;
  checkNumber(asked, "splines", { min: 0, max: samples, integer: true });
  if (asked === 0 || (trials.length > 1 && trials.every(({ shape }) => shape[1] === samples)))
    return asked;
  const message = "`splines` needs several trials of one length. Cut them with `epochs`.";
  throw optionError("splines", "DATA", message);
}

export function chooseDesign(prepared: Prepared, options: SsmOptions): Design {
  const { test = SSM_FIT_OPTIONS.test.default } = options;
  const splines = chooseSplines(prepared, options.splines);
  const split = splitData(prepared, test, splines > 0);
  const notes = [...split.notes];
  const states = readStates(options.states, split.test.length > 0);
  const events = trialsOf(prepared).flatMap(({ event }) => event ?? []);
  const labels = events.length > 0 ? [...new Set(events)].sort() : undefined;
  const pca = chooseProjection(signalsOf(split.train), states[states.length - 1], options, notes);
  const trials = [...split.train, ...split.test];
  const data = prepareSsm(signalsOf(trials), {
    test: split.test.map((_, i) => split.train.length + i),
    predictors: splines > 0 ? predictorsOf(trials, labels) : undefined,
    basis: splines,
    projection: pca ? () => pca : "none",
  });
  if (splines > 0) {
    const each =
      labels && labels.length > 1 ? `, with weights of their own for ${listed(labels)}` : "";
    notes.push(
      note("SPLINES", `${counted(splines, "B-spline")} over the epoch drive the states${each}.`, {
        splines,
      }),
    );
  }
  const projection = pca ? "pca" : "none";
  return {
    data,
    states,
    split,
    labels,
    options: { test, projection, components: pca?.variances.length, splines },
    notes,
  };
}
