import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { decodeNpz, readRecording } from "@sails/io";
import * as sim from "@sails/sim";
import { expectClose } from "@sails/tooling/testing";
import { run, scratchFolder } from "./helpers";

async function simulate(line, parameters?) {
  const folder = scratchFolder();
  const out = join(folder, "made.npz");
  const argv = ["simulate", "--samples", "200", "--out", out, ...line.split(" ")];
  if (typeof parameters === "object")
    writeFileSync(join(folder, "p.json"), JSON.stringify(parameters));
  if (parameters)
    argv.push("--parameters", typeof parameters === "object" ? join(folder, "p.json") : parameters);
  const result = await run(...argv);
  return { ...result, out, file: existsSync(out) && decodeNpz(readFileSync(out)) };
}

test("every listed name writes a recording that is read with no flag", async () => {
  const names = (await run("simulate", "--list")).stdout
    .trimEnd()
    .split("\n")
    .map((line) => line.trim().split(" ")[0]);
  expect(names).toEqual(expect.arrayContaining([...Object.keys(sim.networks), "ssm", "mixedSine"]));
  for (const name of names.filter((each) => each !== "mvar")) {
    const { code, out, file } = await simulate(name);
    expect([code, file.simulation]).toEqual([0, name]);
    const recording = await readRecording(out);
    expect(recording).toMatchObject({ sampleRate: 128, channels: file.channels });
    expect(recording.signal.shape[1]).toBe(200);
    expectClose(recording.signal, file.signal, 0);
  }
});

test("a network's file holds the library's signal, model and links", async () => {
  const { file, stdout } = await simulate("baccala2001-fig2 --trials 2 --seed 3 --snr-db 6 --json");
  const { signal, model } = sim.simulateMvar(sim.baccala2001Fig2(), {
    samples: 200,
    trials: 2,
    seed: 3,
    snrDb: 6,
  });
  expectClose(file.signal, signal, 0);
  expectClose(file.coefficients, model.coefficients, 0);
  expect(file.links.toArray()).toEqual([
    [0, 1],
    [0, 2],
    [0, 3],
    [3, 4],
    [4, 3],
  ]);
  expect(JSON.parse(stdout)).toMatchObject({
    shape: [2, 5, 200],
    options: JSON.parse(file.options),
  });
});

test("the true path lines up with the signal in every trial", async () => {
  const parameters = {
    transitions: [
      [0.8, 0.2],
      [0.3, 0.7],
    ],
    means: [[0], [1]],
    covariances: [[[0]], [[0]]],
  };
  const { file } = await simulate("hmm --trials 3", parameters);
  expect(file.path.shape).toEqual([3, 200]);
  expect(file.signal.data).toEqual(file.path.data);
  expect(new Set(file.path.data).size).toBe(2);
  expectClose(file.transitions, parameters.transitions, 0);
});

test.each([
  ["markov", "--transitions sequence --states 3 --channels 2 --observation-error 0.2", "path"],
  ["markov", "--observations poisson", "rates"],
  ["semiMarkov", "--observations autoregressive --gamma-shape 3 --channels 2", "jumps"],
  ["markov", "--observations multiSession --groups 2", "sessionGroups"],
  ["mixedSemiMarkov", "--states 3", "weights"],
  ["mixedSine", "--frequencies 1,2 --sample-rate 50", "phases"],
  ["hierarchical", "--stay-probability 0.5", "regimes"],
  ["ssm", "--inputs 2 --states 3", "latents"],
  ["mvar", undefined, "links"],
])("the truth in a file of %s (%s) is enough to make it again", async (name, flags, key) => {
  const first = await simulate(flags ? `${name} ${flags}` : "schelter2006");
  expect(first.file[key]).toBeDefined();
  const again = await simulate(name, first.out);
  expect(again.stderr).toBe("");
  expectClose(again.file.signal, first.file.signal);
});

test("multi-dynamic observations, a semi-Markov top level and varying sessions keep their truth", async () => {
  const nested = await simulate("hierarchical --observations multiDynamic", { topGammaShape: 2 });
  expect(Object.keys(nested.file)).toEqual(expect.arrayContaining(["topJumps", "correlationPath"]));
  const { sessionTransitions } = (await simulate("markov --trials 2 --stay-probability-std 0.01"))
    .file;
  expect(sessionTransitions.get(0, 0, 0)).not.toBe(sessionTransitions.get(1, 0, 0));
});

test.each(["csv", "npy"])("a .%s file has its truth beside it", async (extension) => {
  const folder = scratchFolder();
  const out = join(folder, `net.${extension}`);
  await run("simulate", "fasoula2013", "--samples", "50", "--out", out);
  expect(readdirSync(folder).sort()).toEqual([`net.${extension}`, "net.truth.npz"]);
  const { signal, sampleRate } = await readRecording(out);
  expectClose(signal, sim.simulateMvar(sim.fasoula2013(), { samples: 50 }).signal, 0);
  expect(sampleRate).toBe(extension === "csv" ? 128 : undefined);
});

test("a file is replaced only with --force", async () => {
  const { out, file } = await simulate("resonance");
  expect(await run("simulate", "pinkNoise", "--out", out)).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("--force"),
  });
  expect(decodeNpz(readFileSync(out))).toEqual(file);
  expect((await simulate("pinkNoise", out)).stderr).toMatch(/--parameters has no effect/);
  expect((await run("simulate", "pinkNoise", "--out", out, "--force")).code).toBe(0);
});

test("a file of format version 1 still serves as a recording and as parameters", async () => {
  const path = new URL("fixtures/simulation-v1.npz", import.meta.url).pathname;
  expect((await readRecording(path)).signal.shape).toEqual([3, 20]);
  expectClose((await simulate("mvar", path)).file.coefficients, sim.baccala2001Fig1().coefficients);
});

test.each([
  ["baccala", undefined, /no simulation "baccala"[^]*baccala2001Fig2/],
  ["baccala2001Fig2 --channels 8", undefined, /--channels has no effect/],
  ["markov --snr-db 3", undefined, /--snr-db has no effect/],
  ["markov --stay-probability 2", undefined, /--stay-probability must be/],
  ["markov --observations bernoulli", undefined, /--observations must be one of/],
  ["mixedSine --observations autoregressive", undefined, /one state at a time/],
  ["resonance --frequency 100", undefined, /--frequency .* at most 64/],
  ["resonance --out folder", undefined, /ends in \.npz/],
  ["resonance --samples 1e13", undefined, /fewer --samples/],
  ["mvar", undefined, /needs --parameters/],
  ["mvar", "absent.json", /Cannot read/],
  ["mvar", [1], /JSON object/],
  ["mvar", { coefficients: [[[1.01]]] }, /unstable.* 1\.01/],
  [
    "markov",
    {
      transitions: [
        [0.5, 0.4],
        [0, 1],
      ],
    },
    /Row 0 of transitions sums to 0\.9/,
  ],
  [
    "markov",
    {
      covariances: [
        [
          [1, 2],
          [2, 1],
        ],
      ],
    },
    /indefinite/,
  ],
  ["markov", { transition: [[1]] }, /"transition" has no effect/],
])("simulate %s with %j is refused, and writes nothing", async (line, parameters, message) => {
  expect(await simulate(line, parameters)).toMatchObject({
    code: 2,
    file: false,
    stderr: expect.stringMatching(message),
  });
});
