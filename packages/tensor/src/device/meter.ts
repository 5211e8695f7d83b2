import type { DeviceUsage } from "../backends/backend";
import type { TensorFlow } from "./tensorflow";

/** A {@link DeviceUsage} while it is being counted. */
export type Meter = { -readonly [Key in keyof DeviceUsage]: number };

/** Runs `action`, and adds its time to the meter. */
export function timed<Result>(meter: Meter, action: () => Result): Result {
  const start = performance.now();
  try {
    return action();
  } finally {
    meter.seconds += (performance.now() - start) / 1000;
  }
}

/** TensorFlow.js with every operation timed, and every upload counted. */
export function metered(tf: TensorFlow, meter: Meter): TensorFlow {
  return new Proxy({} as TensorFlow, {
    get(_, name: keyof TensorFlow) {
      const operation = tf[name].bind(tf) as (...values: unknown[]) => unknown;
      // `tidy` runs host code, which must not count as device time.
      if (name === "tidy") return operation;
      return (...values: unknown[]) => {
        if (name === "tensor") meter.uploadedBytes += (values[0] as Float32Array).byteLength;
        return timed(meter, () => operation(...values));
      };
    },
  });
}
