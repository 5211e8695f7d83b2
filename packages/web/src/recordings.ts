/** Whether a file only completes another: samples, markers, or a later part of a FIF file. */
export function isCompanion(file: File, all: readonly File[]): boolean {
  const name = file.name.toLowerCase();
  const names = all.map((each) => each.name.toLowerCase());
  if (/\.(eeg|vmrk|fdt)$/.test(name)) return true;
  // Without a header beside it, a .dat file is a table of text.
  if (/\.(dat|seg|avg)$/.test(name)) return names.some((other) => /\.(vhdr|set)$/.test(other));
  const first = name.replace(/-\d+(?=\.fif)/, "").replace(/_split-\d+/, "_split-01");
  return name.includes(".fif") && first !== name && names.includes(first);
}

/** The files that each are a recording. */
export function mainFiles(files: readonly File[]): File[] {
  return files.filter((file) => !isCompanion(file, files));
}

/** New files replace the earlier ones, unless one lot is the companions of the other. */
export function mergeFiles(earlier: readonly File[], added: readonly File[]): File[] {
  const kept = earlier.filter(({ name }) => !added.some((file) => file.name === name));
  const all = [...kept, ...added];
  const completes = [added, earlier].some((lot) => lot.every((file) => isCompanion(file, all)));
  return completes ? all : [...added];
}
