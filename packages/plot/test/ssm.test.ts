import { expectSailsError } from "@sails/tooling/testing";
import { plotLatents, plotTrajectories } from "../src";

const means = [
  [0, 1, 2, 3],
  [5, 3, 1, 4],
  [9, 8, 9, 8],
];
const count = (svg, text) => svg.split(text).length - 1;

test("each state has a panel, and each course one entry in the legend", () => {
  const svg = plotLatents(
    [
      { means, errors: means, name: "<left>" },
      { means, name: "right" },
    ],
    { times: [0, 0.1, 0.2, 0.3] },
  );
  expect(
    ["State 0", "State 2", "State 3", "&lt;left&gt;", ">Time<"].map((text) => count(svg, text)),
  ).toEqual([1, 1, 0, 1, 1]);
});

test("a trajectory is drawn in the plane of the chosen states", () => {
  const chosen = plotTrajectories([{ means }], { states: [2, 0] });
  const picked = plotTrajectories([{ means: [means[2], means[0]] }]);
  const path = (svg) => /d="M[^"]*L[^"]*L[^"]*L[^"]*"/.exec(svg)[0];
  expect(path(chosen)).toBe(path(picked));
  expect(path(chosen)).not.toBe(path(plotTrajectories([{ means }])));
});

test("courses that do not match are refused", () => {
  expectSailsError(
    () => plotLatents([{ means }, { means: means.slice(1) }]),
    "INVALID_SHAPE",
    /courses\[1\]/,
  );
  expectSailsError(
    () => plotTrajectories([{ means }], { states: [0, 3] }),
    "INVALID_OPTION",
    /states\[1\]/,
  );
});
