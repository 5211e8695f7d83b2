import type { ConnectivityEdge } from "@sails/report";
import type { CommandDefinition } from "../common/command";
import { backendFlag, flag } from "../common/flags";
import { runAnalysis } from "../common/run";
import { earlierSummary } from "../common/output";
import { number } from "../common/values";

const NAME = "simulated network";
const SAMPLES = 4800;
/** Puts the network's resonance, at an eighth of the rate, at 10 Hz. */
const SAMPLE_RATE = 80;

/** A row for each link that is true, or was found, or both. */
function comparison(truth: readonly string[], edges: readonly ConnectivityEdge[]): string[] {
  const found = new Map(edges.map((edge) => [`${edge.from} -> ${edge.to}`, edge]));
  const rows = [...new Set([...truth, ...found.keys()])].sort().map((link) => {
    const edge = found.get(link);
    const pValue = edge && (edge.pValue < 1e-300 ? "< 1e-300" : edge.pValue.toExponential(0));
    return [
      truth.includes(link) ? link : "(none)",
      edge ? link : "(missed)",
      edge?.strength.toFixed(3) ?? "",
      pValue ?? "",
      edge ? (edge.confirmed ? "confirmed" : "not confirmed") : "",
    ];
  });
  const hits = truth.filter((link) => found.has(link)).length;
  return [
    ...[["True link", "Found", "Strength", "p", "Direction"], ...rows].map((row) =>
      `  ${row.map((cell) => cell.padEnd(12)).join("")}`.trimEnd(),
    ),
    "",
    `Found ${hits} of the ${truth.length} true links, and ${found.size - hits} false ones.`,
    "Time reversal confirms the net direction, so it confirms at most one link of a two-way pair.",
  ];
}

export const demoCommand: CommandDefinition = {
  addTo(program, terminal) {
    const command = program
      .command("demo")
      .description("analyze a simulated network, and compare the links found with the true ones")
      .addOption(
        flag("--out <dir>", "the folder for the report and results").default("sails-output"),
      )
      .addOption(flag("--force", "replace results there that are not the demo's own"))
      .addOption(flag("--seed <n>", "seed of the simulation", number).default(0))
      .addOption(backendFlag());
    command.action(async ({ out, seed }: { out: string; seed: number }) => {
      if (String(earlierSummary(out).inputs) === NAME) command.setOptionValue("force", true);
      await runAnalysis(
        { command, terminal, inputs: [] },
        async ({ connectivityAnalysis: analysis }, progress) => {
          const { baccala2001Fig2, simulateMvar } = await import("@sails/sim");
          const { signal, links, model } = simulateMvar(baccala2001Fig2(), {
            samples: SAMPLES,
            seed,
          });
          const channels = Array.from({ length: model.channels }, (_, i) => `x${i + 1}`);
          const result = analysis.analyze(
            { name: NAME, signal, channels, sampleRate: SAMPLE_RATE },
            { seed, ...progress },
          );
          const lines = [
            `Simulated ${SAMPLES / SAMPLE_RATE} s of the network in figure 2 of Baccalá and Sameshima (2001).`,
            `AIC chose order ${result.summary.order}; the true order is ${Math.max(...model.lags)}.`,
            "",
            ...comparison(
              links.map(({ from, to }) => `${channels[from]} -> ${channels[to]}`),
              result.summary.edges,
            ),
          ];
          return { analysis, result, lines };
        },
      );
    });
  },
};
