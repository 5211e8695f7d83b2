import { baccala2001Fig2, simulateMvar } from "@sails/sim";
import { createRandom, tensor } from "@sails/tensor";
import { expectClose, expectSailsError } from "@sails/tooling/testing";
import {
  connectivityAnalysis,
  decodeResult,
  encodeResult,
  groupAnalysis,
  memberTable,
  recordingMeasures,
  waveletAnalysis,
} from "../src";
import { network } from "./recordings";

/** A member with the given band power at channels a and b, and nothing else. */
function member(subject, condition, power, rest = {}) {
  const { channels = ["a", "b"], name = `${subject}-${condition}` } = rest;
  const bandPower = {
    axes: { band: ["alpha"], channel: channels },
    values: Float64Array.from(power),
  };
  const facts = {
    analysis: "connectivity",
    size: 3,
    samples: 1000,
    sampleRate: 100,
    warnings: [],
    cautions: [],
    notes: [],
  };
  return {
    ...facts,
    name,
    subject,
    condition,
    channels,
    units: channels.map(() => "µV"),
    measures: { bandPower },
    ...rest,
  };
}

/** Subjects `from` to `to`, whose power at a is `gain` times the usual. */
function members(condition, from, to, gain = 1) {
  const random = createRandom(from + to + gain + condition.length);
  const noise = () => Math.exp(0.05 * random.normal());
  return Array.from({ length: to - from }, (_, i) =>
    member(`s${from + i}`, condition, [gain * noise(), noise()]),
  );
}

const analyze = (list, options?) => groupAnalysis.analyze({ members: list }, options);

describe("a cohort in which one link is weaker", () => {
  const channels = ["a", "b", "<i>c</i>", "=d", "e"];
  const cohort = ["rest", "task"].flatMap((condition, changed) =>
    Array.from({ length: 10 }, (_, subject) => {
      const coefficients = tensor(baccala2001Fig2().coefficients);
      if (changed) coefficients.pick(1, 1).data[0] *= 0.6;
      const { signal } = simulateMvar(
        { coefficients },
        { samples: 1500, seed: 100 * changed + subject },
      );
      const result = connectivityAnalysis.analyze(
        { signal, sampleRate: 80, channels },
        { order: 3, frequencyStep: 1 },
      );
      return {
        ...recordingMeasures(result),
        name: `${subject}-${condition}`,
        subject: `${subject}`,
        condition,
      };
    }),
  );
  const result = analyze(cohort);

  test.each([true, false])("has that link found (paired: %s)", (paired) => {
    const list = paired ? cohort : cohort.map((one) => ({ ...one, subject: undefined }));
    const { summary } = analyze(list);
    const [contrast] = summary.contrasts;
    const [first, ...others] = contrast.differences.filter(
      ({ measure }) => measure === "linkStrength",
    );
    expect(contrast).toMatchObject({ paired, testable: true, exact: paired });
    expect(first.at).toEqual({ from: "a", to: "b" });
    expect(summary.findings.join()).toMatch(
      /Link strength .*a → b: [\d.]+ lower in task than in rest/,
    );
    // With b a poorer copy of a, a's other links truly add more; no coupling but one has changed.
    expect(others.filter(({ at, difference }) => at.from !== "a" || difference < 0)).toEqual([]);
    const couplings = analyze(list, { measures: ["linkCoefficient"] }).summary.contrasts[0]
      .differences;
    expect(couplings.map(({ at }) => at)).toEqual([{ lag: 2, from: "a", to: "b" }]);
    expect(couplings[0].difference).toBeCloseTo(-0.2, 1);
  });

  test("gives the same numbers in any order of the recordings", () => {
    const options = { permutations: 200, conditions: ["rest", "task"] };
    expect(analyze([...cohort].reverse(), options).arrays).toEqual(analyze(cohort, options).arrays);
  });

  test("is drawn again from its saved files, with names as text", () => {
    const files = encodeResult(groupAnalysis, result, { csv: true });
    expect(groupAnalysis.render(decodeResult(groupAnalysis, files))).toBe(files["report.html"]);
    expect(files["report.html"]).not.toMatch(/<i>c|NaN|undefined/);
    expect(files["differences.csv"]).toContain("task - rest,linkStrength,,a,'=d,");
  });

  test("has a row of the tidy table for each link, and bulky measures on request", () => {
    const lines = memberTable(cohort[0]).trim().split("\n");
    const strength = cohort[0].measures.linkStrength.values[5];
    expect(lines[0]).toBe(
      "recording,subject,condition,order,measure,channel,from,to,band,frequency,lag,value",
    );
    expect(lines).toContain(`0-rest,0,rest,3,linkStrength,,a,b,,,,${strength}`);
    expect(lines.filter((line) => line.includes("linkStrength"))).toHaveLength(20);
    expect(lines.join()).not.toContain(",spectrum,");
    expect(memberTable(cohort[0], { measures: ["spectrum"] }).match(/,spectrum,/g)).toHaveLength(
      5 * 40,
    );
  });
});

test.each([
  [1, 0, false, "6 subjects with both"],
  [5, 0, false, "6 subjects with both"],
  [6, 0, true],
  [3, 10, false, "4 subjects in each"],
  [4, 10, true],
])("%i subjects (offset %i) are enough: %s", (count, offset, enough, remedy = "") => {
  const { summary } = analyze([
    ...members("x", 0, count),
    ...members("y", offset, offset + count, 10),
  ]);
  expect(summary.contrasts[0]).toMatchObject({ testable: enough, significant: Number(enough) });
  expect(summary.warnings).toEqual(
    enough
      ? []
      : [expect.stringMatching(`too few recordings.*no test can reach significance.*${remedy}`)],
  );
  expect(summary.findings.join()).toMatch(
    /Band power \(alpha\) differs (most )?at a: [\d.]+ dB higher in y/,
  );
});

