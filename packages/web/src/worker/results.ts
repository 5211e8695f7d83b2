// Saved results as plain arrays, and the page's figures as SVG.
import { openNpz } from "@sails/io";
import { plotLines, plotMatrix, plotNetwork, scalpPosition } from "@sails/plot";
import {
  type AnalysisResult,
  decodeResult,
  type RecordingSummary,
  type ResultArray,
} from "@sails/report";
import type { Drawing, Results } from "../messages";

export async function results(files: readonly File[]): Promise<Results> {
  const entries = files.filter(({ name }) => ["summary.json", "results.npz"].includes(name));
  const contents = Object.fromEntries(
    await Promise.all(
      entries.map(async (file) => [file.name, new Uint8Array(await file.arrayBuffer())] as const),
    ),
  );
  const name = openNpz(contents["results.npz"]).string("analysis");
  const { summary, arrays, axes } = decodeResult<
    AnalysisResult<RecordingSummary, Record<string, ResultArray>>
  >({ name, render: () => "" }, contents);
  const all = Object.entries(arrays);
  const channels = (arrays.channels as readonly string[] | undefined) ?? [];
  const onHead = channels.flatMap((channel) =>
    [scalpPosition(channel)].filter((place) => place !== undefined),
  );
  const turn = (i: number): number => (2 * Math.PI * i) / channels.length;
  return {
    summary,
    arrays: Object.fromEntries(
      all.flatMap(([key, array]) =>
        "data" in array
          ? [[key, { shape: array.shape, data: array.data as Float64Array, axes: axes[key] ?? [] }]]
          : [],
      ),
    ),
    names: Object.fromEntries(all.filter(([, array]) => Array.isArray(array))) as Results["names"],
    places:
      onHead.length === channels.length
        ? onHead
        : channels.map((_, i) => [Math.sin(turn(i)), Math.cos(turn(i))]),
  };
}

export function draw(drawing: Drawing): string {
  if (drawing.kind === "lines") return plotLines(drawing.series, drawing.options);
  return drawing.kind === "matrix"
    ? plotMatrix(drawing.values, drawing.options)
    : plotNetwork(drawing.values, drawing.options);
}
