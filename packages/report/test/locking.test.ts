import { createRandom } from "@sails/tensor";
import { waveletAnalysis } from "../src";

const sampleRate = 160;
const events = Array.from({ length: 19 }, (_, i) => ({ sample: 320 + 480 * i, label: "go" }));

/** Of 30 draws of noise with weak 60 Hz hum, those that are said to lock to the events. */
function locked(response) {
  return Array.from({ length: 30 }, (_, seed) => {
    const { data } = createRandom(seed).normals([9600]);
    const signal = data.map((noise, t) => {
      const since = ((t + 160) % 480) / sampleRate;
      const evoked = since > 0.1 && since < 0.4 ? response * Math.sin(2 * Math.PI * 20 * since) : 0;
      return noise + 0.27 * Math.sin((2 * Math.PI * 60 * t) / sampleRate) + evoked;
    });
    const options = { epochs: ["go"], epochWindow: [-1, 2], permutations: 0, minFrequency: 10 };
    return waveletAnalysis.analyze({ signal: [signal], sampleRate, events }, options).summary
      .conditions[0].phaseLocking;
  }).filter(Boolean);
}

test("weak hum, which evenly spaced events lock to, is not reported as phase locking", () => {
  expect(locked(0).length).toBeLessThanOrEqual(3);
});

test("a response is still found beside that hum", () => {
  expect(locked(1.5).filter(({ frequency }) => Math.abs(frequency - 20) < 6)).toHaveLength(30);
});
