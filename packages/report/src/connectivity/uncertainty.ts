import { compareGranger, generalizedPdcIntervals, type GrangerComparison } from "@sails/metrics";
import {
  counted,
  formatNumber,
  isSailsError,
  listed,
  type Note,
  note,
  optionError,
  type Tensor,
} from "@sails/tensor";
import type { Fitted } from "./fit";
import type { ConnectivityArrays, ConnectivityOptions, LinkComparison } from "./types";

/** Up to this many coefficients in an equation, 20 more fits take under a second. */
const QUICK_COEFFICIENTS = 320;

const isTooLittle = (error: unknown): boolean =>
  isSailsError(error) && ["TOO_FEW_SAMPLES", "RANK_DEFICIENT", "INVALID_DATA"].includes(error.code);

export function spectrumIntervals(
  { prepared: { independent, sampleRate }, model }: Fitted,
  frequencies: Float64Array,
  { intervals, method, onProgress, abortSignal }: ConnectivityOptions,
): {
  arrays?: Pick<ConnectivityArrays, "generalizedPdcLower" | "generalizedPdcUpper">;
  notes: Note[];
} {
  const { order, channels } = model;
  if (intervals === false || channels < 2) return { notes: [] };
  if (!intervals && channels * order > QUICK_COEFFICIENTS)
    return {
      notes: [
        note(
          "NO_INTERVALS",
          "The links' spectra have no intervals, which take 20 more fits of this large model. Set `intervals` for them.",
        ),
      ],
    };
  try {
    const options = { order, method, sampleRate, frequencies, onProgress, abortSignal };
    const { lower, upper } = generalizedPdcIntervals(independent, options);
    return { arrays: { generalizedPdcLower: lower, generalizedPdcUpper: upper }, notes: [] };
  } catch (error) {
    if (!isTooLittle(error)) throw error;
    return {
      notes: [
        note(
          "NO_INTERVALS",
          "The links' spectra have no intervals: the model cannot be fitted without a part of the samples.",
        ),
      ],
    };
  }
}

export interface Compared {
  readonly comparison?: LinkComparison;
  readonly arrays?: Pick<ConnectivityArrays, "strengthDifferences" | "differenceAdjustedPValues">;
  readonly findings: string[];
}

export function compareLinks(
  { prepared, testOrder }: Fitted,
  { compare, alpha }: ConnectivityOptions,
): Compared {
  const { independent, labels, channels } = prepared;
  const known = [...new Set(labels)].filter(Boolean).sort();
  if (
    compare &&
    (new Set(compare).size !== 2 || !compare.every((label) => known.includes(label)))
  ) {
    const advice =
      known.length > 1
        ? `The labels are ${listed(known, 20)}.`
        : "Cut `epochs` around two kinds of event.";
    throw optionError("compare", "DATA", `\`compare\` needs two labels of epochs. ${advice}`);
  }
  if ((compare ?? known).length !== 2 || channels.length < 2) return { findings: [] };
  const [reference, condition] = compare ?? known;
  const epochsOf = (label: string): Tensor[] => independent.filter((_, i) => labels[i] === label);
  let test: GrangerComparison;
  try {
    test = compareGranger(epochsOf(condition), epochsOf(reference), { order: testOrder, alpha });
  } catch (error) {
    if (!isTooLittle(error)) throw error;
    return {
      findings: [
        `The links of "${condition}" and "${reference}" were not compared: each alone has too few samples for this model.`,
      ],
    };
  }
  const differences = [...test.significant.data.keys()]
    .filter((at) => test.significant.data[at] === 1)
    .map((at) => ({
      from: channels[at % channels.length],
      to: channels[Math.floor(at / channels.length)],
      difference: test.differences.data[at],
      lower: test.lower.data[at],
      upper: test.upper.data[at],
      adjustedPValue: test.adjustedPValues.data[at],
    }))
    .sort((a, b) => Math.abs(b.difference) - Math.abs(a.difference));
  const named = differences
    .slice(0, 3)
    .map(
      ({ from, to, difference, lower, upper }) =>
        `${from} → ${to} is ${difference > 0 ? "stronger" : "weaker"} (by ${formatNumber(difference, 2)}, 95% interval ${formatNumber(lower, 2)} to ${formatNumber(upper, 2)})`,
    );
  const finding =
    differences.length > 0
      ? `The strength of ${counted(differences.length, "link")} differs between "${condition}" and "${reference}". For "${condition}", ${listed(named)}. A strength also changes with the source's power and with the noise.`
      : `No link's strength differs significantly between "${condition}" and "${reference}".`;
  return {
    comparison: { reference, condition, differences },
    arrays: {
      strengthDifferences: test.differences,
      differenceAdjustedPValues: test.adjustedPValues,
    },
    findings: [finding],
  };
}
