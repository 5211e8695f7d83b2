import { grangerTest } from "@sails/metrics";
import { butterworth } from "@sails/signal";
import { createRandom } from "@sails/tensor";
import { expectClose, expectSailsError } from "@sails/tooling/testing";
import { connectivityAnalysis } from "../src";

// Quick, simulated forms of the trials behind docs/links.md. Each trouble is tried with the default
// that mends it and with that default turned off, so that the trouble is known to be there.

const noise = (seed, channels, samples, memory = 0.8) =>
  createRandom(seed)
    .normals([channels, samples])
    .toArray()
    .map((row) => {
      let last = row[0];
      return row.map((value) => (last = memory * last + Math.sqrt(1 - memory ** 2) * value));
    });
const plus = (x, y, gain, delay = 0) => x.map((value, t) => value + gain * (y[t - delay] ?? 0));
const adding = (rows, value) => rows.map((row, c) => row.map((x, t) => x + value(c, t)));
const times = (count, make) => Array.from({ length: count }, (_, i) => make(i));

/** Noise that rings at `frequency` cycles per sample. */
function rhythm(seed, samples, frequency, radius) {
  const [row] = noise(seed, 1, samples, 0);
  for (let t = 2; t < samples; t++)
    row[t] +=
      2 * radius * Math.cos(2 * Math.PI * frequency) * row[t - 1] - radius ** 2 * row[t - 2];
  const size = Math.sqrt(row.reduce((sum, value) => sum + value ** 2 / samples, 0));
  return row.map((value) => value / size);
}

function analyze(recording, options = {}) {
  const channels = ["a", "b", "c", "d", "e", "f", "g", "h"].slice(
    0,
    (recording.signal[0][0].length ? recording.signal[0] : recording.signal).length,
  );
  const given = { sampleRate: 250, channels, ...recording };
  return connectivityAnalysis.analyze(given, { alpha: 0.01, ...options });
}
const links = ({ summary }) => summary.edges.map(({ from, to }) => `${from}>${to}`).sort();
const confirmed = ({ summary }) =>
  links({ summary: { edges: summary.edges.filter((edge) => edge.confirmed) } });
const check = ({ summary }, name) => summary.checks.find((each) => each.name === name);
const notes = ({ summary }) => summary.notes.join(" ");

describe("mains hum", () => {
  const hum = (c, t) => (0.5 + 0.2 * Math.sin(t / 700)) * Math.sin(1.2566 * t + 0.7 * c);
  const signal = adding(noise(1, 3, 7500), hum);

  test("is removed, with a note, and takes its links and its peak with it", () => {
    const result = analyze({ signal });
    expect(links(result)).toEqual([]);
    expect(notes(result)).toMatch(/50 Hz.*`keepLineNoise`/);
    const peaks = Object.values(result.summary.peaks).flat();
    expect(peaks.filter(({ frequency }) => Math.abs(frequency - 50) < 2)).toEqual([]);
  });

  test("can be kept, with a caution", () => {
    const result = analyze({ signal }, { keepLineNoise: true });
    expect(links(result).length).toBeGreaterThan(3);
    expect(check(result, "Mains hum").status).toBe("caution");
  });

  test("is gone from sliding windows too", () => {
    const at50 = (options) => {
      const { arrays } = analyze({ signal }, { ...options, order: 8, window: 10, step: 10 });
      return arrays.windowPower.get(1, arrays.windowFrequencies.data.indexOf(50), 0);
    };
    expect(at50({ keepLineNoise: true }) / at50({})).toBeGreaterThan(5);
  });
});

