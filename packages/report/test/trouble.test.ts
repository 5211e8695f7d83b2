// The table "Difficult data" of docs/conventions.md, for every analysis that a row applies to.
import { createRandom } from "@sails/tensor";
import { expectClose, expectSailsError } from "@sails/tooling/testing";
import {
  connectivityAnalysis,
  encodeResult,
  ssmAnalysis,
  statesAnalysis,
  waveletAnalysis,
} from "../src";
import { mapped, network, withChannel } from "./recordings";

const clean = network(600);
const sum = (values) => values.reduce((total, value) => total + value, 0);
const notes = ({ summary }) => summary.notes.join("\n");
const spans = ({ summary }) => summary.recordings[0].segments.map(({ start, end }) => [start, end]);
const known = (values) => Array.from(values).filter((value) => value >= 0);

/** `scaleFree` picks results that no unit or offset changes; `finite`, those that must be numbers. */
const ANALYSES = {
  connectivity: {
    analysis: connectivityAnalysis,
    options: { order: 3, frequencyStep: 2 },
    scaleFree: ({ arrays }) => [
      arrays.coherence,
      arrays.generalizedPdc,
      arrays.strengths,
      arrays.modePoles.abs(),
    ],
    finite: ({ arrays }) => [arrays.powerSpectrum, arrays.dtf, arrays.pValues],
    tooMuch: [{ order: 30 }, /largest order|order.* at most|up to order/i],
  },
  wavelet: {
    analysis: waveletAnalysis,
    options: { frequencies: [5, 10, 20] },
    scaleFree: ({ arrays: { meanPower } }) => [
      meanPower.toArray()[0].map((row) => row.map((power) => power / sum(row))),
    ],
    finite: ({ arrays }) => [arrays.meanPower],
    tooMuch: [{}, /Hz/],
  },
  states: {
    analysis: statesAnalysis,
    options: { states: 2, embeddings: 1, restarts: 1, trialIterations: 2, maxIterations: 4 },
    scaleFree: ({ arrays }) => [Array.from(arrays.path.data), arrays.transitionMatrix],
    finite: ({ arrays }) => [
      arrays.transitionMatrix,
      arrays.channelPower,
      arrays.fractionalOccupancy,
    ],
    tooMuch: [{ states: 50 }, /states/],
  },
  ssm: {
    analysis: ssmAnalysis,
    options: { states: 2, horizon: 4, maxIterations: 2 },
    scaleFree: ({ summary }) => [
      summary.poles.flatMap(({ magnitude, frequency }) => [magnitude, frequency]),
    ],
    finite: ({ arrays }) => [arrays.loadings, arrays.modelPower, arrays.explained],
    tooMuch: [{ states: 50, horizon: undefined }, /states/],
  },
};

function run(name, recording, options = {}) {
  return ANALYSES[name].analysis.analyze(recording, { ...ANALYSES[name].options, ...options });
}

function page(name, result) {
  return ANALYSES[name].analysis.render(result);
}

