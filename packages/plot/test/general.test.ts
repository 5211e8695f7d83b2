import { expectSailsError } from "@sails/tooling/testing";
import fc from "fast-check";
import { arrangeFigures, plotBars, plotHeatMap, plotLines, plotMatrix, seriesColor } from "../src";
import { formatTick, ticks } from "../src/figure/ticks";
import { frameOf, list, numberOf, pixelsOf, runsOf, select, texts } from "./reading";

const curve = (svg) => runsOf(select(svg, '[aria-label="line"] path')[0]);

describe("plotLines", () => {
  test("puts each point where the axes say", () => {
    const svg = plotLines([{ x: [0, 5, 10], values: [1, 10, 100] }], {
      yScale: "log",
      yDomain: [1, 100],
    });
    const { x, y, width, height } = frameOf(svg);
    expect(curve(svg)).toEqual([
      [
        [x, y + height],
        [x + width / 2, y + height / 2],
        [x + width, y],
      ],
    ]);
  });

  test("labels every tick of a log axis", () => {
    const svg = plotLines([{ values: [0.01, 1] }], { yScale: "log", height: 400 });
    expect(texts(svg)).toEqual(expect.arrayContaining(["0.02", "0.05", "0.5"]));
  });

  test("breaks a line at NaN, and at values that a log axis cannot show", () => {
    expect(curve(plotLines([{ values: [1, 2, NaN, 3, 4] }]))).toHaveLength(2);
    expect(curve(plotLines([{ values: [1, 2, -1, 3, 4] }], { yScale: "log" }))).toHaveLength(2);
  });

  test("keeps a one-sample spike among a million samples, in a small file", () => {
    const values = new Float64Array(1e6);
    values[750_001] = 1;
    const svg = plotLines([{ values }], { yDomain: [0, 1] });
    const { x, y, width } = frameOf(svg);
    const spike = curve(svg)
      .flat()
      .filter((point) => point[1] === y);
    expect(spike).toEqual([[expect.closeTo(x + 0.75 * width, 1), y]]);
    expect(svg.length).toBeLessThan(40_000);
  });

  test("draws the same shape in any unit", () => {
    const shape = (scale) =>
      curve(
        plotLines([{ values: [1, 3, 2].map((value) => value * scale) }], {
          yDomain: [0, 4 * scale],
        }),
      );
    expect(shape(1e-13)).toEqual(shape(1));
    expect(texts(plotLines([{ values: [0, 4e-13] }]))).toContain("2e−13");
  });

  test("shades intervals, and lists each name once", () => {
    const intervals = [
      { start: 0, end: 5, name: "Flagged" },
      { start: 9, end: 9, name: "Flagged" },
      { start: 20, end: 30 },
    ];
    const svg = plotLines([{ x: [0, 10], values: [0, 1] }], { intervals });
    const shade = select(svg, `path[fill="${seriesColor(5)}"]`)[0].getAttribute("d");
    expect(shade.match(/h\d+/g)).toEqual([`h${frameOf(svg).width / 2}`, "h1"]);
    expect(texts(svg).filter((text) => text === "Flagged")).toHaveLength(1);
  });

  test("gives finite coordinates for any numbers", () => {
    const value = fc.oneof(fc.double(), fc.constantFrom(0, NaN, Infinity));
    fc.assert(
      fc.property(
        fc.array(value, { maxLength: 6 }),
        fc.constantFrom("linear", "log"),
        (values, yScale) => {
          expect(plotLines([{ values }], { yScale })).not.toMatch(/NaN|Infinity|undefined/);
        },
      ),
      { numRuns: 60 },
    );
  });
});

describe("plotHeatMap", () => {
  test("embeds a large map as a valid PNG with the first row at the bottom", () => {
    const svg = plotHeatMap(list(40, (row) => list(5000, (column) => (column < 2500 ? row : NaN))));
    const { width, height, level } = pixelsOf(select(svg, "image")[0]);
    expect([level(0, height - 1), level(0, 0), level(width - 1, 0)]).toEqual([0, 254, 255]);
    expect(svg.length).toBeLessThan(20_000);
  });

  test("averages the cells that share a pixel", () => {
    const svg = plotHeatMap([list(200_000, (i) => i % 2)]);
    expect(Math.abs(pixelsOf(select(svg, "image")[0]).level(100, 10) - 127)).toBeLessThanOrEqual(1);
  });

  test("gives log-spaced rows equal heights on a log axis", () => {
    const svg = plotHeatMap([[1], [2], [3]], { y: [1, 10, 100], yScale: "log" });
    const heights = select(svg, "[shape-rendering] rect").map((cell) => numberOf(cell, "height"));
    expect(heights).toEqual(list(3, () => expect.closeTo(frameOf(svg).height / 3, 1)));
  });
});

