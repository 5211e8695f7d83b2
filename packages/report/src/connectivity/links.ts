import { grangerTest } from "@sails/metrics";
import { isSailsError, type Tensor, zeros } from "@sails/tensor";
import type { Fitted } from "./fit";
import type { ConnectivityArrays, ConnectivityEdge } from "./types";

export interface Links {
  readonly edges: ConnectivityEdge[];
  readonly arrays: Pick<ConnectivityArrays, "strengths" | "pValues" | "adjustedPValues">;
  /** False for data without noise, of which no test can be made. */
  readonly tested: boolean;
}

/** Tests every ordered pair of channels, and names the significant ones. */
export function testLinks(
  { prepared, model }: Fitted,
  alpha: number,
  frequencies: Float64Array,
  generalizedPdc: Tensor,
): Links {
  const { trials, channels } = prepared;
  const peakFrequency = (from: number, to: number): number => {
    const stride = channels.length ** 2;
    const curve = frequencies.map(
      (_, bin) => generalizedPdc.data[bin * stride + to * channels.length + from],
    );
    return frequencies[curve.reduce((best, value, bin) => (value > curve[best] ? bin : best), 0)];
  };
  try {
    const { edges, strengths, pValues, adjustedPValues } = grangerTest(trials, {
      order: model.order,
      alpha,
    });
    const named = edges.map(({ from, to, strength, pValue, adjustedPValue }) => ({
      from: channels[from],
      to: channels[to],
      strength,
      pValue,
      adjustedPValue,
      peakFrequency: peakFrequency(from, to),
    }));
    return { edges: named, arrays: { strengths, pValues, adjustedPValues }, tested: true };
  } catch (error) {
    if (!isSailsError(error, "INVALID_DATA") && !isSailsError(error, "RANK_DEFICIENT")) throw error;
    const unknown = zeros([channels.length, channels.length]);
    unknown.data.fill(NaN);
    return {
      edges: [],
      arrays: { strengths: unknown, pValues: unknown, adjustedPValues: unknown },
      tested: false,
    };
  }
}
