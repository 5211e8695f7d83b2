import { expectSailsError } from "@sails/tooling/testing";
import {
  plotChannelSpectra,
  plotMetricSummary,
  plotNetwork,
  plotPoles,
  plotSpectrumGrid,
  plotTimeFrequencyGrid,
  scalpPosition,
  seriesColor,
} from "../src";
import { frameOf, list, numberOf, runsOf, select, texts } from "./reading";

const frequencies = [1, 2, 3];
const channels = ["a", "b", "c"];
/** Only the link from a to c, at 2 Hz. */
const oneLink = list(3, (bin) =>
  list(3, (to) => list(3, (from) => Number(bin === 1 && to === 2 && from === 0))),
);

const label = (svg, content) => select(svg, "text").find((node) => node.textContent === content);
const curves = (svg) => select(svg, '[aria-label="line"] path').map(runsOf);
const centers = (svg) =>
  select(svg, '[aria-label="dot"] circle').map((dot) => [numberOf(dot, "cx"), numberOf(dot, "cy")]);
const distance = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);

describe("plotSpectrumGrid", () => {
  test("draws a link in its source's column and its target's row", () => {
    const svg = plotSpectrumGrid(oneLink, { frequencies, channels });
    const [panels] = curves(svg);
    const peaked = panels.filter((points) => points[1][1] < points[0][1]);
    expect([panels.length, peaked.length]).toEqual([6, 1]);
    expect(peaked[0][1][0]).toBeCloseTo(numberOf(label(svg, "from a"), "x"), 1);
    expect(peaked[0][0][1]).toBe(Math.max(...panels.map((points) => points[0][1])));
  });

  test.each([
    [{ triangle: "upper" }, 3],
    [{ triangle: "lower", diagonal: true }, 6],
    [{ diagonal: true }, 9],
    [{ select: [2, 0] }, 2],
  ])("with %j has %i panels", (options, count) => {
    expect(curves(plotSpectrumGrid(oneLink, { frequencies, ...options }))[0]).toHaveLength(count);
  });

  test("heads only the rows and columns that a triangle fills", () => {
    const svg = plotSpectrumGrid(oneLink, { frequencies, channels, triangle: "lower" });
    expect(texts(svg).filter((text) => /^(from|to) /.test(text))).toEqual([
      "from a",
      "to b",
      "from b",
      "to c",
    ]);
  });

  test("overlays series, and thresholds of both signs", () => {
    const series = [
      { values: oneLink, name: "True" },
      { values: oneLink, name: "Fitted" },
    ];
    const svg = plotSpectrumGrid(series, { frequencies, thresholds: 0.5, twoSided: true });
    const [zero, , upper, lower] = curves(svg).map((panels) => panels[0][0][1]);
    expect(upper).toBeLessThan(zero);
    expect(zero - upper).toBeCloseTo(lower - zero, 1);
    expect(texts(svg)).toEqual(expect.arrayContaining(["True", "Fitted", "Threshold"]));
  });
});

test("plotTimeFrequencyGrid colors the right window, frequency and pair", () => {
  const quiet = list(3, () => list(3, () => [0, 0, 0]));
  const svg = plotTimeFrequencyGrid([quiet, oneLink], { times: [0, 1], frequencies, channels });
  const cells = select(svg, "[shape-rendering] rect");
  const bright = cells.filter((cell) => cell.getAttribute("fill") === "rgb(253,231,37)");
  expect([cells.length, bright.length]).toEqual([36, 1]);
  expect(numberOf(bright[0], "x")).toBeCloseTo(numberOf(label(svg, "from a"), "x"), 1);
  expect(cells.filter((cell) => numberOf(cell, "y") > numberOf(bright[0], "y"))).toHaveLength(4);
});

test.each(["panels", "overlay"])(
  "plotChannelSpectra takes the diagonal of a matrix (%s)",
  (layout) => {
    const diagonal = list(3, (bin) => list(3, (channel) => 1 + bin * channel));
    const matrices = diagonal.map((row) =>
      list(3, (to) => list(3, (from) => (to === from ? row[to] : 99))),
    );
    const options = { frequencies, channels, layout };
    expect(plotChannelSpectra(matrices, options)).toBe(plotChannelSpectra(diagonal, options));
    expect(curves(plotChannelSpectra(diagonal, options)).flat()).toHaveLength(3);
  },
);

test("a long curve in a panel is thinned, and keeps its spike and its gap", () => {
  const values = list(2000, (i) => [i === 500 ? 1 : i === 1500 ? NaN : 0]);
  const [runs] = curves(plotChannelSpectra(values, { frequencies: list(2000, (i) => i) }));
  expect(runs.map((run) => run.length)).toEqual([5, 2]);
});

