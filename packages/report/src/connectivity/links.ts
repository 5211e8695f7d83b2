import { grangerTest, type GrangerTest } from "@sails/metrics";
import { isSailsError, type Note, note, type Tensor, zeros } from "@sails/tensor";
import type { Fitted } from "./fit";
import { columnOf, peakOfLink, type PeakRule } from "./peaks";
import type { ConnectivityArrays, ConnectivityEdge, ConnectivityOptions } from "./types";

export interface Links {
  readonly edges: ConnectivityEdge[];
  readonly arrays: Pick<
    ConnectivityArrays,
    | "strengths"
    | "strengthLower"
    | "strengthUpper"
    | "pValues"
    | "adjustedPValues"
    | "reversalStatistics"
    | "reversalAdjustedPValues"
  >;
  /** Why no test could be made, if so. */
  readonly withheld?: string;
  readonly notes: Note[];
}

const NO_NOISE =
  "The model predicts some channel exactly, as it does a pure sine or a delayed copy of another channel. " +
  "Without noise there is nothing to test links against, so none are listed. Leave that channel out with `exclude`.";
const TOO_SHORT = "Use fewer `channels`, a lower `order` or more data.";

/** Runs the Granger tests and the time reversal, leaving out whichever has too few samples. */
function runTests(
  { prepared, model, testOrder }: Fitted,
  { alpha, test, skipReversal }: ConnectivityOptions,
): { result?: GrangerTest; withheld?: string; notes?: Note[] } {
  const trials = prepared.independent;
  const order = test === "f" ? model.order : testOrder;
  const notes =
    order < model.order
      ? [
          note(
            "TEST_ORDER",
            `The links were tested at order ${order}, because the further lags of the model improve the fit no more than chance would.`,
            { order },
          ),
        ]
      : [];
  try {
    const result = grangerTest(trials, { order, alpha, test, timeReversal: !skipReversal });
    return { result, notes };
  } catch (error) {
    if (isSailsError(error, "INVALID_DATA") || isSailsError(error, "RANK_DEFICIENT"))
      return { withheld: NO_NOISE };
    if (!isSailsError(error, "TOO_FEW_SAMPLES") || error.details.needed === undefined) throw error;
    const { needed, samples } = error.details as { needed: number; samples: number };
    const lack = `needs ${needed} samples for this model, and there are ${samples}`;
    const result = grangerTest(trials, { order, alpha });
    return test === "f"
      ? {
          result,
          notes: [
            note(
              "DIRECTIONS_NOT_CHECKED",
              `No direction was checked: time reversal ${lack}. ${TOO_SHORT}`,
              { needed, samples },
            ),
          ],
        }
      : { result, withheld: `The links were not tested: the robust test ${lack}. ${TOO_SHORT}` };
  }
}

/** Tests every ordered pair of channels, and names the significant ones. */
export function testLinks(
  fitted: Fitted,
  options: ConnectivityOptions,
  {
    frequencies,
    generalizedPdc,
    allows,
  }: { frequencies: Float64Array; generalizedPdc: Tensor; allows: PeakRule },
): Links {
  const { channels } = fitted.prepared;
  const peakFrequency = (from: number, to: number): number => {
    const curve = columnOf(generalizedPdc, to * channels.length + from);
    if (!options.allPeaks) return peakOfLink(curve, frequencies, allows);
    return frequencies[curve.reduce((best, value, bin) => (value > curve[best] ? bin : best), 0)];
  };
  const { result, withheld, notes = [] } = runTests(fitted, options);
  if (!result || withheld) {
    const unknown = zeros([channels.length, channels.length]);
    unknown.data.fill(NaN);
    const arrays = {
      strengths: result?.strengths ?? unknown,
      pValues: unknown,
      adjustedPValues: unknown,
    };
    return { edges: [], arrays, withheld, notes };
  }
  const { strengths, pValues, adjustedPValues, timeReversal, intervals } = result;
  const edges = result.edges.map(({ from, to, confirmed, ...rest }) => ({
    from: channels[from],
    to: channels[to],
    ...rest,
    peakFrequency: peakFrequency(from, to),
    ...(intervals && {
      lower: intervals.lower.get(to, from),
      upper: intervals.upper.get(to, from),
    }),
    ...(!options.skipReversal && { confirmed: confirmed === true }),
  }));
  const reversal = timeReversal && {
    reversalStatistics: timeReversal.statistics,
    reversalAdjustedPValues: timeReversal.adjustedPValues,
  };
  return {
    edges,
    arrays: {
      strengths,
      pValues,
      adjustedPValues,
      ...(intervals && { strengthLower: intervals.lower, strengthUpper: intervals.upper }),
      ...reversal,
    },
    notes,
  };
}

/**
 * Splits the links into `directed` ones and `open` ones, whose direction time reversal did not
 * confirm, each strongest first. If directions were not `checked`, all links count as directed.
 */
export function byDirection(edges: readonly ConnectivityEdge[]): {
  directed: ConnectivityEdge[];
  open: ConnectivityEdge[];
  checked: boolean;
} {
  return {
    directed: edges.filter(({ confirmed }) => confirmed !== false),
    open: edges.filter(({ confirmed }) => confirmed === false),
    checked: edges.some(({ confirmed }) => confirmed !== undefined),
  };
}

/** The strongest link of each pair of channels that has links, but none with a confirmed direction. */
export function undirectedPairs(edges: readonly ConnectivityEdge[]): ConnectivityEdge[] {
  const { directed, open } = byDirection(edges);
  const keyOf = ({ from, to }: ConnectivityEdge): string => JSON.stringify([from, to].sort());
  const seen = new Set(directed.map(keyOf));
  return open.filter((edge) => !seen.has(keyOf(edge)) && seen.add(keyOf(edge)));
}
