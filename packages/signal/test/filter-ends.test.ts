import { createRandom } from "@sails/tensor";
import { cleanRecording, filterRecording } from "../src";

test("predicted ends keep a long recording's filtered noise as quiet at its ends as inside", () => {
  const [channels, samples, edge] = [40, 12_000, 400];
  const recording = cleanRecording({
    signal: createRandom(1).normals([channels, samples]),
    sampleRate: 2000,
  });
  const ratios = (options) => {
    const [filtered] = filterRecording(recording, [1, 45], options).trials;
    const power = (start, end) =>
      filtered
        .toArray()
        .flatMap((row) => row.slice(start, end))
        .reduce((sum, x) => sum + x * x, 0) /
      (end - start);
    return [power(0, edge), power(samples - edge, samples)].map((own) => own / power(4000, 8000));
  };
  expect(Math.min(...ratios({}))).toBeGreaterThan(3);
  for (const ratio of ratios({ predictAllEnds: true }))
    expect(Math.abs(ratio - 1)).toBeLessThan(0.2);
  expect(ratios({ predictAllEnds: true, reflectEnds: true })).toEqual(ratios({}));
});