test("plotMatrix draws row 0 on top, and centers diverging colors on zero", () => {
  const svg = plotMatrix(
    [
      [0, 3],
      [-1, 0],
    ],
    { rowLabels: ["a", "b"], colorScheme: "diverging" },
  );
  const cells = select(svg, "[shape-rendering] rect");
  const [zero, high, low] = cells.map((cell) =>
    cell.getAttribute("fill").match(/\d+/g).map(Number),
  );
  expect(Math.min(...zero)).toBeGreaterThan(230);
  expect([high[0] > high[2], low[0] < low[2]]).toEqual([true, true]);
  expect(numberOf(cells[1], "y")).toBeLessThan(numberOf(cells[2], "y"));
  expect(texts(svg)).toEqual(expect.arrayContaining(["a", "b", "3", "−1"]));
});

test("plotBars draws heights in proportion, and no bar for NaN", () => {
  const bars = select(plotBars([{ values: [1, NaN, -3] }]), '[aria-label="rect"] rect');
  expect(bars).toHaveLength(2);
  expect(numberOf(bars[1], "height") / numberOf(bars[0], "height")).toBeCloseTo(3, 2);
});

test("arrangeFigures lays panels out row by row", () => {
  const panel = plotLines([{ values: [0, 1] }], { width: 200, height: 100 });
  expect(arrangeFigures([panel, panel, panel], { columns: 2 })).toMatch(
    /^<svg [^>]*width="408" height="208"/,
  );
});

test("names stay text, and the SVG stays well-formed", () => {
  const name = '<b a="1">&amp;\0';
  const figures = [
    plotLines([{ values: [1, 2], name }], { title: name, xLabel: name, yLabel: name }),
    plotMatrix([[1]], { rowLabels: [name], colorLabel: name, xLabel: name }),
    plotBars([{ values: [1] }], { categories: [name] }),
  ];
  for (const svg of figures) {
    expect(svg).not.toMatch(/<b |&(?!amp;|lt;|gt;|quot;)|\0/);
    expect(texts(svg)).toContain('<b a="1">&amp;\ufffd');
  }
});

test("a figure does not depend on those drawn before it, and different ones share no identifier", () => {
  const draw = (last) => plotLines([{ values: [0, 1, last] }]);
  expect(draw(2)).toBe(draw(2));
  expect(select(draw(2), "[id]")[0].id).not.toBe(select(draw(5), "[id]")[0].id);
});

test("ticks lie inside their domain and have distinct labels", () => {
  const size = fc.double({ min: -30, max: 30, noNaN: true }).map((power) => 10 ** power);
  const ratio = fc.double({ min: -5, max: 12, noNaN: true }).map((power) => 1 + 10 ** power);
  fc.assert(
    fc.property(size, ratio, fc.constantFrom("linear", "log"), (low, factor, scale) => {
      const found = ticks([low, low * factor], scale, 5);
      expect(found.length).toBeGreaterThanOrEqual(2);
      expect(found.length).toBeLessThanOrEqual(9);
      expect(new Set(found.map(formatTick)).size).toBe(found.length);
      expect(found.at(-1)).toBeLessThanOrEqual(low * factor * (1 + 1e-6));
    }),
  );
});

test.each([
  [() => plotLines([]), "INVALID_OPTION", /at least one/],
  [() => plotLines([{ values: [1, 2], x: [1] }]), "INVALID_SHAPE", /x of series\[0\]/],
  [() => plotLines([{ values: [1] }], { xlabel: "t" }), "INVALID_OPTION", /xLabel/],
  [
    () => plotLines([{ values: [1] }], { yScale: "log", yDomain: [0, 1] }),
    "INVALID_OPTION",
    /yDomain\[0\]/,
  ],
  [() => plotHeatMap([[1, 2]], { x: [2, 1] }), "INVALID_OPTION", /must rise/],
  [() => plotMatrix([[1, 2]], { columnLabels: ["a"] }), "INVALID_SHAPE", /2 names/],
  [() => arrangeFigures(["<p>"]), "INVALID_OPTION", /not a figure/],
])("bad input %# is named", (action, code, message) => {
  expectSailsError(action, code, message);
});