describe.each(Object.keys(ANALYSES))("%s", (name) => {
  const { analysis, scaleFree, finite, tooMuch } = ANALYSES[name];
  let expected;
  const expectAsClean = (result, tolerance) => {
    expected ??= scaleFree(run(name, clean));
    scaleFree(result).forEach((values, i) => expectClose(values, expected[i], tolerance));
  };
  const expectFinite = (result) => {
    for (const { data } of finite(result)) expect(data.every(Number.isFinite)).toBe(true);
    expect(result.summary.findings.join()).not.toMatch(/NaN|undefined|Infinity/);
  };

  test.each([
    ["volts", (value) => value * 1e-6],
    ["tesla", (value) => value * 1e-13],
    ["channels on different scales", (value, channel) => value * 1e3 ** (channel - 3)],
    ["large offsets", (value, channel) => value + 6e4 * (channel + 1)],
  ])("gives the same scale-free results for %s", (_, change) => {
    expectAsClean(run(name, mapped(clean, change)), 1e-6);
  });

  test("drops a flat channel", () => {
    const result = run(
      name,
      withChannel(clean, "dead", () => 2),
    );
    expect(notes(result)).toMatch(/Dropped dead, which is flat/);
    expectAsClean(result, 1e-9);
  });

  const column = (t) => clean.signal.map((row) => row[t]);
  const [pattern, filter] = [
    [1, 2, -1, 0.5, 3],
    [0.5, 0.25, 0.5, 1, 0],
  ];
  test.each([
    ["an average reference", 4, mapped(clean, (value, _, t) => value - sum(column(t)) / 5)],
    [
      "a removed component",
      4,
      mapped(
        clean,
        (value, channel, t) =>
          value - pattern[channel] * sum(column(t).map((x, i) => x * filter[i])),
      ),
    ],
    ["a duplicated channel", 5, withChannel(clean, "copy", (values) => values[1])],
  ])("after %s in float32, keeps all the channels that it can", (_, rank, recording) => {
    const result = run(name, mapped(recording, Math.fround));
    // Wavelets take each channel on its own.
    const kept = name === "wavelet" ? recording.channels.length : rank;
    expect(result.summary.channels).toHaveLength(kept);
    expect(/Dropped \w+, which is predictable/.test(notes(result))).toBe(name !== "wavelet");
    expectFinite(result);
  });

  test("works around NaN and infinite samples", () => {
    const result = run(
      name,
      mapped(clean, (value, channel, t) =>
        channel !== 1 ? value : t === 200 ? NaN : t === 400 ? Infinity : value,
      ),
    );
    expect(notes(result)).toMatch(/NaN or infinite/);
    // The Kalman filter takes them as missing, and states are decoded through short gaps.
    expect(spans(result)).toEqual(
      name === "ssm" || name === "states"
        ? [[0, 600]]
        : [
            [0, 200],
            [201, 400],
            [401, 600],
          ],
    );
    expectFinite(result);
  });

  test("trims zero padding", () => {
    const result = run(name, {
      ...clean,
      signal: clean.signal.map((row) => [...row, ...Array(80).fill(0)]),
    });
    expect(notes(result)).toMatch(/Trimmed 80 samples \(1 s\) of zero padding/);
    const whole = run(name, clean);
    finite(result).forEach((values, i) => expectClose(values, finite(whole)[i], 1e-9));
  });

  test("cuts out a flat stretch", () => {
    const result = run(
      name,
      mapped(clean, (value, channel, t) => (t >= 280 && t < 340 ? channel : value)),
    );
    expect(spans(result)).toEqual([
      [0, 280],
      [340, 600],
    ]);
    expectFinite(result);
  });

  test("flags a sample at 1,000 SD, and leaves it out on request", () => {
    const glitch = mapped(clean, (value, channel, t) =>
      channel === 2 && t === 300 ? 2000 : value,
    );
    const [kept, rejected] = [false, true].map((rejectArtifacts) =>
      run(name, glitch, { rejectArtifacts }),
    );
    expect(kept.summary.checks).toContainEqual(
      expect.objectContaining({ name: "Artifacts", status: "bad" }),
    );
    expect(kept.summary.warnings.join()).toMatch(/most of the variance of c,/);
    expect(spans(rejected)).toEqual([
      [0, 292],
      [309, 600],
    ]);
    [kept, rejected].forEach(expectFinite);
  });

  test("finds the orientation of samples by channels", () => {
    const result = run(name, { ...clean, signal: clean.signal[0].map((_, t) => column(t)) });
    expect(notes(result)).toMatch(/samples by channels/);
    expectAsClean(result, 1e-12);
  });

  test("says what fits in too few samples", () => {
    const short = { ...clean, signal: clean.signal.map((row) => row.slice(0, 40)) };
    expectSailsError(() => run(name, short, tooMuch[0]), "TOO_FEW_SAMPLES", tooMuch[1]);
  });

  test("refuses a band above the Nyquist frequency, with the usable range", () => {
    expectSailsError(
      () => run(name, clean, { band: [1, 45] }),
      "INVALID_OPTION",
      /between 0 and .* 40 Hz/,
    );
  });

  test("keeps names as text in HTML, SVG and CSV", () => {
    const channels = [
      "<script>x</script>",
      '=SUM(A1,"b")',
      "__proto__",
      "</svg><i>",
      "a&amp;`seed`",
    ];
    const events = [100, 250, 400].map((sample) => ({ label: "<i>go", sample, duration: 1 }));
    const result = run(name, { ...clean, channels, events, name: "<i>file" });
    const {
      "report.html": html,
      "summary.json": json,
      ...others
    } = encodeResult(analysis, result, { csv: true });
    expect(html).not.toMatch(/<script|<i>|a&amp;`/);
    expect(html).toContain("&lt;i&gt;file");
    expect(html).toMatch(/<(text|tspan)[^>]*>[^<]*&lt;script&gt;/);
    expect(JSON.parse(json).channels).toEqual(channels);
    const csv = Object.values(others)
      .filter((file) => typeof file === "string")
      .join("\n");
    expect(csv).toContain(`"'=SUM(A1,""b"")"`);
    expect(csv).not.toMatch(/(^|,)"?=SUM/m);
  });
});

describe.each(["connectivity", "ssm"])("%s warns at the top of the report", (name) => {
  const steps = createRandom(3).normals([2, 600]).toArray();
  test.each([
    ["a random walk", steps.map((row) => row.map((_, t) => sum(row.slice(0, t + 1))))],
    [
      "pure sines",
      [7, 13].map((frequency) =>
        steps[0].map((_, t) => Math.sin((2 * Math.PI * frequency * t) / 80)),
      ),
    ],
  ])("of %s", (_, signal) => {
    const result = run(name, { signal, sampleRate: 80 }, name === "ssm" ? { states: 4 } : {});
    expect(page(name, result)).toMatch(
      /class="warning">[^]*?(unstable|not stable|decay)[^]*id="findings"/,
    );
  });
});

test("states reports a state that the data do not hold, and still decodes", () => {
  const levels = createRandom(1)
    .normals([2, 400])
    .toArray()
    .map((row) => row.map((noise, t) => noise + 12 * (Math.floor(t / 100) % 2)));
  const result = run(
    "states",
    { signal: levels, sampleRate: 80 },
    { states: 8, maxIterations: 40 },
  );
  const visited = new Set(known(result.arrays.path.data));
  expect(known(result.arrays.path.data)).toHaveLength(400);
  expect(visited.size).toBeLessThan(8);
  expect(
    [
      ...result.summary.warnings,
      ...result.summary.notes,
      ...result.summary.checks.map(({ explanation }) => explanation),
    ].join(),
  ).toMatch(/empty|never visited|no samples/i);
});

test("ssm fits more states than the data hold", () => {
  const result = run(
    "ssm",
    { ...clean, signal: clean.signal.slice(0, 1), channels: ["a"] },
    { states: 8, horizon: 10 },
  );
  expect(result.arrays.latents.data.every(Number.isFinite)).toBe(true);
  expect(result.summary.poles).toContainEqual(
    expect.objectContaining({ frequency: expect.closeTo(10, 0) }),
  );
});

test.each([
  ["connectivity", { maxFrequency: 50 }, "INVALID_OPTION", /at most 40/],
  ["wavelet", { frequencies: [50] }, "INVALID_OPTION", /below 40/],
  ["wavelet", { frequencies: [0.1] }, "TOO_FEW_SAMPLES", /from [\d.]+ /],
])("%s with %j gives the usable range", (name, options, code, message) => {
  expectSailsError(() => run(name, clean, options), code, message);
});

test.each(["connectivity", "wavelet"])(
  "%s at 10 Hz does not depend on the other frequencies",
  (name) => {
    const other =
      name === "wavelet" ? { frequencies: [10, 31] } : { frequencyStep: 0.5, maxFrequency: 12 };
    const [first, second] = [{}, other].map((options) => {
      const { frequencies, meanPower, dtf } = run(name, clean, options).arrays;
      const bin = frequencies.data.indexOf(10);
      return dtf ? dtf.pick(bin) : meanPower.toArray()[0].map((row) => row[bin]);
    });
    expectClose(first, second, 1e-9);
  },
);

describe("a result too large for memory is refused, with its size and a remedy", () => {
  const wide = { signal: createRandom(1).normals([8, 16_000]), sampleRate: 80 };
  test.each([
    ["connectivity", { frequencyStep: 1e-9 }, /frequencyStep/],
    ["connectivity", { window: 10, step: 0.0125 }, /step/],
    [
      "wavelet",
      { frequencies: undefined, frequencyStep: 0.02, decimation: 1 },
      /decimation|frequenc/,
    ],
    ["states", { embeddings: 801 }, /embeddings/],
    ["ssm", { states: 3000, horizon: undefined }, /states|horizon/],
  ])("%s with %j", (name, options, remedy) => {
    const limit = process.env.SAILS_MAX_BYTES;
    process.env.SAILS_MAX_BYTES = "1e8";
    try {
      const { message } = expectSailsError(() => run(name, wide, options), "TOO_LARGE", remedy);
      expect(message).toMatch(/needs [\d.]+ [MG]B/);
    } finally {
      if (limit === undefined) delete process.env.SAILS_MAX_BYTES;
      else process.env.SAILS_MAX_BYTES = limit;
    }
  });
});
