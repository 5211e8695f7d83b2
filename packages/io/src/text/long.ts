// Tables in long format, with one value in each row and a column that says whose it is.
import { counted, type Note, note } from "@sails/tensor";
import { fileError } from "../bytes/source";
import { excerpt } from "../bytes/strings";
import { checkCount } from "../limits";
import { isMeasurement, kindOfBoth } from "../recording/kinds";
import type { ChannelHeader, Layout, Stretch } from "../recording/layout";
import type { Column } from "./columns";
import { type Table, valueAt, visitRows } from "./table";

const CHANNEL =
  /^(?:ch(?:an(?:nel)?)?|electrode|sensor|region|roi|parcel|node|variable|neuron|name|key)(?:[ _.]?(?:name|label|id))?s?$/i;
const VALUE = /^(?:values?|amplitude|signal|voltage|activity|bold)$/i;
const TYPE = /^(?:ch(?:annel)?_?)?type$/i;

export interface LongForm {
  /** The columns of the channel's name and of its value. */
  readonly key: number;
  readonly value: number;
  /** In the order in which they first appear. */
  readonly channels: readonly ChannelHeader[];
  /** The numeric columns, which distinguish rows of data from other lines. */
  readonly numeric: readonly number[];
}

/**
 * The column of channel names: one with a heading such as "channel", or else a text column that
 * changes between two rows of the same time.
 */
function findKey({ sample }: Table, columns: readonly Column[], time: number): number {
  const called = columns.findIndex(
    ({ name, content }, i) =>
      CHANNEL.test(name) &&
      (content === "text" ||
        (/^(?:channel|electrode|roi|region|parcel)/i.test(name) &&
          sample.every((cells) => /^\d+$/.test(cells[i])))),
  );
  if (called >= 0 || time < 0 || sample.length < 4) return called;
  const [a, b] = sample;
  return a[time] === b[time]
    ? columns.findIndex(({ kind }, i) => kind === "text" && a[i] !== b[i])
    : -1;
}

/** Undefined for a table that is not in long format. Every channel must have the same times. */
export function findLongForm(table: Table, notes: Note[]): LongForm | undefined {
  const { file, width } = table;
  const columns = Array.from({ length: width }, (_, i) => table.column(i));
  const time = columns.findIndex(({ role }) => role === "clock");
  const key = table.names ? findKey(table, columns, time) : -1;
  const signals = [...columns.keys()].filter((i) => i !== key && isMeasurement(columns[i].kind));
  const value =
    signals.length === 1 ? signals[0] : signals.find((i) => VALUE.test(columns[i].name));
  if (key < 0 || signals.length === 0) return undefined;
  if (value === undefined) {
    const [a, b = a] = table.sample;
    if (time < 0 || a[time] !== b[time] || a[key] === b[key]) return undefined;
    const problem = `is in long format, with the channel in the column ${columns[key].name}, but has several columns of values. Name the one to read "value".`;
    throw fileError(file, problem, "AMBIGUOUS_INPUT");
  }
  const type = columns.findIndex(({ name }) => TYPE.test(name));
  const placing = [...columns.keys()].filter((i) => i === time || columns[i].role === "trial");
  const seen = new Map<string, { type: string; samples: number; checksum: number }>();
  const numeric = [...columns.keys()].filter(
    (i) => columns[i].content === "numbers" && columns[i].kind !== "marker",
  );
  visitRows(table, numeric, (row) => {
    let channel = seen.get(row.cell(key));
    if (!channel) {
      channel = { type: type < 0 ? "" : structuredClone(row.cell(type)), samples: 0, checksum: 0 };
      checkCount(file, seen.set(structuredClone(row.cell(key)), channel).size, "channels");
    }
    channel.samples++;
    for (const column of placing) {
      const cell = row.cell(column);
      for (let i = 0; i < cell.length; i++)
        channel.checksum = (Math.imul(channel.checksum, 31) + cell.charCodeAt(i)) | 0;
    }
    return true;
  });
  const all = [...seen];
  // A column that names every row differently is a label, and so is one that never changes.
  if (all.length < 2 || all.every(([, { samples }]) => samples === 1)) return undefined;
  const [[first, { samples, checksum }]] = all;
  const odd = all.find(([, each]) => each.samples !== samples || each.checksum !== checksum);
  if (odd) {
    const how =
      odd[1].samples === samples
        ? "other times than"
        : `${counted(odd[1].samples, "row")}, against ${samples} of`;
    throw fileError(
      file,
      `is in long format, but ${excerpt(odd[0])} has ${how} ${excerpt(first)}. Give every channel a row for each time, in the same order.`,
    );
  }
  notes.push(
    note(
      "LONG_FORMAT",
      `The table is in long format: the column ${columns[key].name} names the channel, and ${columns[value].name} holds its samples.`,
    ),
  );
  const channels = all.map(([name, each]) => ({
    name,
    unit: columns[value].unit,
    kind: kindOfBoth(name, each.type),
  }));
  return { key, value, channels, numeric };
}

/** @param pieces - Each trial's place among the rows of one channel. */
export function longReader(
  table: Table,
  { key, value, channels, numeric }: LongForm,
  pieces: readonly Stretch[],
): Layout["read"] {
  return (chosen, windows) => {
    const cursors = new Map(
      chosen.map((channel, row) => [channels[channel].name, { row, sample: 0, window: 0 }]),
    );
    visitRows(table, numeric, (row, _, line) => {
      const cursor = cursors.get(row.cell(key));
      const window = cursor && windows.at(cursor.window);
      if (!window) return true;
      const at = cursor.sample++ - pieces[window.trial].start - window.first;
      if (at >= 0) window.into[cursor.row * window.count + at] = valueAt(table, row, value, line);
      if (at === window.count - 1) cursor.window++;
      return true;
    });
  };
}
