import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { decodeNpz, encodeNpy, encodeNpz } from "@sails/io";
import { copyMatrix, createRandom, reshape, tensor, transposed, zeros } from "@sails/tensor";
import { expectClose, referenceCase } from "@sails/tooling/testing";
import { run, scratchFolder } from "./helpers";

const [SAMPLES, BINS] = [600, 40];
const CHANGED = [400, 450];

/** A prediction that follows a slow sine, and observations that leave it for a stretch. */
function decoder() {
  const random = createRandom(1);
  const [state, logs] = [[], []];
  for (let t = 0; t < SAMPLES; t++) {
    const expected = 12 + 5 * Math.sin(t / 40);
    const seen = expected + random.normal() + (t >= CHANGED[0] && t < CHANGED[1] ? 16 : 0);
    const bell = (center) => Array.from({ length: BINS }, (_, bin) => -((bin - center) ** 2) / 8);
    state.push(bell(expected).map((log) => Math.exp(log) / Math.sqrt(8 * Math.PI)));
    logs.push(bell(seen));
  }
  const normalized = state.map((row) => row.map((mass) => mass / row.reduce((a, b) => a + b)));
  return {
    state: tensor(normalized),
    logs: tensor(logs),
    likelihood: tensor(logs.map((row) => row.map(Math.exp))),
  };
}

const { state, logs, likelihood } = decoder();

function saved(bytes, name) {
  const file = join(scratchFolder(), name);
  writeFileSync(file, bytes);
  return file;
}
const npy = (array, name = "array.npy") => saved(encodeNpy(array), name);

async function check(...argv) {
  const out = join(scratchFolder(), "results");
  const { code, stdout, stderr } = await run("check", ...argv, "--out", out, "--json");
  const read = (name) => readFileSync(join(out, name));
  return { code, stderr, out, read, summary: code === 0 ? JSON.parse(stdout) : undefined };
}
const spans = ({ periods }) => periods.map(({ start, end }) => [start, end]);

test("flags the changed stretch and nothing else, and draws it", async () => {
  const files = [npy(state, "a&b's.npy"), npy(likelihood)];
  const { code, summary, read } = await check(...files, "--sample-rate", "50", "--csv");
  expect(code).toBe(0);
  expect(spans(summary)).toEqual([[8, 9]]);
  expect(summary).toMatchObject({ samples: SAMPLES, bins: [BINS], warnings: [] });
  expect(summary.findings[0]).toMatch(/1 period, 8.3% of the samples: 8 to 9 s/);
  const page = read("report.html").toString();
  for (const text of ["The longest flagged period", "Flagged", "a&amp;b"])
    expect(page).toContain(text);
  const rows = read("diagnostics.csv").toString().trim().split(/\r?\n/);
  expect([rows[0], rows.length]).toEqual([
    "time,kl,overlap,extremeKl,lowOverlap,combined,informative",
    SAMPLES + 1,
  ]);
});

test("saves statespacecheck's numbers, for two dimensions with walls", async () => {
  const { input, expected, tolerance } = referenceCase(
    "ssm-diagnostics",
    "two dimensions with walls",
  );
  const files = [input.state, input.likelihood].map((values) => npy(tensor(values)));
  const { read } = await check(...files, "--coverage", String(input.coverage));
  const { kl, overlap } = await decodeNpz(read("results.npz"));
  expectClose(kl, expected.klDivergence, tolerance);
  expectClose(overlap, expected.hpdOverlap, tolerance);
});

test("turns [bins, samples], and takes logarithms and a baseline", async () => {
  const files = [state, logs].map((array) => npy(copyMatrix(transposed(array))));
  const { summary, read } = await check(...files, "--log", "--baseline", "0,301");
  expect(spans(summary)).toEqual([CHANGED]);
  expect(summary.notes).toEqual([expect.stringMatching(/\[bins, samples\]/)]);
  const { kl } = await decodeNpz(read("results.npz"));
  expectClose(summary.thresholds.kl, kl.data.slice(0, 301).sort()[297]);
});

test("reads all arrays from one file, and gives a column of p-values a vote", async () => {
  const p = zeros([SAMPLES, 1]);
  p.data.fill(0.5).fill(0.001, 410, 430);
  const file = saved(encodeNpz({ prior: state, like: likelihood, p }), "all.npz");
  expect((await check(file, file)).stderr).toMatch(/prior.*Choose one with --state-variable/s);
  const names = ["--state-variable", "prior", "--likelihood-variable", "like"];
  const votes = ["--p-values", file, "--p-values-variable", "p", "--min-votes", "3"];
  expect(spans((await check(file, file, ...names, ...votes)).summary)).toEqual([[410, 430]]);
});

const reversed = tensor(likelihood.toArray().map((row) => row.toReversed().map((x) => x ** 4)));
const first = (array) => reshape(array.data.slice(0, 3 * BINS), [3, BINS]);

test.each([
  ["--log on plain values", [state, likelihood], ["--log"], /leave out --log/],
  ["one array twice", [state, state], [], /never differ/],
  ["bins in another order", [state, reversed], [], /same bins/],
  [
    "three samples",
    [first(state), first(likelihood)],
    [],
    /fewer than 5 samples; see --min-samples/,
  ],
])("warns of %s, which could pass for a good fit", async (_, arrays, flags, warning) => {
  const { summary } = await check(...arrays.map((array) => npy(array)), ...flags);
  expect(summary.warnings).toEqual([expect.stringMatching(warning)]);
});

test.each([
  ["logarithms without --log", () => [npy(state), npy(logs)], /pass the option --log/],
  ["unequal shapes", () => [npy(state), npy(first(likelihood))], /\[600, 40\]; got \[3, 40\]/],
  ["a decoded path", () => [npy(zeros([9])), npy(zeros([9]))], /whole distribution/],
  ["no mass", () => [npy(state), npy(zeros(state.shape))], /nothing to compare/],
  ["a missing file", () => [npy(state), join(scratchFolder(), "no.npy")], /no\.npy/],
  [
    "a truncated file",
    () => [saved(encodeNpy(state).slice(0, 999), "cut.npy"), npy(state)],
    /truncated/,
  ],
  [
    "a late baseline",
    () => [npy(state), npy(likelihood), "--baseline", "0,601"],
    /--baseline .* 0 to 600/,
  ],
])("refuses %s, and writes nothing", async (_, argv, message) => {
  const { code, stderr, out } = await check(...argv());
  expect([code, existsSync(join(out, "summary.json"))]).toEqual([2, false]);
  expect(stderr).toMatch(message);
});
