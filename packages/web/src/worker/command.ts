import { mainFiles } from "../recordings";

function quoted(word: string): string {
  return /^[\w.,+/:-]+$/.test(word) ? word : `'${word.replaceAll("'", String.raw`'\''`)}'`;
}

function flagOf([option, value]: [string, unknown]): string[] {
  const name = option.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);
  if (typeof value === "boolean") return [value ? `--${name}` : `--no-${name}`];
  const items = [value instanceof File ? value.name : value].flat();
  return [`--${name}`, quoted(items.map((item) => (item === Infinity ? "" : item)).join(","))];
}

/** The same analysis for a POSIX shell, in the folder of the files. */
export function commandFor(analysis: string, files: readonly File[], options: object): string {
  const paths = mainFiles(files).map(({ name }) => quoted(name.replace(/^-/, "./-")));
  const flags = Object.entries({ ...options, out: "results" }).flatMap(flagOf);
  return ["sails-ts", analysis, ...paths, ...flags].join(" ");
}
