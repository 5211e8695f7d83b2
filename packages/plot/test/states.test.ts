import { expectSailsError } from "@sails/tooling/testing";
import { plotScalpMaps, plotStateCourse, seriesColor } from "../src";

const layer = (svg, state) =>
  new RegExp(`<path d="([^"]*)" fill="${seriesColor(state)}"`).exec(svg)[1];

describe("plotStateCourse", () => {
  test("stacks each state on those before it, and leaves unknown samples blank", () => {
    const svg = plotStateCourse([0, 1, -1, 0], { width: 478, height: 146 });
    expect(layer(svg, 0)).toBe("M60,108H60v-100H160v100H360v-100H460v100z");
    expect(layer(svg, 1)).toBe("M60,108H60v-100H260v100H360v-100H460v100z");
    const table = [
      [1, 0],
      [0, 1],
      [NaN, NaN],
      [1, 0],
    ];
    expect(plotStateCourse(table, { width: 478, height: 146 })).toBe(svg);
  });

  test("shows a long course as its occupancy, in a small file", () => {
    const path = Int32Array.from({ length: 400_000 }, (_, t) => Number(t % 4 > 0));
    const svg = plotStateCourse(path, {
      width: 478,
      height: 146,
      sampleRate: 250,
      names: ["<a>", "b"],
    });
    expect(layer(svg, 0)).toBe("M60,108H60v-25H460v25z");
    expect(svg).toContain("&lt;a&gt;");
  });

  test("refuses a state beyond those declared", () => {
    expectSailsError(() => plotStateCourse([0, 2], { states: 2 }), "INVALID_OPTION", /below 2/);
  });
});

describe("plotScalpMaps", () => {
  test("colors each electrode at its place, on a scale that other channels do not stretch", () => {
    const options = { channels: ["Fz", "Oz", "ECG"], colorScheme: "diverging" };
    const svg = plotScalpMaps([[1, -1, 1000]], options);
    const discs = [
      ...svg.matchAll(/<circle cx="0" cy="([^"]+)" r="8" fill="rgb\((\d+),\d+,(\d+)\)"/g),
    ];
    expect(discs.map(([, y, red, blue]) => [Math.sign(+y), +red > +blue])).toEqual([
      [-1, true],
      [1, false],
    ]);
    expect(plotScalpMaps([[1, -1, 0]], options)).toBe(svg);
  });

  test("needs electrodes", () => {
    expectSailsError(() => plotScalpMaps([[1]], { channels: ["ch1"] }), "INVALID_OPTION", /10-10/);
  });
});
