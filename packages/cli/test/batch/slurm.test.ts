import { execFileSync } from "node:child_process";
import fs from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { quote } from "../../src/batch/scripts";
import { arraySizeIn } from "../../src/batch/slurm";
import { run, scratchFolder } from "../helpers";
import { obstacle, withCluster } from "./cluster";
import { numbersIn, start, until, writeBursts, writeNetwork } from "./study";

const ODD = `it's a "$(odd)" \`name\``;
const testWithSlurm = obstacle() && !process.env.SAILS_REQUIRE_ALL ? test.skip : test;

testWithSlurm(
  "a real cluster gives the numbers of the local engine",
  async () => {
    expect(obstacle()).toBeUndefined();
    const folder = join(scratchFolder(), ODD);
    fs.mkdirSync(folder);
    const files = ["a_x", "a_y", `${ODD}_x`, `${ODD}_y`].map((name, i) =>
      writeNetwork(join(folder, `${name}.npz`), i, i % 2 === 1),
    );
    fs.writeFileSync(join(folder, "bad_x.npz"), "not an archive");
    const links = [
      "batch",
      "connectivity",
      ...files,
      join(folder, "bad_x.npz"),
      "--order",
      "3",
      "--pattern",
      "{subject}_{condition}.npz",
    ];
    const bursts = [1, 2].map((seed) => writeBursts(join(folder, `bursts${seed}.npz`), seed));
    const states = [
      "batch",
      "states",
      ...bursts,
      "--states",
      "2",
      "--restarts",
      "1",
      "--max-iterations",
      "20",
      "--shared-passes",
      "2",
    ];
    const [local, remote, localModel, remoteModel] = ["a", "b", "c", "100%j\\"].map((name) =>
      join(folder, name),
    );
    await withCluster(scratchFolder(), 2, async ({ prefix, env, call }) => {
      // A site's own settings must neither outrank the flags nor hide the jobs.
      const site = {
        SBATCH_PARTITION: "absent",
        SBATCH_TIMELIMIT: "9",
        SBATCH_ACCOUNT: "site",
        SQUEUE_STATES: "SUSPENDED",
        SQUEUE_NAMES: "other",
        SCANCEL_PARTITION: "absent",
      };
      const sails = (...argv) => start(argv, { prefix, env: { ...env, ...site } }).ended;
      const slurm = [
        "--engine",
        "slurm",
        "--partition",
        "quick",
        "--time",
        "5",
        "--memory",
        "900M",
        "--account",
        "lab",
        "--tasks-per-job",
        "2",
      ];
      const isIdle = () => call("squeue", "--noheader", "--partition=quick") === "";

      // The array of three starts is over the cluster's limit, and takes the earlier jobs with it.
      const tooLarge = ["--restarts", "3", "--max-array-size", "3", "--sbatch=--hold"];
      const refused = await sails(...states, ...slurm, ...tooLarge, "--out", remoteModel);
      expect(refused).toMatchObject({
        code: 2,
        stderr: expect.stringMatching(/Invalid job array[^]*\(1, 2\) were canceled/),
      });
      await until(isIdle, 50);

      // The model's eight stages mostly wait for the scheduler, so they run beside the other steps,
      // in a partition of their own.
      const model = sails(
        ...states,
        ...slurm,
        "--partition",
        "long",
        "--out",
        remoteModel,
        "--wait",
      );

      // Held, so that the queue can be looked at, and one job lost before it has done anything.
      const submitted = await sails(
        ...links,
        ...slurm,
        "--sbatch=--hold",
        "--out",
        remote,
        "--json",
      );
      const { jobs } = JSON.parse(submitted.stdout);
      const queue = call(
        "squeue",
        "--noheader",
        "--partition=quick",
        "--array",
        "--sort=j,i",
        "--format=%j %K %P %l %m %a",
      ).split("\n");
      expect(queue).toEqual(
        ["analyze-1 0", "analyze-1 1", "analyze-2 0", "gather N/A"].map(
          (job) => `sails-${job} quick 5:00 900M lab`,
        ),
      );
      expect(await sails(...links, ...slurm, "--out", remote)).toMatchObject({
        code: 2,
        stderr: expect.stringContaining(
          `still running in ${remote}, as Slurm jobs ${jobs.join(" ")}`,
        ),
      });
      call("scancel", `${jobs[0]}_0`);
      call("scontrol", "release", jobs.join(","));
      expect((await run(...links, "--out", local, "--jobs", "1")).code).toBe(2);
      await until(isIdle, 200);
      expect(
        fs
          .readFileSync(join(remote, "recordings.csv"), "utf8")
          .match(/Its job ended before it did/g),
      ).toHaveLength(2);
      expect(
        fs.readFileSync(join(remote, "slurm", `analyze-2-${jobs[1]}_0.log`), "utf8"),
      ).toContain("failed: bad_x.npz");

      const [again, fitted] = await Promise.all([
        sails(...links, ...slurm, "--out", remote, "--wait"),
        run(...states, "--out", localModel, "--jobs", "1"),
      ]);
      expect(fitted.code).toBe(0);
      expect(fs.readFileSync(join(remote, "slurm", "analyze.sh"), "utf8")).toContain(
        "set -- 0,1 4\n",
      );
      expect(again).toMatchObject({
        code: 2,
        stdout: expect.stringContaining("4 done, 1 failed, 0 pending"),
      });
      expect(await model).toMatchObject({ code: 0 });
      expect(fs.readdirSync(join(remoteModel, "slurm")).join()).toMatch(
        /finish-\d+_0\.log.*pass-2-\d+_0\.log/,
      );
    });
    expect(numbersIn(remote)).toEqual(numbersIn(local));
    expect(numbersIn(remoteModel)).toEqual(numbersIn(localModel));
  },
  300_000,
);

