import { createRandom } from "@sails/tensor";
import { plotNetwork, plotPoles, seriesColor } from "../src";

const dotsOf = (svg) => svg.match(/<circle[^>]*cy=[^>]*>/g);

test("each model of a list has its poles in its own color", () => {
  const svg = plotPoles(
    [
      { re: [0.5, 0.1], im: [0.2, 0] },
      { re: [0.9], im: [0] },
    ],
    { names: ["Rest", "Task"] },
  );
  expect(
    [0, 1].map((i) => dotsOf(svg).filter((dot) => dot.includes(seriesColor(i))).length),
  ).toEqual([2, 1]);
  expect(svg).toMatch(/>Rest<.*>Task</);
});

test("the channels of a group stand side by side on the circle", () => {
  const svg = plotNetwork(createRandom(0).normals([6, 6]), {
    groups: ["left", "right", "left", "right", "left", "right"],
  });
  const across = dotsOf(svg).map((dot) => Number(/cx="([\d.]+)"/.exec(dot)[1]) > 150);
  expect(across).toEqual([true, false, true, false, true, false]);
  expect(svg).toMatch(/>left<.*>right</);
});