test("too few permutations are named as the cause", () => {
  const { summary } = analyze([...members("x", 0, 9), ...members("y", 0, 9, 10)], {
    permutations: 10,
  });
  expect(summary.warnings).toEqual([expect.stringContaining("`permutations` to at least 20")]);
});

test("a subject's repeated recordings count once, as their mean in decibels", () => {
  const repeats = [1, 100, 10].map((power, i) =>
    member("s0", "x", [power, 1], { name: `run${i}` }),
  );
  const { summary, arrays } = analyze([...repeats, member("s1", "x", [1000, 1])]);
  expect(summary.conditions).toEqual([{ name: "x", subjects: 2 }]);
  expectClose(arrays["bandPower.means"], [[[20, 0]]], 1e-12);
  expectClose(arrays["bandPower.standardErrors"], [[[10, 0]]], 1e-12);
});

test("an incomplete design uses the pairs, unless the independent groups are larger", () => {
  const contrast = (from) =>
    analyze([...members("x", 0, 8), ...members("y", from, from + 8, 10)]).summary.contrasts[0];
  expect(contrast(1)).toMatchObject({ paired: true, subjects: [7, 7], leftOut: ["s0", "s8"] });
  expect(contrast(7)).toMatchObject({ paired: false, subjects: [7, 7], leftOut: ["s7"] });
});

test("three conditions share the error rate, and naming two gives it back", () => {
  const all = [...members("x", 0, 7), ...members("y", 0, 7, 10), ...members("z", 0, 7, 100)];
  const pValues = ({ summary }) =>
    summary.contrasts.map(({ differences }) => differences[0].adjustedPValue);
  expect(pValues(analyze(all))).toEqual([3 / 64, 3 / 64, 3 / 64]);
  const two = analyze(all, { conditions: ["z", "x"] });
  expect(pValues(two)).toEqual([1 / 64]);
  expect(two.arrays["bandPower.differences"].get(0, 0, 0)).toBeCloseTo(-20, 0);
});

test("channels are matched by name, and a recording in other units or at another rate is named", () => {
  const { summary, arrays } = analyze([
    member("s0", "x", [10, 1000]),
    member("s1", "x", [10, 1000], { channels: ["B", "A"], sampleRate: 250 }),
    member("s2", "x", [100], { channels: ["b"] }),
    member("s3", "x", [1e-12, 1e-12], { units: ["V", "V"] }),
  ]);
  expect(arrays["bandPower.channel"]).toEqual(["a", "b"]);
  expectClose(arrays["bandPower.means"], [[[20, 20]]], 1e-12);
  expect(summary.warnings).toEqual([
    expect.stringContaining("sample rate of s1-x"),
    expect.stringContaining("units of s3-x"),
  ]);
});

test("recordings that are shorter in one condition are a warning for link strengths", () => {
  const short = members("y", 0, 6).map((one) => ({ ...one, samples: 300 }));
  expect(analyze([...members("x", 0, 6), ...short]).summary.warnings).toEqual([
    expect.stringContaining("order / samples"),
  ]);
});

test("epochs without conditions are compared between their events", () => {
  const events = Array.from({ length: 8 }, (_, i) => ({
    label: i % 2 ? "on" : "off",
    sample: 200 * i,
  }));
  const list = Array.from({ length: 7 }, (_, seed) => {
    const random = createRandom(seed);
    const row = (size) =>
      Array.from(
        { length: 1600 },
        (_, t) => random.normal() + (t % 400 >= 200 ? size * Math.sin(0.2 * Math.PI * t) : 0),
      );
    const options = { epochs: ["all"], epochWindow: [0, 2], frequencies: [10, 30] };
    const result = waveletAnalysis.analyze(
      { signal: [row(0), row(4)], sampleRate: 100, events },
      options,
    );
    return { ...recordingMeasures(result), name: `r${seed}` };
  });
  const result = analyze(list, { measures: ["spectrum"] });
  expect(result.summary.contrasts).toMatchObject([
    {
      reference: "off",
      condition: "on",
      paired: true,
      differences: [{ at: { channel: "ch2", frequency: 10 } }],
    },
  ]);
  const kept = analyze(list.map((one, i) => ({ ...one, condition: i < 3 ? "x" : "y" })));
  expect(kept.axes["spectrum.means"]).toEqual(["condition", "event", "frequency", "channel"]);
  for (const one of [result, kept]) expect(groupAnalysis.render(one)).not.toMatch(/NaN<|undefined/);
});

test("refuses what is not a study", () => {
  const two = members("x", 0, 2);
  expectSailsError(() => analyze([]), "INVALID_OPTION", /got none/);
  expectSailsError(() => analyze([two[0], two[0]]), "INVALID_OPTION", /repeats/);
  expectSailsError(() => analyze(two, { conditions: ["q"] }), "INVALID_OPTION", /"q"/);
  expectSailsError(() => analyze(two, { measures: ["pdc"] }), "INVALID_OPTION", /linkStrength/);
  const pooled = connectivityAnalysis.analyze([network(300, 1), network(300, 2)], { order: 1 });
  expectSailsError(() => recordingMeasures(pooled), "INVALID_OPTION", /one recording/);
});
