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
import { bandPower, type RecordingLike, welchInterval } from "@sails/signal";
import {
  announce,
  isSailsError,
  optionError,
  readOptions,
  type Steps,
  type Tensor,
  tensor,
} from "@sails/tensor";
import { summarizeRecordings } from "../prepare/data-summary";
import { AXES } from "./axes";
import { trustChecks, warningsOf } from "./checks";
import { findingsOf } from "./findings";
import { checkStretches, fitModel, type Fitted } from "./fit";
import { bandMeans, bandsFor, coarseGridNotes, frequenciesFor } from "./frequencies";
import { testLinks } from "./links";
import { findModes } from "./modes";
import { CONNECTIVITY_OPTIONS } from "./options";
import { peakRule, peaksOf } from "./peaks";
import { prepareForLinks, welchOf } from "./prepare";
import { sourceChecks } from "./source-checks";
import type { ConnectivityArrays, ConnectivityOptions, ConnectivityResult } from "./types";
import { compareLinks, spectrumIntervals } from "./uncertainty";
import { windowSamples } from "./window-layout";
import { slideWindows } from "./windows";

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

export function* analyzeSteps(
  input: RecordingLike | readonly RecordingLike[],
  options: ConnectivityOptions = {},
): Steps<ConnectivityResult> {
  const settled = readOptions(options, "connectivityAnalysis", CONNECTIVITY_OPTIONS);
  const { criterion, test, alpha } = settled;
  if (options.order !== undefined && (options.maxOrder ?? options.criterion) !== undefined) {
    const message = "Give `order`, or let `criterion` choose it up to `maxOrder`, but not both.";
    throw optionError("order", "CONFLICT", message);
  }
  const minSamples = (options.order ?? 1) + 2;
  const offered = prepareForLinks(input, options, minSamples);
  checkStretches(offered, minSamples);
  const frequencies = frequenciesFor(
    { sampleRate: offered.sampleRate, channels: offered.channels.length },
    options,
  );
  const maxFrequency = frequencies[frequencies.length - 1];
  const sliding = windowSamples(offered, options);
  const fitted = fitModel(offered, options);
  const { prepared, model, scores } = fitted;
  const { recorded, sampleRate, passBand } = prepared;
  const allows = peakRule(prepared, options);
  const bands = bandsFor(prepared, frequencies);
  const windows =
    sliding && (yield* slideWindows(fitted, sliding, { maxFrequency, bands }, options));

  announce(options, "Computing spectra");
  const measures = measuresOf(fitted, frequencies);
  announce(options, "Testing links");
  const links = testLinks(
    fitted,
    { ...options, test, alpha },
    { ...measures, frequencies, allows },
  );
  const intervals = spectrumIntervals(fitted, frequencies, options);
  const compared = compareLinks(fitted, options);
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
    bandPower: bandPower({ frequencies, power: measures.powerSpectrum }, { bands }),
    bandGeneralizedPdc: bandMeans(measures.generalizedPdc, frequencies, bands),
    ...links.arrays,
    ...intervals.arrays,
    ...compared.arrays,
    welchFrequencies: tensor(welch.frequencies),
    welchPower: welch.power,
    welchPowerLower: welchInterval(welch).lower,
    welchPowerUpper: welchInterval(welch).upper,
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
    ...(compared.comparison && { comparison: compared.comparison }),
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
      }).concat(compared.findings),
      warnings: warningsOf(verdict, links.withheld),
      checks: [
        ...trustChecks(fitted, verdict, { criterion, test }, windows),
        ...sourceChecks(fitted, links.edges, options),
      ],
      notes: [
        // The warnings and checks already report instability.
        ...model.noteDetails.filter(
          ({ code }) => code !== "UNSTABLE" && code !== "NEARLY_UNSTABLE",
        ),
        ...coarseGridNotes(prepared, frequencies, options),
        ...links.notes,
        ...intervals.notes,
        ...modes.notes,
        ...(windows?.notes ?? []),
      ],
      options: {
        ...settled,
        maxOrder: scores?.length,
        criterion: chosenBy,
        resample: resampled ? sampleRate : undefined,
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
