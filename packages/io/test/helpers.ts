import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { zlibSync } from "fflate";
import { readRecording } from "../src";

export const fixturePath = (name) => fileURLToPath(new URL(`fixtures/${name}`, import.meta.url));
export const fixture = (name) => new Uint8Array(readFileSync(fixturePath(name)));
export const bytesOf = (text, encoding = "utf8") => new Uint8Array(Buffer.from(text, encoding));
export const joined = (...parts) => new Uint8Array(Buffer.concat(parts));
export const raw = ({ buffer }) => new Uint8Array(buffer);
export const readText = (text, options) => readRecording(bytesOf(text), options);
export const range = (length, first = 0) => Array.from({ length }, (_, i) => first + i);

/** The samples of every made file: 1000 * trial + 100 * channel + sample. */
export function ramp({ trial = 0, channels = [0, 1, 2], first = 0, count = 40 } = {}) {
  return channels.map((channel) => range(count, 1000 * trial + 100 * channel + first));
}

export const valuesOf = ({ signal }) =>
  Array.isArray(signal) ? signal.map((trial) => trial.toArray()) : signal.toArray();
export const eventsOf = ({ events }) =>
  events.map(({ label, trial, sample }) => [label, trial, sample]);

export async function expectRefusal(promise, code, message) {
  await expect(promise).rejects.toMatchObject({
    name: "SailsError",
    code,
    message: expect.stringMatching(message),
  });
}

/** An EDF or BDF file of one-second records. A signal's value is twice its digital one, plus 10. */
export function makeEdf({ signals, annotations, bdf = false, kind = "", stated, records = 4 }) {
  const all = [...signals, ...(annotations ? [{ label: "EDF Annotations", samples: 40 }] : [])];
  const each = (width, get) => all.map((signal) => String(get(signal)).padEnd(width)).join("");
  const header = [
    (bdf ? "\xffBIOSEMI" : "0").padEnd(168),
    "01.01.2012.00.00",
    String(256 * (all.length + 1)).padEnd(8),
    kind.padEnd(44),
    String(stated ?? records).padEnd(8),
    "1".padEnd(8),
    String(all.length).padEnd(4),
    each(16, ({ label }) => label),
    ...[
      [80, ""],
      [8, "uV"],
      [8, -1990],
      [8, 2010],
      [8, -1000],
      [8, 1000],
      [80, ""],
    ].map(([width, value]) => each(width, () => value)),
    each(8, ({ samples }) => samples),
    each(32, () => ""),
  ];
  const width = bdf ? 3 : 2;
  const data = range(records).flatMap((record) =>
    all.map(({ samples, digital }) => {
      const bytes = Buffer.alloc(samples * width);
      if (!digital) bytes.write(annotations[record]);
      else
        range(samples).forEach((i) =>
          bytes.writeIntLE(digital(record * samples + i), i * width, width),
        );
      return bytes;
    }),
  );
  return joined(bytesOf(header.join(""), "latin1"), ...data);
}

/** A BrainVision header for {@link ramp} at 100 Hz, with the options that give its companions. */
export function makeBrainVision({ data, common = "", sections = "", markers = [] } = {}) {
  const header = `Brain Vision Data Exchange Header File Version 1.0
[Common Infos]
DataFile=a.eeg
MarkerFile=a.vmrk
NumberOfChannels=3
SamplingInterval=10000
${common}
${sections}
[Channel Infos]
Ch1=Fz,,0.5,µV
Ch2=C\\1z,,0.5
Ch3=GSR,,0.5,uS
`;
  const multiplexed = range(40).flatMap((i) => ramp().map((row) => 2 * row[i]));
  const list = markers.map((marker, i) => `Mk${i + 1}=${marker}\n`).join("");
  const companions = {
    "a.eeg": data ?? raw(Int16Array.from(multiplexed)),
    "a.vmrk": bytesOf(`[Marker Infos]\n${list}`),
  };
  return [bytesOf(header), { companions }];
}

/** Pieces of a little-endian MATLAB 5 file. */
export const mat = {
  element: (type, bytes) =>
    joined(raw(Uint32Array.of(type, bytes.length)), bytes, new Uint8Array(-bytes.length & 7)),
  matrix: (kind, shape, name, ...parts) =>
    mat.element(
      14,
      joined(
        mat.element(6, raw(Uint32Array.of(kind, 0))),
        mat.element(5, raw(Int32Array.from(shape))),
        mat.element(1, bytesOf(name)),
        ...parts,
      ),
    ),
  compressed(bytes) {
    const packed = zlibSync(bytes);
    return joined(raw(Uint32Array.of(15, packed.length)), packed);
  },
  file: (...variables) =>
    joined(bytesOf(`${"MATLAB 5.0 MAT-file".padEnd(124)}\x00\x01IM`), ...variables),
};

/** An XDF file. A stream has `stamps` (NaN: left out), `rows` of float32 or strings, and clock `offsets`. */
export function makeXdf(streams) {
  const sized = (bytes) => joined(Uint8Array.of(4), raw(Uint32Array.of(bytes.length)), bytes);
  const chunk = (tag, id, ...parts) =>
    sized(joined(raw(Uint16Array.of(tag)), raw(Uint32Array.of(id)), ...parts));
  const chunks = streams.flatMap(
    ({ name, type, rate, stamps, rows, offsets = [], labels = [] }, id) => {
      const isText = typeof rows[0][0] === "string";
      const listed = labels.map(
        (label) => `<channel><label>${label}</label><unit>microvolts</unit></channel>`,
      );
      const header =
        `<info><desc><name>inner</name><channels>${listed.join("")}</channels></desc><name>${name}</name><type>${type}</type>` +
        `<channel_count>${rows[0].length}</channel_count><nominal_srate>${rate}</nominal_srate>` +
        `<channel_format>${isText ? "string" : "float32"}</channel_format></info>`;
      const samples = rows.map((row, i) =>
        joined(
          Number.isNaN(stamps[i])
            ? Uint8Array.of(0)
            : joined(Uint8Array.of(8), raw(Float64Array.of(stamps[i]))),
          ...(isText ? row.map((text) => sized(bytesOf(text))) : [raw(Float32Array.from(row))]),
        ),
      );
      const parts = range(Math.ceil(samples.length / 7)).map((i) =>
        samples.slice(7 * i, 7 * i + 7),
      );
      return [
        chunk(2, id, bytesOf(header)),
        ...parts.map((part) => chunk(3, id, Uint8Array.of(1, part.length), ...part)),
        ...offsets.map((pair) => chunk(4, id, raw(Float64Array.from(pair)))),
      ];
    },
  );
  return joined(bytesOf("XDF:"), ...chunks);
}

/** {@link ramp} at 10 Hz on a clock that is 100 s behind, with a pause after 3 s, and markers. */
export const STREAMS = [
  {
    ...{ name: "amp", type: "EEG", rate: 10, labels: ["Fz", "A&amp;B", "VEOG"] },
    stamps: range(40).map((i) => (i % 5 ? NaN : 20 + i / 10 + (i >= 30 ? 5 : 0))),
    rows: range(40).map((i) => ramp().map((row) => row[i])),
    offsets: [20, 23, 26, 29].map((time) => [time, 100]),
  },
  { name: "task", type: "Markers", rate: 0, stamps: [120.5, 128.2], rows: [["go"], ["stöp"]] },
  { name: "eyes", type: "Gaze", rate: 2, stamps: [120, NaN], rows: [[1], [2]] },
];
