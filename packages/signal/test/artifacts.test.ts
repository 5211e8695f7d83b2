import { createRandom, tensor } from "@sails/tensor";
import { expectClose } from "@sails/tooling/testing";
import { covariance, detectArtifacts } from "../src";

function louder(shape, where) {
  const noise = createRandom(1).normals(shape);
  return tensor(
    noise.data.map((value, at) => (where(at) ? 3 * value : value)),
    shape,
  );
}

test("a loud channel, trial or segment is found, and nothing else", () => {
  expect(
    detectArtifacts(
      louder([30, 500], (at) => Math.floor(at / 500) === 7),
      { by: "channel" },
    ).bad,
  ).toEqual([7]);
  expect(
    detectArtifacts(
      louder([30, 2, 100], (at) => Math.floor(at / 200) === 4),
      { by: "trial" },
    ).bad,
  ).toEqual([4]);
  const { stretches } = detectArtifacts(
    louder([2, 4030], (at) => at % 4030 >= 3800),
    { by: "segment" },
  );
  expect(stretches).toEqual([{ start: 3800, end: 4030, channels: [0, 1] }]);
});

test("a covariance without normalization is the sum of products", () => {
  expectClose(
    covariance(
      [
        [1, 2, 6],
        [0, 3, 0],
      ],
      { ddof: null },
    ),
    [
      [14, -3],
      [-3, 6],
    ],
  );
});