test("--dry-run prints the scripts and their order, and writes nothing", async () => {
  const folder = scratchFolder();
  const files = [1, 2, 3].map((seed) => writeNetwork(join(folder, `${seed}.npz`), seed));
  const out = join(folder, ODD);
  const flags = [
    "--engine",
    "slurm",
    "--dry-run",
    "--max-array-size",
    "4",
    "--gpus",
    "a100:1",
    "--threads",
    "3",
    "--sbatch=--qos=long",
  ];
  const { code, stdout } = await run(
    "batch",
    "connectivity",
    ...files,
    "--order",
    "2,3",
    ...flags,
    "--out",
    out,
  );
  expect(code).toBe(0);
  expect(stdout.match(/(?<=#SBATCH )--array=.*|set -- .*/g)).toEqual([
    "--array=0-3",
    "set -- 0 1 2 3",
    "--array=0-1",
    "set -- 4 5",
  ]);
  for (const line of ["--gres=gpu:a100:1", "--cpus-per-task=3", "--qos=long"])
    expect(stdout).toContain(`\n#SBATCH ${line}\n`);
  expect(stdout).toContain(`batch work ${quote(out)} gather 0`);
  expect(stdout).toContain("--dependency=afterany:$analyze_1:$analyze_2 slurm/gather.sh");
  expect(fs.existsSync(out)).toBe(false);
});

test.each([
  [["--engine", "slurm", "--partition", "a\nb"], "as sbatch takes it"],
  [["--engine", "slurm", "--time", "2 hours"], "as sbatch takes it"],
  [["--partition", "short"], "--partition needs --engine slurm"],
])("refuses %j", async (flags, message) => {
  const result = await run(
    "batch",
    "wavelet",
    "a.edf",
    "--out",
    scratchFolder(),
    "--dry-run",
    ...flags,
  );
  expect(result).toMatchObject({ code: 2, stderr: expect.stringContaining(message) });
});

test("a machine without Slurm is told so", async () => {
  const folder = scratchFolder();
  const argv = [
    "batch",
    "wavelet",
    writeNetwork(join(folder, "a.npz"), 1),
    "--engine",
    "slurm",
    "--out",
    join(folder, "out"),
  ];
  const result = await start(argv, { env: { PATH: folder } }).ended;
  expect(result).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("scontrol was not found"),
  });
  expect(fs.readdirSync(folder)).toEqual(["a.npz"]);
});

test("a quoted word reaches the program as it was", () => {
  const words = [ODD, "", "~", "a\nb", "\\", ...fc.sample(fc.string(), { numRuns: 200, seed: 1 })];
  const printed = execFileSync("sh", ["-c", `printf '%s\\0' ${words.map(quote).join(" ")}`], {
    encoding: "utf8",
    cwd: scratchFolder(),
  });
  expect(printed.split("\0").slice(0, -1)).toEqual(words);
});

test("the largest array is the lower of the cluster's two limits", () => {
  expect(
    arraySizeIn(
      "MaxArraySize            = 50001\nSchedulerParameters     = bf_continue,max_array_tasks=300\n",
    ),
  ).toBe(300);
  expect(() => arraySizeIn("MaxArraySize            = 0\n")).toThrow(/no job arrays/);
});

test("jobs on another cluster are submitted, polled and canceled there", async () => {
  const folder = scratchFolder();
  const programs = {
    scontrol: "echo MaxArraySize = 1001",
    sbatch:
      'case "$*" in *--comment=refuse*gather.sh) exit 1;; *gather.sh) echo "8;far";; *) echo "7;far";; esac',
    squeue: 'case "$*" in *--clusters=far*) printf "CLUSTER: far\\n8\\n";; esac',
    scancel: "",
  };
  for (const [name, body] of Object.entries(programs))
    fs.writeFileSync(
      join(folder, name),
      `#!/bin/sh\necho "${name} $*" >> ${folder}/log\n${body}\n`,
      { mode: 0o755 },
    );
  const sails = (...argv) => start(["batch", ...argv], { env: { PATH: folder } }).ended;
  const batch = ["wavelet", writeNetwork(join(folder, "a.npz"), 1), "--engine", "slurm", "--json"];
  const out = join(folder, "out");
  const submitted = await sails(...batch, "--sbatch=-M far,near", "--out", out);
  expect(JSON.parse(submitted.stdout)).toEqual({ jobs: ["7", "8"], cluster: "far" });
  expect(JSON.parse((await sails("status", out, "--json")).stdout).running).toBe(
    "Slurm job 8 on far",
  );
  await sails(...batch, "--sbatch=--comment=refuse", "--out", join(folder, "other"));
  const log = fs.readFileSync(join(folder, "log"), "utf8");
  expect(log).toContain("-M far,near --clusters=far --dependency=afterany:7 slurm/gather.sh");
  expect(log).toContain("scancel --clusters=far 7");
});
