import {
  backendInfo,
  note,
  type Noted,
  noted,
  runSteps,
  SailsError,
  type Steps,
} from "@sails/tensor";
import { type Dataset, type DatasetOptions, withDataset } from "../data/dataset";
import { checkChannels, checkReiterable, type RecordingSource, trialsOf } from "../data/source";
import { scoreDataset } from "../model/decode";
import { closeModel, type ModelParts } from "../model/open";
import type { Hmm, HmmOf } from "../model/types";
import { fromCheckpoint } from "./checkpoint";
import { emptyStatesOf, omissionNotes, stateNotes } from "./notes";
import { type FitHmmOptions, type FitSettings, fitSettings } from "./options";
import { race, readingOf } from "./race";
import { hasConverged } from "./run";

/** Where one start ended: after its trial run or, for the best, after the whole fit. */
export interface HmmRestart<Model = Hmm> {
  /** Its number, which with the seed fixes its start. */
  readonly restart: number;
  /** Its last model. */
  readonly model: Model;
  /** Its objective after each iteration. */
  readonly trace: Float64Array;
}

/** The result of {@link fitHmm}. */
export interface HmmFit<Model = Hmm> extends Noted {
  /** The fitted model. */
  readonly model: Model;
  /** `ln p(samples | model)` in nats, over the samples that counted. */
  readonly logLikelihood: number;
  /** The same for the `heldOut` recordings, if any were given. Higher is better. */
  readonly heldOutLogLikelihood?: number;
  /** `−2·logLikelihood + parameters·ln(samples)` (Schwarz 1978). Lower is better. */
  readonly bic: number;
  /** The model's free parameters. */
  readonly parameters: number;
  /** The samples that counted: not missing, not left out, and with all their lags. */
  readonly samples: number;
  /** The objective, log-likelihood plus log prior, after each iteration. It never falls. */
  readonly trace: Float64Array;
  /** The iterations of the best run. */
  readonly iterations: number;
  /** False if it stopped at `maxIterations`. */
  readonly converged: boolean;
  /** Each state's expected share of the samples, in the E-step that gave the model. */
  readonly occupancy: Float64Array;
  /** The states that hold less than one sample. */
  readonly emptyStates: readonly number[];
  /** Every start, in order. */
  readonly restarts: readonly HmmRestart<Model>[];
  /** The index in `restarts` of the one that was kept. */
  readonly bestRestart: number;
}

/** The type of the model that `fitHmm` gives for these options. */
export type FittedHmm<Options> = Options extends { readonly init: infer Like }
  ? HmmOf<Like>
  : Options extends {
        readonly emission?: "gaussian";
        readonly init?: undefined;
        readonly states?: unknown;
      }
    ? HmmOf<object>
    : Options extends { readonly emission: infer Kind }
      ? HmmOf<Kind extends unknown ? { readonly emission: Kind } : never>
      : Hmm;

export function checkSize(dataset: Dataset, states: number): void {
  const { samples, channels, emission } = dataset;
  if (samples >= 2 * states) return emission.checkSize?.(samples, channels);
  const advice =
    channels > samples && samples > 0
      ? ["A signal is [channels, samples]: transpose it if it is not."]
      : noted(omissionNotes(dataset)).notes;
  const most = samples > 1 ? ` At most ${Math.floor(samples / 2)} states fit.` : "";
  const message = `${states} states need at least ${2 * states} usable samples; got ${samples}.${most}`;
  throw new SailsError("TOO_FEW_SAMPLES", [message, ...advice].join(" "), { samples, channels });
}

/** The number of free parameters in the chain. Structural zeros do not count. */
function chainParameters({ init, pattern, states }: FitSettings, fitted: ModelParts): number {
  if (!init && !pattern) return states * states - 1;
  const { initial, transitions } = (init ?? fitted).chain;
  return [...initial.data, ...transitions.data].filter((value) => value > 0).length - states - 1;
}

