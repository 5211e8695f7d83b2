import type { Random, Tensor } from "@sails/tensor";

// The ziggurat of Marsaglia and Tsang (2000): layers of equal area cover the normal density, and
// 99% of draws cost one multiplication. Most of a simulation's time goes into its noise.

const LAYERS = 256;
/** Where the tail starts, and the area of a layer, for this many layers. */
const TAIL = 3.6541528853610088;
const AREA = 0.00492867323399;

const density = (x: number): number => Math.exp(-0.5 * x * x);

/** The half-width of each layer from the base up, then 0. The base's includes the tail's area. */
function layerWidths(): Float64Array {
  const widths = new Float64Array(LAYERS + 1);
  widths.set([AREA / density(TAIL), TAIL]);
  for (let i = 2; i < LAYERS; i++) {
    widths[i] = Math.sqrt(-2 * Math.log(density(widths[i - 1]) + AREA / widths[i - 1]));
  }
  return widths;
}

const WIDTHS = /* @__PURE__ */ layerWidths();

function drawTail(random: Random): number {
  for (;;) {
    const excess = -Math.log(1 - random.uniform()) / TAIL;
    if (-2 * Math.log(1 - random.uniform()) > excess * excess) return TAIL + excess;
  }
}

/**
 * The ziggurat's slow path, for an `x` in a wedge or in the tail. Returns NaN if `x` is rejected.
 */
function settleEdge(x: number, layer: number, random: Random): number {
  if (layer === 0) return Math.sign(x) * drawTail(random);
  const floor = density(WIDTHS[layer]);
  return floor + random.uniform() * (density(WIDTHS[layer + 1]) - floor) < density(x) ? x : NaN;
}

/**
 * Standard normal draws in bulk, several times faster than one `random.normal()` after another. The
 * bits come from Doty-Humphrey's sfc32, seeded by `random`, whose state stays in registers.
 */
export class Normals {
  private readonly random: Random;
  private readonly state: Int32Array;

  constructor(random: Random) {
    this.random = random;
    this.state = Int32Array.from({ length: 4 }, () => random.integer(2 ** 32));
  }

  /** Fills `into` from `start` up to `end`. The sequence does not depend on how it is split. */
  fill(into: Float64Array, start = 0, end = into.length): void {
    const { state } = this;
    const widths = WIDTHS;
    let a = state[0];
    let b = state[1];
    let c = state[2];
    let count = state[3];
    for (let at = start | 0; at < end;) {
      // Two steps of the generator.
      const high = (((a + b) | 0) + count) | 0;
      a = b ^ (b >>> 9);
      b = (c + (c << 3)) | 0;
      c = (((c << 21) | (c >>> 11)) + high) | 0;
      const low = (((a + b) | 0) + ((count + 1) | 0)) | 0;
      a = b ^ (b >>> 9);
      b = (c + (c << 3)) | 0;
      c = (((c << 21) | (c >>> 11)) + low) | 0;
      count = (count + 2) | 0;

      // Eight bits choose the layer, and the others the place in it.
      const layer = low & 255;
      let x = (high + (low >> 8) * 2 ** -24) * 2 ** -31 * widths[layer];
      if (Math.abs(x) >= widths[layer + 1]) x = settleEdge(x, layer, this.random);
      if (!Number.isNaN(x)) into[at++] = x;
    }
    state[0] = a;
    state[1] = b;
    state[2] = c;
    state[3] = count;
  }
}

/** Adds white noise to `[channels, samples]`, with a standard deviation for each channel. */
export function addNoise({ shape, data }: Tensor, stds: Float64Array, random: Random): void {
  const samples = shape[1];
  const normals = new Normals(random);
  const draws = new Float64Array(stds.length);
  for (let t = 0; t < samples; t++) {
    normals.fill(draws);
    for (let i = 0; i < stds.length; i++) data[i * samples + t] += stds[i] * draws[i];
  }
}
