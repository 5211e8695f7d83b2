import { expectSailsError } from "@sails/tooling/testing";
import { plotHeatMap, plotTimeFrequency, plotWavelets } from "../src";

const map = [
  [1, 2, 3],
  [4, 5, 6],
  [7, 8, 9],
];
const times = [0, 1, 2];

test.each([
  [[2, 8, 32], "log"],
  [[2, 17, 32], "linear"],
])("frequencies %j get a %s axis", (frequencies, yScale) => {
  const axes = { x: times, y: frequencies, yScale, xLabel: "Time (s)", yLabel: "Frequency (Hz)" };
  expect(plotTimeFrequency(map, { times, frequencies })).toBe(plotHeatMap(map, axes));
});

test("the cone of influence is a dashed line at each end", () => {
  const options = { times, frequencies: [2, 4, 8] };
  const dashes = (svg) => svg.split("stroke-dasharray").length;
  const withCone = plotTimeFrequency(map, { ...options, coneOfInfluence: [0.8, 0.4, 0.2] });
  expect(dashes(withCone) - dashes(plotTimeFrequency(map, options))).toBe(2);
  expectSailsError(() => plotTimeFrequency([map], options), "INVALID_SHAPE", /frequencies, times/);
});

test("each wavelet has a titled panel, under one legend", () => {
  const values = { re: [0, 1, 0], im: [-0.5, 0, 0.5] };
  const svg = plotWavelets([5, 10].map((frequency) => ({ frequency, times: [-1, 0, 1], values })));
  expect(svg.match(/>(5 Hz|10 Hz|Envelope)<\/text>/g)).toHaveLength(3);
});