describe("filters", () => {
  const [x, y] = noise(2, 2, 7500);
  const signal = [plus(x, rhythm(3, 7500, 0.04, 0.98), 1), plus(y, x, 0.4, 3)];

  test("`band` limits what is shown, and the links are tested before any low-pass", () => {
    const result = analyze({ signal }, { band: [1, 30] });
    expect(confirmed(result)).toEqual(["a>b"]);
    expect(result.arrays.frequencies.data.at(-1)).toBe(30);
    expectClose(result.arrays.pValues, analyze({ signal }, { band: [1, Infinity] }).arrays.pValues);
    expect(check(result, "Filtering")).toBeUndefined();
  });

  test("a file that was filtered beforehand is recognized, and has no peak in its stop band", () => {
    const filtered = butterworth(signal, { sampleRate: 250, high: 40 }).toArray();
    const result = analyze({ signal: adding(filtered, (c, t) => 1e-3 * [y, x][c].at(-t)) });
    expect(check(result, "Filtering")).toMatchObject({ value: "filtered beforehand" });
    const { peaks, edges, modes, passBand } = result.summary;
    expect(Math.abs(passBand.high - 40)).toBeLessThan(6);
    const named = [...Object.values(peaks).flat(), ...modes].map(({ frequency }) => frequency);
    named.push(...edges.map(({ peakFrequency }) => peakFrequency));
    expect(named.filter((frequency) => frequency > passBand.high)).toEqual([]);
  });

  test("a link that only rises toward an end of the axis has no peak", () => {
    const plain = { signal: [x, plus(y, x, 0.4, 1)] };
    expect(analyze(plain).summary.edges[0].peakFrequency).toBeNaN();
    expect(analyze(plain, { allPeaks: true }).summary.edges[0].peakFrequency).not.toBeNaN();
  });
});

describe("at 2,000 Hz", () => {
  const [x, y] = noise(4, 2, 40000, 0.88);
  const source = plus(x, rhythm(5, 40000, 0.005, 0.998), 1);
  const recording = { signal: [source, plus(y, source, 0.8, 48)], sampleRate: 2000 };

  test("finds a link delayed 24 ms and a 10 Hz rhythm, with windows on the recording's clock", () => {
    const result = analyze(recording, { window: 5, step: 5 });
    expect(result.summary).toMatchObject({ sampleRate: 250, recordingSampleRate: 2000 });
    expect(confirmed(result)).toEqual(["a>b"]);
    expect(Math.abs(result.summary.modes[0].frequency - 10)).toBeLessThan(0.7);
    expectClose(result.arrays.windowTimes, [2.5, 7.5, 12.5, 17.5], 1e-3);
  });

  test("the rate can be kept, with a caution, or be any other", () => {
    const kept = analyze(recording, { keepSampleRate: true });
    expect([kept.summary.sampleRate, check(kept, "Time span").status]).toEqual([2000, "caution"]);
    const odd = analyze({ ...recording, sampleRate: 600.614990234375 }, { resample: 200 });
    expect([odd.summary.sampleRate, confirmed(odd)]).toEqual([200, ["a>b"]]);
  });
});

describe("epochs", () => {
  const bump = (c, t) => 3 * Math.exp(-(((t - 50 - 4 * c) / 4) ** 2));

  test("each condition loses its own evoked response", () => {
    const events = times(60, (i) => ({ label: i % 2 ? "up" : "down", sample: 200 * i }));
    const signal = adding(
      noise(6, 2, 12000),
      (c, t) => (t % 400 < 200 ? 1 : -1) * bump(c, t % 200),
    );
    const options = { epochs: ["up", "down"], epochWindow: [0, 0.6] };
    expect(links(analyze({ signal, events }, options))).toEqual([]);
    const kept = analyze({ signal, events }, { ...options, keepEvoked: true });
    expect(links(kept)).toContain("a>b");
    expect(check(kept, "Evoked response").status).toBe("caution");
  });

  test("so do the epochs that a file holds", () => {
    const signal = times(60, (i) => adding(noise(i, 2, 150), bump));
    expect(links(analyze({ signal }))).toEqual([]);
    expect(links(analyze({ signal }, { keepEvoked: true }))).toContain("a>b");
  });

  test("each trial loses its own offset", () => {
    const [offsets] = noise(7, 1, 40, 0);
    const signal = times(40, (i) => adding(noise(i, 2, 200 + i, 0.3), () => 2 * offsets[i]));
    expect(links(analyze({ signal }))).toEqual([]);
    expect(links(analyze({ signal }, { keepOffsets: true }))).toEqual(["a>b", "b>a"]);
  });
});

