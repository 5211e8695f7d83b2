// The E-step and the M-step apart, so that separate processes can work on separate recordings.
import { checkOptions, optionError, SailsError, type Tensor } from "@sails/tensor";
import { withDataset } from "../data/dataset";
import { checkReiterable, type RecordingSource } from "../data/source";
import { sharedTables } from "../data/tables";
import type { DataUnits, StateArrays } from "../emissions/emission";
import { accumulate } from "../emissions/statistics";
import type { MarkovChain } from "../inference/chain";
import { closeModel, openModel } from "../model/open";
import type { HmmLike, HmmOf } from "../model/types";
import { copyExpectations, expect, maximize, mix } from "./em";
import { type FitHmmOptions, fitSettings } from "./options";

/** Options of {@link hmmStatistics}. */
export interface HmmStatisticsOptions extends Pick<FitHmmOptions, "omitArtifacts"> {
  /**
   * Recordings whose channel means and standard deviations center and scale the sums, for
   * precision. Statistics that will be added up need the same reference. Default: the recordings
   * themselves.
   */
  readonly reference?: RecordingSource;
}

/** The expected sufficient statistics of some recordings under a model. Plain data. */
export interface HmmStatistics {
  /** The emission's weighted sums, each with a leading `[states]` axis. */
  readonly statistics: StateArrays;
  /** The expected counts of initial states and of transitions. */
  readonly counts: MarkovChain;
  /** For each state, the sum of its probabilities and of their squares: `[2, states]`. */
  readonly usage: Tensor;
  /** The units of the sums. */
  readonly units: DataUnits;
  /** The samples that counted. */
  readonly samples: number;
  /** `ln p(samples | model)`, in nats. */
  readonly logLikelihood: number;
}

/** The E-step on one part of a study. {@link updateHmm} adds up the parts. */
export function hmmStatistics(
  model: HmmLike,
  recordings: RecordingSource,
  options: HmmStatisticsOptions = {},
): HmmStatistics {
  checkOptions(options, "hmmStatistics", ["reference", "omitArtifacts"]);
  const open = openModel(model);
  const { omitArtifacts } = fitSettings({ init: model, omitArtifacts: options.omitArtifacts });
  checkReiterable(recordings);
  const reading = { ...open, omitArtifacts };
  const units = options.reference && withDataset(options.reference, reading, (own) => own.units);
  return withDataset(recordings, { ...reading, units }, (dataset) => {
    const tableOf = sharedTables(dataset, open.states);
    const { statistics, counts, usage, logLikelihood } = expect(
      { dataset, regularization: 0, tableOf },
      open,
    );
    return {
      statistics,
      counts,
      usage,
      logLikelihood,
      units: dataset.units,
      samples: dataset.samples,
    };
  });
}

/** Whether units agree to within the rounding differences between machines. */
const sameUnits = (a: DataUnits, b: DataUnits): boolean =>
  a.scale.length === b.scale.length &&
  a.scale.every(
    (scale, c) =>
      Math.abs(b.scale[c] / scale - 1) < 1e-9 && Math.abs(a.center[c] - b.center[c]) * scale < 1e-9,
  );

/**
 * The M-step on the sum of {@link hmmStatistics}, all taken under `model`. The result is that of
 * `stepHmm` on all their recordings together.
 */
export function updateHmm<Like extends HmmLike>(
  model: Like,
  parts: readonly HmmStatistics[],
  options: Pick<FitHmmOptions, "regularization"> = {},
): HmmOf<Like> {
  checkOptions(options, "updateHmm", ["regularization"]);
  const open = openModel(model);
  const { regularization } = fitSettings({ init: model, regularization: options.regularization });
  const used = parts.filter(({ samples }) => samples > 0);
  if (used.length === 0) throw new SailsError("TOO_FEW_SAMPLES", "No part holds a usable sample.");
  const [{ units }] = used;
  if (parts.some(({ usage }) => usage.shape[1] !== open.states))
    throw new SailsError(
      "INVALID_SHAPE",
      `The model has ${open.states} states, but some statistics are of another number.`,
    );
  if (!used.every((part) => sameUnits(units, part.units)))
    throw optionError(
      "reference",
      "CONFLICT",
      "The parts' sums are in different units. Give every call of hmmStatistics the same `reference`.",
    );
  const total = copyExpectations(used[0]);
  for (const part of used.slice(1)) mix(total, 1, part, 1);
  // A part without a usable sample has no sums, but its steps count, as they do in `stepHmm`.
  for (const { counts, samples } of parts)
    if (samples === 0) accumulate({ ...total.counts }, { ...counts });
  const samples = used.reduce((sum, part) => sum + part.samples, 0);
  const dataset = { emission: open.emission, units, samples };
  return closeModel(open, maximize({ dataset, regularization }, open, total)) as HmmOf<Like>;
}
