import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { encodeNpz } from "@sails/io";
import { createRandom } from "@sails/tensor";
import { dataPath, testWithData } from "@sails/tooling/testing";
import { run, scratchFolder } from "./helpers";

const folder = scratchFolder();
const summaryIn = (name) => JSON.parse(readFileSync(join(folder, name, "summary.json"), "utf8"));
const file = join(folder, "two-levels.npz");
const signal = createRandom(0).normals([2, 800]);
signal.data.forEach((x, i) => (signal.data[i] = x + (i % 100 < 25 ? 5 : 0)));
writeFileSync(file, encodeNpz({ signal, sampleRate: 1 }));

test("fits a model, saves it, and applies it with --model", async () => {
  expect(await run("states", file, "--states", "2", "--out", join(folder, "fit"))).toMatchObject({
    code: 0,
  });
  const fitted = summaryIn("fit");
  expect(fitted.states.map(({ occupancy }) => occupancy).sort()).toEqual([0.25, 0.75]);
  const model = join(folder, "fit", "model.npz");
  expect(await run("states", file, "--model", model, "--out", join(folder, "again"))).toMatchObject(
    { code: 0 },
  );
  expect(summaryIn("again").recordingStates).toEqual(fitted.recordingStates);
});

test.each([
  [["--model", "absent.npz"], /Cannot read the model absent\.npz/],
  [["--model", file], /not a saved model/],
  [["--states", "0"], /--states must be/],
  [["--embeddings", "4"], /odd/],
  [["--order", "2"], /autoregressive/],
])("refuses %j", async (flags, message) => {
  const { code, stderr } = await run("states", file, ...flags, "--out", join(folder, "refused"));
  expect([code, stderr]).toEqual([2, expect.stringMatching(message)]);
});

testWithData(
  "three people's BOLD gives states that tell them apart, a warning, and a remedy that works",
  async () => {
    const files = ["001", "002", "007"].map((id) => dataPath(`fmri/NAP_${id}_BOLD_rsfMRI.mat`));
    const fit = async (name, ...flags) => {
      const { code } = await run(
        "states",
        ...files,
        "--restarts",
        "2",
        ...flags,
        "--out",
        join(folder, name),
      );
      expect(code).toBe(0);
      return summaryIn(name);
    };
    const usual = await fit("bold", "--scaling", "together", "--skip-dynamics");
    expect(usual.channels).toHaveLength(94);
    expect(usual.warnings).toContainEqual(expect.stringMatching(/tell recordings apart.*diagonal/));
    const mended = await fit("mended", "--scaling", "each", "--diagonal", "--skip-dynamics");
    expect(mended.warnings).toEqual([]);
    for (const { fractionalOccupancy } of mended.recordingStates)
      expect(Math.max(...fractionalOccupancy)).toBeLessThan(0.9);
  },
  60_000,
);
