// Holds the manual's tables of flags to the declared options. `--write` rewrites them. A table
// stands between `<!-- options: NAME -->` and `<!-- end -->`.
import { readFileSync, writeFileSync } from "node:fs";
import { relative } from "node:path";
import { format, resolveConfig } from "prettier";
import { manualPages, root } from "./workspace.js";

const load = (name) => import(new URL(`../../${name}/dist/index.js`, import.meta.url));
const [tensor, io, report] = await Promise.all(["tensor", "io", "report"].map(load));
const { conditions, measures, alpha, permutations } = report.GROUP_OPTIONS;
const tables = {
  ...Object.fromEntries(report.analyses.map(({ name, options }) => [name, options])),
  live: report.LIVE_OPTIONS,
  reading: io.READ_OPTIONS,
  preparation: report.RECORDING_OPTIONS,
  group: { conditions, measures, groupAlpha: alpha, permutations },
};

const flagOf = (name) =>
  `\`--${name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}\``;

function tableOf(name) {
  const rows = Object.entries(tables[name]).map(([option, spec]) => {
    const flags =
      spec.type === "yesOrNo" ? `${flagOf(option)}, ${flagOf(`no-${option}`)}` : flagOf(option);
    const choices = spec.choices
      ? `. One of ${spec.choices.map((each) => `\`${each}\``).join(", ")}`
      : "";
    const [help, usual] = [spec.help, tensor.describeDefault(spec)].map((text) =>
      tensor.renameOptions(text, flagOf),
    );
    return `| ${flags} | ${help}${choices} | ${usual} |`;
  });
  return ["| flag | meaning | default |", "| - | - | - |", ...rows].join("\n");
}

const unused = new Set(Object.keys(tables));
for (const page of manualPages()) {
  const text = readFileSync(page, "utf8");
  const filled = text.replace(
    /^(<!-- options: (\w+) -->)[^]*?(<!-- end -->)/gm,
    (_, start, name, end) => {
      unused.delete(name);
      return [start, tableOf(name), end].join("\n\n");
    },
  );
  if (filled === text) continue;
  const wanted = await format(filled, { ...(await resolveConfig(page)), filepath: page });
  if (wanted === text) continue;
  if (process.argv.includes("--write")) writeFileSync(page, wanted);
  else {
    console.error(
      `The flags in ${relative(root, page)} are out of date. Run "pnpm tables --write".`,
    );
    process.exitCode = 1;
  }
}
for (const name of unused) {
  console.error(`No page of the manual has <!-- options: ${name} -->.`);
  process.exitCode = 1;
}
