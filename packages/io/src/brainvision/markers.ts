import { fileError, type NamedSource } from "../bytes/source";
import { excerpt } from "../bytes/strings";
import type { Mark, Stretch } from "../recording/layout";
import { fieldsOf, readSections } from "./sections";

/** A marker, labeled "Type/Description" as in MNE. */
export interface Marker extends Omit<Mark, "trial"> {
  readonly type: string;
  /** When a segment began, in seconds; NaN if that is not stated. */
  readonly date: number;
}

/** YYYYMMDDhhmmssuuuuuu; all zeros stand for no date. */
function parseDate(text = ""): number {
  const found = /^([1-9]\d{3})(\d\d)(\d\d)(\d\d)(\d\d)(\d{8})$/.exec(text.trim());
  if (!found) return NaN;
  const [year, month, day, hours, minutes, micros] = found.slice(1).map(Number);
  return Date.UTC(year, month - 1, day, hours, minutes) / 1000 + micros / 1e6;
}

export function readMarkers(file: NamedSource): Marker[] {
  return [...readSections(file).all("Marker Infos").values()].map((entry) => {
    const fields = fieldsOf(entry);
    const [type, description] = fields;
    const [position, length] = [Number(fields.at(2)), Number(fields.at(3) ?? 0)];
    if (!Number.isFinite(position + length))
      throw fileError(file, `has a damaged marker: ${excerpt(entry)}.`);
    return {
      type,
      label: `${type}/${description}`,
      at: position - 1,
      length,
      date: parseDate(fields.at(5)),
    };
  });
}

/** A run of samples without a pause: where it lies in the file, and when it began. */
export interface Segment extends Stretch {
  readonly time: number;
}

/** Splits a recording at each "New Segment", unless the dates show that no time was lost. */
export function findSegments(
  markers: readonly Marker[],
  samples: number,
  sampleRate: number,
): Segment[] {
  const starts = markers
    .filter(
      ({ type, at }) => type === "New Segment" && Number.isInteger(at) && at >= 0 && at < samples,
    )
    .sort((a, b) => a.at - b.at);
  const origin = starts.at(0)?.at === 0 ? starts[0].date : NaN;
  const segments = [{ start: 0, time: 0 }];
  for (const { at, date } of starts) {
    const last = segments[segments.length - 1];
    const [expected, dated] = [last.time + at - last.start, (date - origin) * sampleRate];
    if (at === last.start || Math.abs(dated - expected) < 1.5) continue;
    segments.push({ start: at, time: dated > expected ? Math.round(dated) : expected });
  }
  return segments.map((segment, i) => ({
    ...segment,
    samples: (segments.at(i + 1)?.start ?? samples) - segment.start,
  }));
}
