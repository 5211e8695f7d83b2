import { createRandom, normalCdf } from "@sails/tensor";
import { Normals } from "../src/normals";
import { expectDistribution, expectMean } from "./statistics";

const draws = new Float64Array(3_000_000);
new Normals(createRandom(1)).fill(draws);

test("the draws are normal, from the center to the far tails", () => {
  const edge = (bin) => normalCdf(bin / 50 - 8);
  expectDistribution(
    draws.map((z) => Math.floor((z + 8) * 50)),
    (bin) => edge(bin + 1) - edge(bin),
  );
  for (const beyond of [3.5, 4]) {
    expectMean(draws.length, (i) => Number(Math.abs(draws[i]) > beyond), 2 * normalCdf(-beyond));
  }
});

test("successive draws are independent", () => {
  const decile = (z) => Math.floor(10 * normalCdf(z));
  const triples = Int32Array.from({ length: 100_000 }, (_, i) =>
    draws.subarray(3 * i, 3 * i + 3).reduce((code, z) => 10 * code + decile(z), 0),
  );
  expectDistribution(triples, () => 1e-3);
});

test("the sequence does not depend on how it is split", () => {
  const [normals, pieces] = [new Normals(createRandom(1)), new Float64Array(700)];
  for (let start = 0; start < 700; start += 7) normals.fill(pieces, start, start + 7);
  expect(pieces).toEqual(draws.slice(0, 700));
});
