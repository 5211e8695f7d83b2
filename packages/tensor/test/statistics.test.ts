import { readFileSync } from "node:fs";
import { expectClose } from "@sails/tooling/testing";
import * as sails from "../src";

const { source, ...tables } = JSON.parse(
  readFileSync(new URL("fixtures/distributions.json", import.meta.url), "utf8"),
);

test.each(Object.entries(tables))(`%s agrees with ${source}, far into the tails`, (name, rows) => {
  for (const row of rows) expectClose(sails[name](...row.slice(0, -1)), row.at(-1), 1e-9);
});

test("the ends of each range", () => {
  expect([0, 0.5, 1].map(sails.normalQuantile)).toEqual([-Infinity, 0, Infinity]);
  expect([-Infinity, Infinity, NaN].map(sails.normalCdf)).toEqual([0, 1, NaN]);
  expect([-1, 0, Infinity, NaN].map((x) => sails.fSurvival(x, 2, 9))).toEqual([1, 1, 0, NaN]);
  expect([0, Infinity, NaN].map((x) => sails.chiSquaredSurvival(x, 3))).toEqual([1, 0, NaN]);
});

describe("random numbers", () => {
  const count = 100_000;

  test("depend on the seed and the stream alone", () => {
    const draws = (...key) => [...sails.createRandom(...key).normals([4]).data];
    expect(draws()).toEqual(draws(0, 0));
    const keys = [
      [0, 0],
      [1, 0],
      [0, 1],
      [-1, 0],
      [2 ** 32, 0],
      [0, 2 ** 32],
    ];
    expect(new Set(keys.flatMap((key) => draws(...key))).size).toBe(4 * keys.length);
  });

  test.each([
    ["one stream", () => sails.createRandom(5).normals([count]).data.map(sails.normalCdf)],
    [
      "the first draws of many seeds",
      () => new Float64Array(count).map((_, i) => sails.createRandom(i).uniform()),
    ],
    [
      "the first draws of many streams",
      () => new Float64Array(count).map((_, i) => sails.createRandom(0, i).uniform()),
    ],
  ])("%s: successive pairs fill the square evenly", (_, draw) => {
    const u = draw();
    const cells = new Float64Array(100);
    for (let i = 0; i < count; i += 2)
      cells[10 * Math.floor(10 * u[i]) + Math.floor(10 * u[i + 1])]++;
    const expected = count / 200;
    const statistic = cells.reduce((sum, seen) => sum + (seen - expected) ** 2 / expected, 0);
    expect(sails.chiSquaredSurvival(statistic, 99)).toBeGreaterThan(0.001);
  });

  test("every permutation is equally likely", () => {
    const random = sails.createRandom(6);
    const seen = {};
    for (let i = 0; i < 6000; i++) {
      const key = random.permutation(3).join("");
      seen[key] = (seen[key] ?? 0) + 1;
    }
    expect(Object.keys(seen).sort()).toEqual(["012", "021", "102", "120", "201", "210"]);
    for (const times of Object.values(seen)) expect(Math.abs(times - 1000)).toBeLessThan(4 * 29);
  });
});
