// A saved model of 8 states follows a simulated day of 64 channels at 250 Hz. Prints its measurements as JSON.
// usage: live.js HOURS
import { createLiveModel, encodeResult, statesAnalysis } from "@sails/report";
import { median, quantile } from "@sails/stats";
import { block, copyMatrix } from "@sails/tensor";
import { noise } from "./workloads/workload";

/** What this process prints. Times are milliseconds for one chunk of 40 ms. */
export interface LiveTrial {
  readonly median: number;
  readonly percentile99: number;
  /** The resident memory after a tenth of the time, and at the end. */
  readonly bytes: readonly number[];
}

const [CHANNELS, RATE, CHUNK] = [64, 250, 10];

const signal = noise(CHANNELS, 60 * RATE);
const settings = {
  states: 8,
  components: 80,
  restarts: 1,
  maxIterations: 2,
  causal: true,
  skipDynamics: true,
};
const result = statesAnalysis.analyze({ signal, sampleRate: RATE }, settings);
const files = encodeResult(statesAnalysis, result, { html: false });
const live = createLiveModel(files["model.npz"] as Uint8Array);
const chunks = Array.from({ length: (60 * RATE) / CHUNK }, (_, i) =>
  copyMatrix(block(signal, 0, i * CHUNK, CHANNELS, CHUNK)),
);
const times = new Float64Array(Math.round(Number(process.argv[2]) * 60 * chunks.length)).fill(NaN);
const bytes: number[] = [];
for (let i = 0; i < times.length; i++) {
  const start = performance.now();
  live.update(chunks[i % chunks.length]);
  times[i] = performance.now() - start;
  if (i !== Math.floor(times.length / 10) && i !== times.length - 1) continue;
  globalThis.gc?.();
  bytes.push(process.memoryUsage.rss());
}
const trial: LiveTrial = { median: median(times), percentile99: quantile(times, 0.99), bytes };
process.stdout.write(JSON.stringify(trial));
