import { plotMatrix, plotNetwork, plotSpectrumGrid } from "@sails/plot";
import { counted, formatNumber, type Tensor, zeros } from "@sails/tensor";
import {
  figure,
  folded,
  PAGE_WIDTH,
  paragraph,
  section,
  type Section,
  sideBySide,
  table,
} from "../page/blocks";
import type { Content, Html } from "../page/html";
import { formatPValue, unitsOf } from "../results/words";
import { byDirection, undirectedPairs } from "./links";
import { frequencyLabel } from "./spectrum-sections";
import type {
  ConnectivityEdge,
  ConnectivityResult,
  ConnectivitySummary,
  FrequencyBand,
} from "./types";

const INTERVAL_COLOR = "#9ec5e8";
const TABLE_ROWS = 15;
const DIAGRAM_LINKS = 30;
const GRID_CHANNELS = 6;

export function bandLabel(
  { name, low, high }: FrequencyBand,
  summary: ConnectivitySummary,
): string {
  const range = `${formatNumber(low)}–${formatNumber(high)}`;
  return `${name === range ? "" : `${name[0].toUpperCase()}${name.slice(1)}, `}${range} ${unitsOf(summary).frequency}`;
}

/** All channels where they fit a grid, else those of the strongest links. */
export function gridChannels({ channels, edges }: ConnectivitySummary): {
  select: number[];
  which: string;
} {
  if (channels.length <= GRID_CHANNELS + 2) return { select: channels.map((_, i) => i), which: "" };
  const { directed, open } = byDirection(edges);
  const names = [
    ...new Set([...[...directed, ...open].flatMap(({ from, to }) => [from, to]), ...channels]),
  ].slice(0, GRID_CHANNELS);
  const which = ` Shown for ${GRID_CHANNELS} of the ${channels.length} channels${edges.length > 0 ? `, those of the strongest ${directed.length > 0 && open.length > 0 ? "confirmed " : ""}links` : ""}.`;
  return { select: names.map((name) => channels.indexOf(name)).sort((a, b) => a - b), which };
}

/** `values`, whose last axes are `[to, from]`, with 0 for each pair that is not among `edges`. */
function only(
  edges: readonly ConnectivityEdge[],
  values: Tensor,
  channels: readonly string[],
): Tensor {
  const kept = zeros(values.shape);
  for (const { from, to } of edges) {
    const pair = channels.indexOf(to) * channels.length + channels.indexOf(from);
    for (let at = pair; at < kept.data.length; at += channels.length ** 2)
      kept.data[at] = values.data[at];
  }
  return kept;
}

export function networkSection({ summary, arrays }: ConnectivityResult): Section | undefined {
  const { channels, bands } = summary;
  const { directed: edges, checked } = byDirection(summary.edges);
  const kind = checked ? "confirmed" : "significant";
  if (edges.length === 0) return undefined;
  const links = only(edges, arrays.bandGeneralizedPdc, channels);
  const maxStrength = links.data.reduce(
    (most, value) => (value > most ? value : most),
    Number.MIN_VALUE,
  );
  const across =
    channels.length > 16
      ? 2
      : channels.length > 6 || bands.length > 5
        ? 3
        : Math.max(3, bands.length);
  const diagrams = bands.map((band, index) =>
    plotNetwork(links.pick(index), {
      title: bandLabel(band, summary),
      channels,
      maxStrength,
      maxLinks: DIAGRAM_LINKS,
      width: Math.floor(PAGE_WIDTH / across),
    }),
  );
  const which =
    edges.length > DIAGRAM_LINKS
      ? `The ${DIAGRAM_LINKS} strongest ${kind} links in each band`
      : `The ${kind} links`;
  const caption =
    `${which}. An arrow runs from source to target, and its width shows the band's mean generalized partial directed coherence (PDC), ` +
    `on one scale up to ${formatNumber(maxStrength, 2)}. Significance is tested over all frequencies together, not for each band.`;
  return section("Directed network", figure(diagrams, caption));
}

