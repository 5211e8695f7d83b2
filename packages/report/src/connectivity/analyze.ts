import {
  coherence,
  dtf,
  fourierSpectrum,
  generalizedPdc,
  partialCoherence,
  pdc,
  powerSpectrum,
} from "@sails/metrics";
import { diagnose } from "@sails/mvar";
import { welch } from "@sails/signal";
import {
  checkChoice,
  checkNumber,
  checkOptions,
  isSailsError,
  SailsError,
  type Tensor,
  tensor,
} from "@sails/tensor";
import { announce } from "../frame/progress";
import { summarizeRecordings } from "../prepare/data-summary";
import { type Prepared, prepareRecordings, RECORDING_OPTIONS } from "../prepare/prepare";
import type { RecordingLike } from "../prepare/recording";
import { AXES } from "./axes";
import { trustChecks, warningsOf } from "./checks";
import { findingsOf } from "./findings";
import { centered, checkStretches, fitModel, type Fitted } from "./fit";
import {
  bandMeans,
  bandPowers,
  bandsFor,
  coarseGridNotes,
  frequenciesFor,
  peaksOf,
} from "./frequencies";
import { testLinks } from "./links";
import { findModes } from "./modes";
import type { ConnectivityArrays, ConnectivityOptions, ConnectivityResult } from "./types";
import { windowSamples } from "./window-layout";
import { slideWindows } from "./windows";

const OWN_OPTIONS = [
  "order",
  "maxOrder",
  "criterion",
  "method",
  "alpha",
  "maxFrequency",
  "frequencyStep",
  "window",
  "step",
] as const;

/** The options that need no data, checked before any work. */
function settingsOf(options: ConnectivityOptions) {
  checkOptions(options, "The connectivity analysis", [...RECORDING_OPTIONS, ...OWN_OPTIONS]);
  for (const name of ["order", "maxOrder"] as const) {
    if (options[name] !== undefined) checkNumber(options[name], name, { min: 1, integer: true });
  }
  if (options.order !== undefined && (options.maxOrder ?? options.criterion) !== undefined) {
    throw new SailsError(
      "INVALID_OPTION",
      "Give `order`, or let `criterion` choose it up to `maxOrder`, but not both.",
    );
  }
  return {
    method: checkChoice(options.method ?? "ols", "method", ["ols", "vieira-morf", "yule-walker"]),
    criterion: checkChoice(options.criterion ?? "aic", "criterion", ["aic", "bic", "hqc"]),
    alpha: checkNumber(options.alpha ?? 0.05, "alpha", { above: 0, below: 1 }),
  };
}

/** An unstable model's measures are computed too: the report warns of them at its top. */
function measuresOf({ prepared: { sampleRate }, model }: Fitted, frequencies: Float64Array) {
  const spectrum = fourierSpectrum(model, { sampleRate, frequencies, unstable: "allow" });
  let partial: Tensor | undefined;
  try {
    partial = partialCoherence(spectrum);
  } catch (error) {
    if (!isSailsError(error, "RANK_DEFICIENT")) throw error;
  }
  return {
    powerSpectrum: powerSpectrum(spectrum),
    coherence: coherence(spectrum),
    partialCoherence: partial,
    pdc: pdc(spectrum),
    generalizedPdc: generalizedPdc(spectrum),
    dtf: dtf(spectrum),
  };
}

/** Welch's estimate, from segments of 2 s where those are long enough and most trials hold them. */
function welchOf({ trials, sampleRate }: Prepared, maxFrequency: number) {
  const lengths = trials.map(({ shape }) => shape[1]).sort((a, b) => b - a);
  const total = lengths.reduce((sum, length) => sum + length, 0);
  let covered = 0;
  const typical = lengths.find((length) => (covered += length) >= total / 2) ?? total;
  const samples = Math.round(
    Math.min(typical, Math.max(128, 2 * sampleRate), Math.max(32, total / 4)),
  );
  const { frequencies, power } = welch(trials, {
    sampleRate,
    window: samples / sampleRate,
    maxFrequency,
  });
  return { welchFrequencies: tensor(frequencies), welchPower: power };
}

export function analyze(
  input: RecordingLike | readonly RecordingLike[],
  options: ConnectivityOptions = {},
): ConnectivityResult {
  const { method, criterion, alpha } = settingsOf(options);
  const minSamples = (options.order ?? 1) + 2;
  const offered = prepareRecordings(input, options, { minSamples });
  checkStretches(offered, minSamples);
  const frequencies = frequenciesFor(offered, options);
  const maxFrequency = frequencies[frequencies.length - 1];
  const sliding = windowSamples(offered, options);
  const fitted = fitModel(centered(offered), options);
  const { prepared, model, scores } = fitted;
  const bands = bandsFor(prepared, frequencies);
  const windows = sliding && slideWindows(fitted, sliding, { maxFrequency, bands }, options);

  announce(options, "Computing spectra");
  const measures = measuresOf(fitted, frequencies);
  announce(options, "Testing links");
  const links = testLinks(fitted, alpha, frequencies, measures.generalizedPdc);
  announce(options, "Finding modes");
  const modes = findModes(fitted, maxFrequency);
  announce(options, "Checking the model");
  const diagnostics = diagnose(model, prepared.trials, {
    poles: modes.poles,
    percentConsistency: false,
  });

  const arrays: ConnectivityArrays = {
    channels: prepared.channels,
    coefficients: model.coefficients,
    noiseCovariance: model.noiseCovariance,
    frequencies: tensor(frequencies),
    ...measures,
    bands: bands.map(({ name }) => name),
    bandPower: bandPowers(measures.powerSpectrum, frequencies, bands),
    bandGeneralizedPdc: bandMeans(measures.generalizedPdc, frequencies, bands),
    ...links.arrays,
    ...welchOf(prepared, maxFrequency),
    ...modes.arrays,
    orderCriterion: scores && tensor(scores),
    ...windows?.arrays,
  };
  const facts = {
    order: model.order,
    stabilityIndex: diagnostics.stabilityIndex,
    stable: diagnostics.stable && model.stable,
    samplesPerParameter: diagnostics.samplesPerParameter,
    whiteness: diagnostics.whiteness,
    bands,
    windows: windows?.summary,
    modes: modes.dominant,
    peaks: Object.fromEntries(
      prepared.channels.map((name, i) => [name, peaksOf(measures.powerSpectrum, frequencies, i)]),
    ),
    edges: links.edges,
  };
  const verdict = {
    ...diagnostics,
    stable: facts.stable,
    nearlyUnstable: facts.stable && diagnostics.nearlyUnstable,
  };
  const chosenBy = scores && criterion;
  const shared = summarizeRecordings("connectivity", prepared, {
    findings: findingsOf(prepared, facts, arrays, {
      alpha: links.tested ? alpha : undefined,
      criterion: scores?.length === 1 ? undefined : chosenBy,
      rSquared: diagnostics.rSquared,
    }),
    warnings: warningsOf(verdict, links.tested),
    checks: trustChecks(fitted, verdict, criterion, windows),
    notes: [
      // The warnings and checks speak of stability.
      ...model.notes.filter((note) => !note.includes("unstable")),
      ...coarseGridNotes(prepared, frequencies, options),
      ...modes.notes,
      ...(windows?.notes ?? []),
    ],
    options: {
      order: options.order,
      maxOrder: scores?.length,
      criterion: chosenBy,
      method,
      alpha,
      maxFrequency,
      frequencyStep: frequencies[1],
      window: windows?.summary.window,
      step: windows?.summary.step,
    },
  });
  return { summary: { ...shared, ...facts }, arrays, axes: structuredClone(AXES) };
}