function* fitDataset(
  recordings: RecordingSource,
  dataset: Dataset,
  settings: FitSettings,
  options: FitHmmOptions,
): Steps<HmmFit & { parts: ModelParts }> {
  const { family, states, tolerance, maxIterations } = settings;
  const { samples, channels } = dataset;
  checkSize(dataset, states);
  const runs = options.resume ? fromCheckpoint(options.resume, dataset, settings) : [];
  const bestRestart = yield* race(runs, dataset, settings, options, recordings);
  const restarts = runs.map(({ model, objectives }, i) => ({
    restart: settings.firstRestart + i,
    model: closeModel(family, model),
    trace: Float64Array.from(objectives.slice(1)),
  }));
  const { model: parts, logLikelihood, iterations, usage } = runs[bestRestart];
  const converged = hasConverged(runs[bestRestart], tolerance * samples);
  const parameters =
    chainParameters(settings, parts) + states * family.emission.freeParameters(channels);
  const notes = [...omissionNotes(dataset), ...stateNotes(dataset, usage)];
  if (!converged && tolerance > 0) {
    notes.push(
      note(
        "NOT_CONVERGED",
        `The fit had not converged by iteration ${maxIterations}. Allow it more.`,
        { iterations: maxIterations },
      ),
    );
  }
  const { model, trace } = restarts[bestRestart];
  return {
    ...{ model, logLikelihood, bic: parameters * Math.log(samples) - 2 * logLikelihood },
    ...{ parameters, samples, trace, iterations, converged },
    occupancy: usage.pick(0).data.map((total) => total / samples),
    emptyStates: emptyStatesOf(usage),
    ...{ restarts, bestRestart, ...noted(notes), parts },
  };
}

/**
 * Fits a hidden Markov model by expectation-maximization (Baum et al. 1970; Rabiner 1989). It
 * maximizes `Σ_recordings ln p(x | model)` plus the log prior that `regularization` weighs.
 *
 * No step crosses from one recording to the next. A sample with a NaN on any channel is missing.
 * The result does not depend on the channels' units. Memory beyond the input is one
 * `[samples, states]` table for the longest recording or 2¹⁸ samples, and a copy of up to 256 MB.
 *
 * @param recordings - `[channels, samples]`, a list of those of any lengths, or a re-iterable source.
 */
export function fitHmm<const Options extends FitHmmOptions>(
  recordings: RecordingSource,
  options: Options,
): HmmFit<FittedHmm<Options>>;
export function fitHmm(recordings: RecordingSource, options: FitHmmOptions): HmmFit {
  return runSteps(fitHmmSteps(recordings, options));
}

/**
 * `withDataset` for steps. The recording stays on a device, or where threads can read it, only until
 * that call returns, so with either of those the steps run within the call. On one thread they are
 * yielded, and the recording is streamed.
 */
function* stepsWithDataset<Result>(
  recordings: RecordingSource,
  reading: DatasetOptions,
  use: (dataset: Dataset) => Steps<Result>,
): Steps<Result> {
  const { device, threads } = backendInfo();
  if (device !== undefined || threads > 1)
    return withDataset(recordings, reading, (dataset) => runSteps(use(dataset)));
  return yield* withDataset(recordings, reading, use);
}

export function* fitHmmSteps(recordings: RecordingSource, options: FitHmmOptions): Steps<HmmFit> {
  const settings = fitSettings(options);
  checkReiterable(recordings);

  const reading = readingOf(settings);
  const { parts, channels, ...fit } = yield* stepsWithDataset(
    recordings,
    reading,
    function* (dataset) {
      // Check the held-out shape first, so that a mistake there does not waste a whole fit.
      for (const trial of options.heldOut === undefined ? [] : trialsOf(options.heldOut)) {
        checkChannels(trial, dataset.channels, "The fitted signal");
        break;
      }
      return {
        ...(yield* fitDataset(recordings, dataset, settings, options)),
        channels: dataset.channels,
      };
    },
  );
  if (options.heldOut === undefined) return fit;
  return withDataset(options.heldOut, { ...reading, channels }, (dataset) => ({
    ...fit,
    heldOutLogLikelihood: scoreDataset(dataset, parts),
    ...noted([...fit.noteDetails, ...omissionNotes(dataset, "Held-out data: ")]),
  }));
}
