import { type Note, note } from "@sails/tensor";
import type { Axis } from "../arrays/axes";
import { type Grid, gridReader, lengthOf, trialsReader } from "../arrays/grid";
import { realArray } from "../arrays/recording";
import { sizeOf, type StoredArray } from "../arrays/stored";
import { type Entry, field, mapItems, numberOf, textOf, textsOf } from "../arrays/tree";
import { fileError, type NamedSource } from "../bytes/source";
import { checkCount } from "../limits";
import { kindOfBoth } from "../recording/kinds";
import type { ChannelHeader, Layout, Mark, Stretch } from "../recording/layout";
import { plainRate } from "../text/timing";

const DIMENSIONS = new Map<string, Axis>([
  ["rpt", "trials"],
  ["subj", "trials"],
  ["chan", "channels"],
  ["time", "samples"],
]);

/** Raw data, with a cell for each trial, or time-locked data. */
export function isFieldtrip(entry: Entry): boolean {
  if (entry.type !== "group") return false;
  const { fields } = entry;
  return (
    fields.has("label") &&
    (fields.has("trial") || fields.has("avg")) &&
    (fields.has("time") || fields.has("fsample"))
  );
}

/**
 * The channels of `label`. Their types and units are looked up by name, since the header and the
 * sensor descriptions list all channels of the original file.
 */
function readChannels(data: Entry): ChannelHeader[] {
  const header = field(data, "hdr");
  const sources = [
    header,
    ...["grad", "elec", "opto"].flatMap((name) => [field(data, name), field(header, name)]),
  ];
  const stated = (name: string): Map<string, string> =>
    new Map(
      sources.toReversed().flatMap((source) => {
        const values = textsOf(field(source, name));
        return textsOf(field(source, "label"))
          .map((label, i) => [label, values.at(i) ?? "unknown"] as const)
          .filter(([, value]) => value !== "unknown");
      }),
    );
  const [types, units] = [stated("chantype"), stated("chanunit")];
  return textsOf(field(data, "label")).map((name) => ({
    name,
    unit: units.get(name) ?? "",
    kind: kindOfBoth(name, types.get(name)),
  }));
}

function readGrids(file: NamedSource, data: Entry): Grid[] {
  const name = field(data, "trial") ? "trial" : "avg";
  return mapItems(field(data, name), (item) => {
    const array = realArray(file, item, name);
    const words =
      array.shape.length === 2 ? "chan_time" : (textOf(field(data, "dimord")) ?? "rpt_chan_time");
    const axes = words.split("_").flatMap((word) => DIMENSIONS.get(word) ?? []);
    if (new Set(axes).size === array.shape.length && axes.length === array.shape.length)
      return { array, axes };
    throw fileError(
      file,
      `holds FieldTrip data of the form ${words}, not time series.`,
      "UNSUPPORTED_FORMAT",
    );
  });
}

function rateFromTimes(times: StoredArray | undefined): number | undefined {
  const last = times ? sizeOf(times.shape) - 1 : 0;
  const rate = times && last > 0 ? last / (times.run(last, 1)[0] - times.run(0, 1)[0]) : NaN;
  return rate > 0 && rate < Infinity ? plainRate(rate, 1e-7) : undefined;
}

/** The first column of `trialinfo` is each trial's code. It is placed at time 0, or nearest to it. */
function readCodes(data: Entry, trials: readonly Stretch[]): Mark[] {
  const info = field(data, "trialinfo");
  if (
    info?.type !== "numbers" ||
    info.real.shape[0] !== trials.length ||
    sizeOf(info.real.shape) === 0
  )
    return [];
  const codes = info.real.run(0, trials.length);
  return trials.map(({ start, samples }, trial) => {
    const at = Math.max(0, Math.min(-start, samples - 1));
    return { label: String(codes[trial]), trial, at, length: 0 };
  });
}

export function openFieldtrip(file: NamedSource, data: Entry, notes: Note[]): Layout {
  const [channels, grids] = [readChannels(data), readGrids(file, data)];
  const odd = grids.find((grid) => lengthOf(grid, "channels") !== channels.length);
  if (odd) {
    throw fileError(
      file,
      `has ${channels.length} labels, but a trial of ${odd.array.shape.join(" x ")}.`,
    );
  }
  const times = mapItems(field(data, "time"), (item) => realArray(file, item, "time"));
  const stated = numberOf(field(data, "fsample")) ?? 0;
  const timed = rateFromTimes(times.at(0));
  // FieldTrip itself goes by the times, and leaves `fsample` stale in places.
  const stale = stated > 0 && timed !== undefined && Math.abs(timed / stated - 1) > 1e-3;
  if (stale)
    notes.push(
      note(
        "RATE_FROM_TIMES",
        `The times give ${timed} Hz, which was used; fsample says ${stated} Hz.`,
        { sampleRate: timed, stated },
      ),
    );
  const sampleRate = stated > 0 && !stale ? stated : timed;
  const stacked = grids.length === 1;
  const count = stacked ? lengthOf(grids[0], "trials") : grids.length;
  checkCount(file, count, "trials");
  const trials = Array.from({ length: count }, (_, i) => {
    const time = times.at(stacked ? 0 : i);
    const first = time && sizeOf(time.shape) > 0 ? time.run(0, 1)[0] * (sampleRate ?? 0) : 0;
    return {
      start: Number.isFinite(first) ? first : 0,
      samples: lengthOf(grids[stacked ? 0 : i], "samples"),
    };
  });
  const read = stacked ? gridReader(grids[0]) : trialsReader(grids);
  return {
    format: "fieldtrip",
    sampleRate,
    channels,
    trials,
    epochs: true,
    marks: readCodes(data, trials),
    notes,
    read,
  };
}
