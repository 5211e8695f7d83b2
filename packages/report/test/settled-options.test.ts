import { createRandom, parseOption } from "@sails/tensor";
import { expectSailsError } from "@sails/tooling/testing";
import { decodeStatesModel, ssmAnalysis, statesAnalysis } from "../src";

const recording = { signal: createRandom(1).normals([3, 1500]), sampleRate: 100 };

test("a switch's text may turn it off", () => {
  const read = (text) => parseOption(text, "it", { type: "switch" });
  expect(["false", "No", "0", "off", "true", "on"].map(read)).toEqual([
    false,
    false,
    false,
    false,
    true,
    true,
  ]);
});

test("the summary says that plain EM was asked for", () => {
  const { summary } = ssmAnalysis.analyze(recording, {
    states: [2],
    maxIterations: 3,
    plainEm: true,
  });
  expect(summary.options.plainEm).toBe(true);
});

test("a saved states model settles how the ends are filtered", () => {
  const fitted = statesAnalysis.analyze(recording, {
    states: [2],
    restarts: 1,
    maxIterations: 3,
    band: [2, 30],
  });
  const model = decodeStatesModel(statesAnalysis.attachments(fitted)["model.npz"]);
  const apply = () => statesAnalysis.analyze(recording, { model, reflectEnds: true });
  expectSailsError(apply, "INVALID_OPTION");
  expect(apply).toThrow(/settles `reflectEnds`/);
});
