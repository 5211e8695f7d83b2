import { jest } from "@jest/globals";
import { backendInfo, createRandom } from "@sails/tensor";
import { Engine } from "../../tensor/src/engine/engine";
import { fitHmm } from "../src";

test("with several threads, a fit copies its recording to their memory once", () => {
  const [channels, samples] = [7, 1013];
  const allocate = jest.spyOn(Engine.prototype, "allocate");
  fitHmm(createRandom(0).normals([channels, samples]), {
    states: 2,
    restarts: 1,
    maxIterations: 5,
  });
  const copies = allocate.mock.calls.filter(([size]) => size === channels * samples);
  allocate.mockRestore();
  expect(copies).toHaveLength(backendInfo().threads > 1 ? 1 : 0);
});
