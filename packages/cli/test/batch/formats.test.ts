import fs from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { decodeResult, groupAnalysis, groupStates, memberTable } from "@sails/report";
import { tensor } from "@sails/tensor";
import { expectClose, expectSailsError } from "@sails/tooling/testing";
import { encodeArchive, encodeJson, readArchive, readJson } from "../../src/batch/formats";
import { readPlan } from "../../src/batch/plan";
import { tasksOf } from "../../src/batch/tasks";
import { scratchFolder } from "../helpers";
import { statusOf } from "./study";

/** A group model of two tiny recordings and a bad one, less its report and the recordings' own results. */
const kept = fileURLToPath(new URL("../fixtures/batch-v1", import.meta.url));
const fileOf = (task, name) => join(kept, "tasks", task.id, name);

describe("a folder of version 1", () => {
  const tasks = tasksOf(readPlan(kept), kept);
  const of = (stage) => tasks.filter((task) => task.stage === stage && task.state === "done");

  test("still has its tasks under the same keys, with their failures and costs", async () => {
    const status = await statusOf(kept);
    expect(status).toMatchObject({
      done: 2,
      failed: 1,
      pending: 0,
      unused: 0,
      report: join(kept, "report.html"),
    });
    expect(status.tasks.filter(({ cause }) => cause)).toMatchObject([
      { label: "bad.npz", fault: false },
    ]);
    expect(status.tasks[0].peakBytes).toBeGreaterThan(0);
    expect(readJson("run", join(kept, "tasks/run.json"))).toMatchObject({ host: "elsewhere" });
  });

  test("still resumes its fit from its checkpoint", () => {
    const [[share], [start], [finish], [survey]] = ["share", "start", "finish", "survey"].map(of);
    const shared = readArchive("shared", fileOf(share, "shared.npz"));
    const load = (name) =>
      readArchive("trials", fileOf(share, `trials-${shared.recordings.indexOf(name)}.npz`)).trials;
    const [facts, { trials }] = ["survey", "trials"].map((kind) =>
      readArchive(kind, fileOf(survey, `${kind}.npz`)),
    );
    expectClose(groupStates.project(shared, facts, trials)[0], load(facts.name)[0], 1e-10);
    const { record } = readArchive(
      "checkpoint",
      join(kept, "tasks", `${finish.id}.checkpoint.npz`),
    );
    const options = { ...readPlan(kept).options, states: 2, resume: record };
    const { fit } = groupStates.finish(
      shared,
      load,
      [readArchive("start", fileOf(start, "start.npz"))],
      options,
    );
    expectClose(
      [fit.logLikelihood],
      [readArchive("fit", fileOf(finish, "fit.npz")).fit.logLikelihood],
      1e-9,
    );
  });

  test("still gives its table and its report", () => {
    const member = {
      ...readArchive("measures", fileOf(of("decode")[0], "measures.npz")),
      name: "a.npz",
    };
    expect(fs.readFileSync(join(kept, "table.csv"), "utf8")).toContain(memberTable(member));
    const files = Object.fromEntries(
      ["summary.json", "results.npz"].map((name) => [name, fs.readFileSync(join(kept, name))]),
    );
    expect(groupAnalysis.render(decodeResult(groupAnalysis, files))).toContain(
      "Timing of the states",
    );
  });
});

test("values come back exactly, and later versions and damage are named", () => {
  const path = join(scratchFolder(), "file");
  const plain = { band: [1, Infinity], unknown: NaN, model: Buffer.from([0, 255]) };
  fs.writeFileSync(
    path,
    encodeArchive("fit", { ...plain, list: [tensor([[0.1, NaN]])], row: Float64Array.of(1 / 3) }),
  );
  expect(readArchive("fit", path)).toEqual({
    ...plain,
    list: [tensor([[0.1, NaN]])],
    row: Float64Array.of(1 / 3),
  });
  expectSailsError(() => readArchive("start", path), "INVALID_FILE", /damaged/);
  fs.writeFileSync(path, encodeJson("plan", plain));
  expect(readJson("plan", path)).toEqual(plain);
  fs.writeFileSync(path, encodeJson("plan", { formatVersion: 2 }));
  expectSailsError(() => readJson("plan", path), "UNSUPPORTED_FORMAT", /version 2/);
});
