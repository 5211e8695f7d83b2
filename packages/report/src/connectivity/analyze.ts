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
import { RECORDING_OPTIONS } from "../prepare/prepare";
import type { RecordingLike } from "../prepare/recording";
import { AXES } from "./axes";
import { trustChecks, warningsOf } from "./checks";
import { findingsOf } from "./findings";
import { checkStretches, fitModel, type Fitted } from "./fit";
import { bandMeans, bandPowers, bandsFor, coarseGridNotes, frequenciesFor } from "./frequencies";
import { testLinks } from "./links";
import { findModes } from "./modes";
import { peakRule, peaksOf } from "./peaks";
import { prepareForLinks, welchOf } from "./prepare";
import { sourceChecks } from "./source-checks";
import type { ConnectivityArrays, ConnectivityOptions, ConnectivityResult } from "./types";
import { windowSamples } from "./window-layout";
import { slideWindows } from "./windows";

const SWITCHES = [
  "skipReversal",
  "keepLineNoise",
  "keepSampleRate",
  "keepEvoked",
  "keepOffsets",
  "bandPass",
  "allPeaks",
] as const;

const OWN_OPTIONS = [
  ...SWITCHES,
  "test",
  "reference",
  "lineFrequency",
  "resample",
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
  for (const name of SWITCHES) checkChoice(options[name] ?? false, name, [true, false]);
  if (options.lineFrequency !== undefined)
    checkNumber(options.lineFrequency, "lineFrequency", { above: 0 });
  if (options.order !== undefined && (options.maxOrder ?? options.criterion) !== undefined) {
    throw new SailsError(
      "INVALID_OPTION",
      "Give `order`, or let `criterion` choose it up to `maxOrder`, but not both.",
    );
  }
  return {
    method: checkChoice(options.method ?? "ols", "method", ["ols", "vieira-morf", "yule-walker"]),
    criterion: checkChoice(options.criterion ?? "aic", "criterion", ["aic", "bic", "hqc"]),
    test: checkChoice(options.test ?? "robust", "test", ["robust", "f"]),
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

export function analyze(
  input: RecordingLike | readonly RecordingLike[],
  options: ConnectivityOptions = {},
): ConnectivityResult {
  const { method, criterion, test, alpha } = settingsOf(options);
  const minSamples = (options.order ?? 1) + 2;
  const offered = prepareForLinks(input, options, minSamples);
  checkStretches(offered, minSamples);
  const frequencies = frequenciesFor(offered, options);
  const maxFrequency = frequencies[frequencies.length - 1];
  const sliding = windowSamples(offered, options);
  const fitted = fitModel(offered, options);
  const { prepared, model, scores } = fitted;
  const { recorded, sampleRate, passBand } = prepared;
  const allows = peakRule(prepared, options);
  const bands = bandsFor(prepared, frequencies);
  const windows = sliding && slideWindows(fitted, sliding, { maxFrequency, bands }, options);

  announce(options, "Computing spectra");
  const measures = measuresOf(fitted, frequencies);
  announce(options, "Testing links");
  const links = testLinks(
    fitted,
    { ...options, test, alpha },
    { ...measures, frequencies, allows },
  );
  announce(options, "Finding modes");
  const modes = findModes(fitted, maxFrequency, allows);
  announce(options, "Checking the model");
  const diagnostics = diagnose(model, prepared.independent, {
    poles: modes.poles,
    percentConsistency: false,
  });

  const welch = welchOf(prepared, maxFrequency);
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
    welchFrequencies: tensor(welch.frequencies),
    welchPower: welch.power,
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
      prepared.channels.map((name, i) => [
        name,
        peaksOf(measures.powerSpectrum, frequencies, i, allows),
      ]),
    ),
    edges: links.edges,
  };
  const verdict = {
    ...diagnostics,
    stable: facts.stable,
    nearlyUnstable: facts.stable && diagnostics.nearlyUnstable,
  };
  const resampled = sampleRate !== recorded.sampleRate;
  const chosenBy = scores && criterion;
  const shared = summarizeRecordings(
    "connectivity",
    { ...recorded, notes: prepared.notes },
    {
      findings: findingsOf(prepared, facts, arrays, {
        alpha: links.withheld ? undefined : alpha,
        criterion: scores?.length === 1 ? undefined : chosenBy,
        rSquared: diagnostics.rSquared,
      }),
      warnings: warningsOf(verdict, links.withheld),
      checks: [
        ...trustChecks(fitted, verdict, { criterion, test }, windows),
        ...sourceChecks(fitted, links.edges, options),
      ],
      notes: [
        // The warnings and checks speak of stability.
        ...model.notes.filter((note) => !note.includes("unstable")),
        ...coarseGridNotes(prepared, frequencies, options),
        ...links.notes,
        ...modes.notes,
        ...(windows?.notes ?? []),
      ],
      options: {
        order: options.order,
        maxOrder: scores?.length,
        criterion: chosenBy,
        method,
        alpha,
        test,
        reference: options.reference,
        lineFrequency: options.lineFrequency,
        resample: resampled ? sampleRate : undefined,
        ...Object.fromEntries(SWITCHES.map((name) => [name, options[name]])),
        maxFrequency,
        frequencyStep: frequencies[1],
        window: windows?.summary.window,
        step: windows?.summary.step,
      },
    },
  );
  const summary = {
    ...shared,
    sampleRate,
    ...(resampled && { recordingSampleRate: recorded.sampleRate }),
    ...((passBand.low ?? passBand.high) !== undefined && { passBand }),
    recordings: shared.recordings.map((use, i) => ({
      ...use,
      samples: prepared.recordings[i].trials.reduce((sum, { shape }) => sum + shape[1], 0),
    })),
    ...facts,
  };
  return { summary, arrays, axes: structuredClone(AXES) };
}
