const SIDECAR = /(?:^|_)(?:channels\.tsv|events\.tsv|[a-z]+\.json)$/i;

/** The extension of the file that a companion belongs to. */
export function headerOf({ name }: File): string {
  if (/\.fif/i.test(name)) return ".fif";
  if (SIDECAR.test(name)) return "recording's";
  if (/\.amrk$/i.test(name)) return ".ahdr";
  return /\.fdt$/i.test(name) ? ".set" : ".vhdr";
}

/** Whether a file only completes another: samples, markers, a BIDS sidecar or a later part of a FIF file. */
export function isCompanion(file: File, all: readonly File[]): boolean {
  const name = file.name.toLowerCase();
  const names = all.map((each) => each.name.toLowerCase());
  if (/\.(eeg|[av]mrk|fdt)$/.test(name) || SIDECAR.test(name)) return true;
  // Without a header beside it, a .dat file is a table of text.
  if (/\.(dat|seg|avg)$/.test(name)) return names.some((other) => /\.(vhdr|set)$/.test(other));
  const first = name.replace(/-\d+(?=\.fif)/, "").replace(/_split-\d+/, "_split-01");
  return name.includes(".fif") && first !== name && names.includes(first);
}

/** The files that each are a recording. */
export function mainFiles(files: readonly File[]): File[] {
  return files.filter((file) => !isCompanion(file, files));
}

/** New files replace the earlier ones, unless one set holds only companion files of the other. */
export function mergeFiles(earlier: readonly File[], added: readonly File[]): File[] {
  const kept = earlier.filter(({ name }) => !added.some((file) => file.name === name));
  const all = [...kept, ...added];
  const mains = mainFiles(all).map(({ name }) => name.toLowerCase());
  const belongs = (file: File): boolean =>
    isCompanion(file, all) &&
    (SIDECAR.test(file.name) ||
      mains.every((name) => name.replace(".ahdr", ".vhdr .ahdr").includes(headerOf(file))));
  const completes = added.every(belongs) || earlier.every(belongs);
  return completes ? all : [...added];
}
