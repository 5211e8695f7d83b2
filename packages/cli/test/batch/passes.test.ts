import fs from "node:fs";
import { join } from "node:path";
import { openNpz } from "@sails/io";
import { expectClose } from "@sails/tooling/testing";
import { run, scratchFolder } from "../helpers";
import { statusOf, writeBursts } from "./study";

test("passes that tasks share give the model of as many passes in one task", async () => {
  const folder = scratchFolder();
  const files = Array.from({ length: 12 }, (_, i) =>
    writeBursts(join(folder, `${i}.npz`), i, [3, 200]),
  );
  const fit = async (name, ...flags) => {
    const out = join(folder, name);
    const common = "--states 2 --restarts 1 --trial-iterations 1 --skip-dynamics --jobs 1".split(
      " ",
    );
    expect((await run("batch", "states", ...files, ...common, ...flags, "--out", out)).code).toBe(
      0,
    );
    return openNpz(fs.readFileSync(join(out, "model.npz"))).tensor("model.covariances");
  };
  const [shared, single] = await Promise.all([
    fit("shared", "--shared-passes", "3", "--max-iterations", "3"),
    fit("single", "--max-iterations", "4"),
  ]);
  expectClose(shared, single);
  const { stages } = await statusOf(join(folder, "shared"));
  expect(stages.filter(({ stage }) => stage.startsWith("pass")).map(({ done }) => done)).toEqual([
    2, 2, 2,
  ]);
});
