import { type Note, note } from "@sails/tensor";
import { missingCompanion, type OpenFile, withExtension } from "../bytes/input";
import { fileError, type NamedSource } from "../bytes/source";
import { excerpt, tidy } from "../bytes/strings";
import { checkCount } from "../limits";
import { kindOf } from "../recording/kinds";
import {
  type ChannelHeader,
  type Layout,
  placeMarks,
  splitAt,
  withGains,
} from "../recording/layout";
import { splitNote } from "../recording/runs";
import { findSegments, type Marker, readMarkers } from "./markers";
import { openSamples } from "./samples";
import { fieldsOf, readSections, type Sections } from "./sections";

const COMMON = "Common Infos";

function readChannels(file: NamedSource, header: Sections): (ChannelHeader & { gain: number })[] {
  const count = header.number(COMMON, "NumberOfChannels");
  const listed = header.all("Channel Infos").size;
  checkCount(file, count, "channels");
  if (count === 0 || !Number.isInteger(count) || (listed > 0 && listed < count)) {
    throw fileError(
      file,
      `has a damaged header: it states ${count} channels, and lists ${listed}.`,
    );
  }
  return Array.from({ length: count }, (_, i) => {
    const entry = listed > 0 ? header.text("Channel Infos", `Ch${i + 1}`) : "";
    const [name, , resolution = "", stated = ""] = fieldsOf(entry ?? "");
    const [gain, unit] = [Number(resolution.trim() || 1), stated.trim() || "µV"];
    if (entry === undefined || !Number.isFinite(gain)) {
      throw fileError(
        file,
        `has a damaged header: Ch${i + 1} is ${entry ? excerpt(entry) : "missing"}.`,
      );
    }
    return { name, unit, gain, kind: kindOf(name, unit.endsWith("V") ? "eeg" : "signal") };
  });
}

/**
 * Finds a file that the header names. If the files were renamed, it falls back on the header's own
 * base name.
 */
async function findPart(
  file: OpenFile,
  stated: string | undefined,
  extensions: readonly string[],
): Promise<{ name: string; found?: NamedSource }> {
  const own = extensions.map((extension) => withExtension(file, extension));
  const name = stated?.replace("$b", withExtension(file, "")) ?? own[0];
  return { name, found: await file.companion(name, ...own) };
}

async function openMarkers(file: OpenFile, header: Sections, notes: Note[]): Promise<Marker[]> {
  const stated = header.text(COMMON, "MarkerFile");
  const { name, found } = await findPart(file, stated, [".vmrk", ".amrk"]);
  if (found?.size) return readMarkers(found);
  if (stated)
    notes.push(
      note(
        "NO_MARKER_FILE",
        `The marker file ${name} is missing or empty, so there are no events.`,
        { file: name },
      ),
    );
  return [];
}

/** A BrainVision header with its data and markers (Brain Products, "Core Data Format 1.0"). */
export async function openBrainVision(file: OpenFile, notes: Note[]): Promise<Layout> {
  const header = readSections(file);
  const domain = header.text(COMMON, "DataType") ?? "TIMEDOMAIN";
  if (domain.toUpperCase() !== "TIMEDOMAIN") {
    throw fileError(file, `holds ${excerpt(domain)} data, not time series.`, "UNSUPPORTED_FORMAT");
  }
  const sampleRate = tidy(1e6 / header.number(COMMON, "SamplingInterval"));
  if (sampleRate === Infinity)
    throw fileError(file, "has a damaged header: SamplingInterval is 0.");
  const channels = readChannels(file, header);
  const { name, found } = await findPart(file, header.text(COMMON, "DataFile"), [
    ".eeg",
    ".dat",
    ".seg",
  ]);
  if (!found) throw missingCompanion(file, name);
  // The samples of an .ahdr header end with one more channel, which the header does not list.
  const unlisted = /\.ahdr(?:\.gz)?$/i.test(file.name) ? 1 : 0;
  const { count, reader } = openSamples(found, header, channels.length + unlisted);
  const markers = await openMarkers(file, header, notes);

  const segmented = /^(?:MARKERBASED|FIXTIME)$/i.test(
    header.text(COMMON, "SegmentationType") ?? "",
  );
  const length = segmented ? header.number(COMMON, "SegmentDataPoints", 0) : 0;
  const epochs = Number.isInteger(length) && count % length === 0;
  if (epochs) checkCount(file, count / length, "trials");
  const segments = findSegments(markers, count, sampleRate);
  const pieces = epochs
    ? splitAt(
        Array.from({ length: count / length }, (_, i) => i * length),
        count,
      )
    : segments;
  if (!epochs && pieces.length > 1)
    notes.push(splitNote(pieces.length, "The recording was paused or cut", "it"));
  const marks = placeMarks(markers, pieces);
  const zero = marks.find(({ label }) => label.startsWith("Time 0/"))?.at ?? 0;
  const trials = pieces.map(({ samples }, i) => ({
    start: epochs ? -zero : segments[i].time,
    samples,
  }));
  const read = withGains(reader(pieces), channels);
  return { format: "brainvision", sampleRate, channels, trials, epochs, marks, notes, read };
}
