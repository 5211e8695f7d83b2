/** The packages, lowest layer first. A package's source may import only from earlier layers. */
export const layers = [
  ["tensor"],
  ["stats"],
  ["signal"],
  ["mvar", "wavelet", "hmm", "ssm", "ssm-diagnostics", "sim", "io"],
  ["metrics"],
  ["plot"],
  ["report"],
  ["cli"],
  ["bench", "web"],
];

/** Packages that only ever run in Node. */
export const nodeOnly = ["cli", "bench"];

/** The packages that the source of `name` may import. */
export function allowedImports(name) {
  // Authors of other decoders install the diagnostics alone.
  if (name === "ssm-diagnostics") return ["tensor", "stats"];
  const layer = layers.findIndex((names) => names.includes(name));
  if (layer < 0) throw new Error(`Add "${name}" to a layer in packages/tooling/layers.js.`);
  return layers.slice(0, layer).flat();
}