/** The pairs whose links have no confirmed direction, without arrows. */
function undirectedPart({ edges }: ConnectivitySummary): Content {
  const pairs = undirectedPairs(edges);
  const rows = pairs
    .slice(0, TABLE_ROWS)
    .map(({ from, to, strength, adjustedPValue }) => [
      `${from} and ${to}`,
      formatNumber(strength),
      formatPValue(adjustedPValue),
    ]);
  return (
    pairs.length > 0 && [
      paragraph(
        `${counted(pairs.length, "pair")} of channels ${pairs.length > 1 ? "have" : "has"} a significant link whose direction time reversal does not confirm. `,
        "Such a link need not be false: it may run both ways, or come from mixing, a shared reference or unequal noise.",
      ),
      folded(
        pairs.length > TABLE_ROWS ? `The ${TABLE_ROWS} strongest of these pairs` : "These pairs",
        table(["Channels", "Strength of the stronger link", "Adjusted p"], rows),
      ),
    ]
  );
}

export function linksSection({ summary, arrays }: ConnectivityResult): Section | undefined {
  const { channels } = summary;
  const { directed: edges, checked } = byDirection(summary.edges);
  const kind = checked ? "confirmed" : "significant";
  if (channels.length < 2) return undefined;
  const rows = edges
    .slice(0, TABLE_ROWS)
    .map(({ from, to, strength, lower, upper = NaN, pValue, adjustedPValue, peakFrequency }) => [
      from,
      to,
      formatNumber(strength) +
        (lower === undefined ? "" : ` (${formatNumber(lower, 2)} to ${formatNumber(upper, 2)})`),
      formatPValue(pValue),
      formatPValue(adjustedPValue),
      Number.isFinite(peakFrequency) ? formatNumber(peakFrequency, 4) : "none",
    ]);
  const headings = [
    "From",
    "To",
    arrays.strengthLower ? "Strength (95% interval)" : "Strength",
    "p",
    "Adjusted p",
    `Peak (${unitsOf(summary).frequency})`,
  ];
  const strengths = only(edges, arrays.strengths, channels);
  channels.forEach((_, i) => (strengths.data[i * (channels.length + 1)] = NaN));
  const small = channels.length <= GRID_CHANNELS + 2;
  const matrix = (): Html =>
    figure(
      plotMatrix(strengths, {
        rowLabels: channels,
        xLabel: "From",
        yLabel: "To",
        colorScheme: "intensity",
        colorLabel: "Strength",
        colorDomain: [0, edges[0].strength],
        width: channels.length > 32 ? 800 : undefined,
      }),
      `The strength of every ${kind} link. Other pairs are shown as 0.`,
    );
  const diagram = (): Html =>
    figure(
      plotNetwork(strengths, { channels, maxLinks: TABLE_ROWS, width: 440 }),
      "The links of the table. An arrow's width shows its strength.",
    );
  const { select, which } = gridChannels(summary);
  const grid = plotSpectrumGrid(
    [
      {
        values: arrays.generalizedPdc,
        name: "Generalized PDC: direct influence",
      },
      { values: arrays.coherence, name: "Coherence: any relation, either way", style: "dashed" },
      ...[arrays.generalizedPdcLower, arrays.generalizedPdcUpper].flatMap((values, i) =>
        values
          ? { values, color: INTERVAL_COLOR, name: i === 0 ? "95% interval of the PDC" : undefined }
          : [],
      ),
    ],
    {
      frequencies: arrays.frequencies,
      channels,
      select,
      xLabel: frequencyLabel(summary),
      yDomain: [0, 1],
      width: Math.min(PAGE_WIDTH, 82 + 220 * select.length),
    },
  );
  return section(
    "Links",
    paragraph(
      "A link means that the source's past improves the prediction of the target, given all other channels (Granger causality). ",
      "Its strength is the log of the factor by which the target's error variance grows without the source. An unrecorded common input can also make one.",
      checked &&
        " It is confirmed if the net flow between the two channels also turns round when time is reversed.",
      edges.length > TABLE_ROWS &&
        ` These are the ${TABLE_ROWS} strongest of ${counted(edges.length, `${kind} link`)}; summary.json lists all.`,
    ),
    edges.length > 0 && [
      sideBySide(table(headings, rows, 2), small ? matrix() : diagram()),
      !small && matrix(),
    ],
    undirectedPart(summary),
    figure(grid, `Each pair by frequency, sources in columns and targets in rows.${which}`),
  );
}
