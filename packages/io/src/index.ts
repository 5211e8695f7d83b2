export { readArray, readVariable } from "./arrays/read";
export type { Variable } from "./arrays/tree";
export type { FileInput } from "./bytes/input";
export type { ByteSource } from "./bytes/source";
export { decodeNpy, decodeNpz, openNpz } from "./numpy/decode";
export type { DecodeOptions, NpyArray, NpzFile } from "./numpy/decode";
export { encodeNpy, encodeNpz, encodeNpzPieces } from "./numpy/encode";
export type { NpyValue } from "./numpy/encode";
export { findChannels } from "./recording/channels";
export { encodeMarks, readMarks } from "./recording/marks";
export type { Marks, RecordingMarks } from "./recording/marks";
export { describeRecording, openRecording, readRecording } from "./recording/read";
export type { OpenRecording } from "./recording/read";
export type {
  ArrayOptions,
  BadSpan,
  ChannelDescription,
  ChannelKind,
  FileFormat,
  ReadOptions,
  Recording,
  RecordingDescription,
  RecordingEvent,
} from "./recording/types";
export { encodeCsv, encodeTidyCsv } from "./text/encode";
export type { CsvColumn } from "./text/encode";
export { READ_OPTIONS } from "./recording/options";
export { findRecordings } from "./recording/files";
export type { RecordingFiles } from "./recording/files";
export { parseBidsName } from "./bids/names";
export type { BidsName } from "./bids/names";
