import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { defineAnalysis, optionsOf, readForm, renderForm, summarize } from "@sails/report";
import { option } from "@sails/tensor";
import { main } from "../src";
import { scratchFolder } from "./helpers";

const analysis = defineAnalysis({
  name: "largest",
  title: "Largest value",
  description: "The largest value, scaled",
  options: { gainFactor: option.number("Gain", "What to multiply by", { default: 2, above: 0 }) },
  analyze([{ signal }], { gainFactor = 2 }) {
    const findings = [`${gainFactor * Math.max(...signal.data)}; see \`gainFactor\`.`];
    return {
      summary: summarize("largest", { inputs: [], findings, options: { gainFactor } }),
      arrays: {},
      axes: {},
    };
  },
  render: ({ summary }) => `<p>${summary.findings[0]}</p>`,
  tables: () => ({}),
});

const folder = scratchFolder();

async function run(...argv) {
  let text = "";
  const stream = { write: (more) => (text += more) };
  const code = await main(
    ["largest", ...argv],
    { stdout: stream, stderr: stream },
    { analyses: [analysis] },
  );
  return { code, text: text.replace(/\s+/g, " ") };
}

test("an author's analysis gets its command, help and checks", async () => {
  const [file, out] = [join(folder, "x.csv"), join(folder, "out")];
  writeFileSync(file, "a,b\n1,2\n7,9\n3,4\n5,1\n");
  expect((await run("--help")).text).toContain(
    "--gain-factor <n> what to multiply by (default: 2)",
  );
  expect(await run(file, "--gain-factor", "0", "--out", out)).toEqual({
    code: 2,
    text: expect.stringContaining("--gain-factor must be a finite number, above 0"),
  });
  expect((await run(file, "--channels", "a", "--gain-factor", "3", "--out", out)).code).toBe(0);
  expect(readFileSync(join(out, "report.html"), "utf8")).toBe("<p>21; see --gain-factor.</p>");
});

test("and its form", async () => {
  expect(renderForm(analysis.options)).toMatch(
    /<span>Gain<\/span>\s*<input\s+name="gainFactor"[^>]*placeholder="2"/,
  );
  const entries = Object.entries({
    gainFactor: " 3 ",
    band: "1,",
    epochs: "",
    rejectArtifacts: "yes",
    other: "x",
  });
  expect(await readForm(optionsOf(analysis), entries)).toEqual({
    gainFactor: 3,
    band: [1, Infinity],
    rejectArtifacts: true,
  });
});