test("plotMetricSummary shows the strongest frequency, or the nearest to the one asked for", () => {
  expect(texts(plotMetricSummary(oneLink, { frequencies }))).toContain("Links at 2 Hz");
  expect(texts(plotMetricSummary(oneLink, { frequencies, frequency: 2.8 }))).toContain(
    "Links at 3 Hz",
  );
});

describe("plotPoles", () => {
  const decomposition = {
    sampleRate: 100,
    modes: [{ pole: { re: 0, im: 0.9 } }, { pole: { re: 1.1, im: 0 } }],
  };

  test("mirrors a pair, and marks an unstable pole", () => {
    const svg = plotPoles(decomposition);
    const { x, y, width, height } = frameOf(svg);
    const [upper, lower, real] = centers(svg);
    const middle = [x + width / 2, y + height / 2];
    expect(distance(upper, lower) / distance(real, middle)).toBeCloseTo(1.8 / 1.1, 3);
    expect(select(svg, `[aria-label="dot"] [fill="${seriesColor(5)}"]`)).toHaveLength(1);
  });

  test("places a quarter turn at a quarter of the sample rate", () => {
    const svg = plotPoles(
      { re: [0, 0], im: [0.9, -0.9] },
      { view: "eigenspectrum", sampleRate: 100 },
    );
    const { x, width } = frameOf(svg);
    expect(centers(svg)).toEqual([[expect.closeTo(x + width / 2, 1), expect.any(Number)]]);
  });
});

describe("plotNetwork", () => {
  const arrows = (svg) => select(svg, '[aria-label="arrow"] path');

  test("points from the source to the target", () => {
    const svg = plotNetwork(oneLink[1], { channels });
    const [tail, tip] = /^M([\d.,]+)A.* ([\d.,]+)M/
      .exec(arrows(svg)[0].getAttribute("d"))
      .slice(1)
      .map((point) => point.split(",").map(Number));
    const [a, , c] = centers(svg);
    expect(Math.max(distance(tail, a), distance(tip, c))).toBeLessThan(10);
  });

  test("limits the links", () => {
    const full = [
      [9, 1, 2],
      [3, 9, 4],
      [5, NaN, 9],
    ];
    const counts = [{}, { threshold: 3 }, { maxLinks: 1 }, { directed: false }].map(
      (options) => arrows(plotNetwork(full, options)).length,
    );
    expect(counts).toEqual([5, 2, 1, 3]);
  });

  test("puts a few close electrodes on a circle, where arrows have room", () => {
    const [first, second] = centers(plotNetwork(oneLink[1], { channels: ["O1", "Oz", "O2"] }));
    expect(distance(first, second)).toBeGreaterThan(150);
  });

  test("keeps a label off the side that an arrow comes from", () => {
    const positions = [
      [0, 1],
      [1, 0],
      [0, -1],
    ];
    const svg = plotNetwork(oneLink[1], { channels, positions });
    const y = Number(/,([\d.]+)\)/.exec(label(svg, "c").getAttribute("transform"))[1]);
    expect(y).toBeGreaterThan(centers(svg)[2][1]);
  });

  test("puts electrodes on a head", () => {
    const [left, right, back] = centers(plotNetwork(oneLink[1], { channels: ["C3", "C4", "Oz"] }));
    expect([left[0] < back[0], back[0] < right[0], back[1] > left[1]]).toEqual([true, true, true]);
  });
});

test("scalpPosition knows the spellings of an electrode, and nothing else", () => {
  expect(["t7..", "EEG T3-Ref", "T7"].map(scalpPosition)).toEqual(
    list(3, () => [-0.8, expect.closeTo(0)]),
  );
  expect(["ch1", "x1", "O7", "LPCC", ""].map(scalpPosition)).toEqual(list(5, () => undefined));
});

test.each([
  [() => plotSpectrumGrid(oneLink, { frequencies: [1] }), "INVALID_SHAPE", /frequencies/],
  [() => plotSpectrumGrid(oneLink, { frequencies, select: [3] }), "INVALID_OPTION", /select\[0\]/],
  [() => plotNetwork(oneLink), "INVALID_SHAPE", /channels, channels/],
  [() => plotPoles({ re: [0], im: [0] }, { view: "circle" }), "INVALID_OPTION", /unit-circle/],
])("bad input %# is named", (action, code, message) => {
  expectSailsError(action, code, message);
});