describe("three depth channels that share a 7 Hz reference", () => {
  const reference = rhythm(8, 10000, 7 / 250, 0.98);
  const signal = noise(9, 3, 10000).map((row) => plus(row, reference, 1));

  test("get a caution, and no direction", () => {
    const result = analyze({ signal });
    expect(links(result).length).toBeGreaterThan(3);
    expect(confirmed(result)).toEqual([]);
    expect(check(result, "Zero-lag correlation")).toMatchObject({
      status: "caution",
      explanation: expect.stringContaining("`reference`"),
    });
    expect(result.summary.findings.join(" ")).toMatch(/No link has a direction.*may run both ways/);
  });

  test.each([
    ["average", 2],
    [["c"], 2],
    [["a-b", "b-c"], 2],
  ])("lose the rhythm under the reference %j", (choice, count) => {
    const { summary } = analyze({ signal }, { reference: choice });
    expect(summary.channels).toHaveLength(count);
    expect(summary.findings[0]).toBe("No channel's spectrum has a clear peak.");
  });

  test("a reference that names no channel is refused", () => {
    expectSailsError(() => analyze({ signal }, { reference: ["a-z"] }), "INVALID_OPTION", /a-z/);
  });
});

test("at the rate of fMRI, the findings speak of hemodynamic delays", () => {
  const [x, y] = noise(10, 2, 1200);
  const bold = { signal: [x, plus(y, x, 0.6, 1)], sampleRate: 1 / 0.72 };
  const result = analyze(bold);
  expect(check(result, "Hemodynamic delays").status).toBe("caution");
  expect(result.summary.findings.join(" ")).toMatch(/a → b.*Hemodynamic delays differ by region/);
  expect(analyze(bold, { skipReversal: true }).summary.findings.join(" ")).not.toContain("→");
});

test("with every remedy turned off, the p-values are the plain F test's", () => {
  const signal = times(6, (i) => adding(noise(i, 3, 2000), (c, t) => i + Math.sin(0.3142 * t + c)));
  const { arrays, summary } = analyze(
    { signal, sampleRate: 1000 },
    {
      test: "f",
      skipReversal: true,
      keepLineNoise: true,
      keepSampleRate: true,
      keepEvoked: true,
      keepOffsets: true,
    },
  );
  expectClose(arrays.pValues, grangerTest(signal, { order: summary.order }).pValues, 1e-9);
  expect(summary.edges.filter((edge) => "confirmed" in edge)).toEqual([]);
});

describe("the cause is named rightly", () => {
  test("30 samples of white noise are too few, and not nearly unstable", () => {
    for (let seed = 0; seed < 10; seed++) {
      const result = analyze({ signal: noise(seed, 8, 30, 0) });
      expect(check(result, "Stability").status).toBe("good");
      expect(check(result, "Samples per parameter").status).not.toBe("good");
    }
  });

  test("a delayed copy has no noise, and is not unstable", () => {
    const [x, y] = noise(11, 2, 1003);
    const { summary } = analyze({ signal: [x.slice(3), y.slice(3), x.slice(0, -3)] });
    expect([summary.stable, summary.edges]).toEqual([true, []]);
    expect(summary.warnings.join(" ")).toMatch(/delayed copy/);
    expect(summary.warnings.join(" ")).not.toMatch(/unstable/);
  });

  test("values near 1e160 are too large", () => {
    const signal = noise(12, 2, 500).map((row) => row.map((value) => 1e160 * value));
    expectSailsError(() => analyze({ signal }), "INVALID_DATA", /large/);
  });
});
