import { createRandom } from "@sails/tensor";
import { expectAnyCutting } from "@sails/tooling/testing";
import { createLiveWavelet, morlet } from "../src";

test("live power is the offline power, each frequency as late as stated", () => {
  const signal = createRandom(0).normals([2, 300]).toArray();
  const options = { sampleRate: 100, frequencies: [10, 25] };
  const make = () => createLiveWavelet({ ...options, decimation: 7 });
  const [offline, lags] = [
    morlet(signal, options),
    Array.from(make().delays, (delay) => Math.round(100 * delay)),
  ];
  const cells = (value) => [0, 1].flatMap((c) => [0, 1].map((f) => value(c, f)));
  const wanted = Array.from({ length: 43 }, (_, i) =>
    cells((c, f) => (7 * i < 2 * lags[f] ? NaN : offline.get(c, f, 7 * i - lags[f]))),
  );
  expectAnyCutting(
    make,
    signal,
    (power) =>
      Array.from({ length: power.shape[2] }, (_, i) => cells((c, f) => power.get(c, f, i))),
    wanted,
  );
});
