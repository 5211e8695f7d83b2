import {
  checkNumber,
  checkOptions,
  gram,
  matmul,
  type Random,
  type Tensor,
  tensor,
  type TensorLike,
  transposed,
  zeros,
} from "@sails/tensor";
import { addToDiagonals, readCovariances } from "../covariance";
import { checkCount, checkObject, readArray, scaled } from "../parameters";
import { type SeedOptions, streamFor } from "../streams";

/** The parameters of a linear-Gaussian state-space model, as `ssmModel` takes them. */
export interface SsmParameters<Matrix = Tensor> {
  /** The dynamics, `[states, states]`. */
  readonly A: Matrix;
  /** The effect of the inputs, `[states, inputs]`, if there are any. */
  readonly B?: Matrix;
  /** The observation matrix, `[channels, states]`. */
  readonly C: Matrix;
  /** The direct effect of the inputs on the channels, `[channels, inputs]`. Default 0. */
  readonly D?: Matrix;
  /** The covariance of the state noise, `[states, states]`. */
  readonly Q: Matrix;
  /** The covariance of the observation noise, `[channels, channels]`. */
  readonly R: Matrix;
  /** The effect of the initial inputs on the first state, `[states, initialInputs]`. Default 0. */
  readonly B0?: Matrix;
  /** The covariance of the first state, `[states, states]`. */
  readonly P0: Matrix;
  /** Added to each channel, `[channels]`. Default 0. */
  readonly mean?: Matrix;
}

/** Options of {@link randomSsm}. */
export interface RandomSsmOptions extends SeedOptions {
  /** The dimension of the latent state. */
  readonly states: number;
  /** The number of channels. */
  readonly channels: number;
  /** The number of inputs. Default 0, which leaves out `B`. */
  readonly inputs?: number;
  /** The number of initial inputs. Default 1. */
  readonly initialInputs?: number;
  /** The largest pole magnitude, below 1. Default 0.95. */
  readonly stabilityIndex?: number;
}

/** A checked copy of a model. */
export function readSsm(model: SsmParameters<TensorLike>): SsmParameters & { B0: Tensor } {
  checkObject(model, "The model", "randomSsm() or ssmModel()");
  const A = readArray(model.A, "A", ["states", "states"]);
  const [states] = A.shape;
  const C = readArray(model.C, "C", ["channels", states]);
  const [channels] = C.shape;
  const given = model.B && readArray(model.B, "B", [states, "inputs"]);
  const hasDirect = model.D && (given ?? tensor(model.D).data.some((value) => value !== 0));
  const D = hasDirect
    ? readArray(model.D, "D", [channels, given?.shape[1] ?? "inputs"])
    : undefined;
  const B = given ?? (D && zeros([states, D.shape[1]]));
  return {
    A,
    ...(B && { B }),
    C,
    ...(D && { D }),
    Q: readCovariances(model.Q, "Q", [states, states]),
    R: readCovariances(model.R, "R", [channels, channels]),
    B0: readArray(model.B0 ?? zeros([states, 1]), "B0", [states, "initialInputs"]),
    P0: readCovariances(model.P0, "P0", [states, states]),
    ...(model.mean && { mean: readArray(model.mean, "mean", [channels]) }),
  };
}

/** A Gaussian matrix, scaled so that inputs of unit variance give outputs of unit variance. */
function randomGain(rows: number, columns: number, random: Random): Tensor {
  return scaled(random.normals([rows, columns]), 1 / Math.sqrt(columns));
}

/** A full covariance with variances near `level`, and no eigenvalue below half of that. */
function randomNoise(size: number, level: number, random: Random): Tensor {
  return scaled(addToDiagonals(gram(randomGain(size, size, random)), 1), level / 2);
}

/** An orthogonal matrix, by Gram-Schmidt on normal rows. */
function randomRotation(size: number, random: Random): Tensor {
  const rotation = random.normals([size, size]);
  const rows = Array.from({ length: size }, (_, i) => rotation.pick(i).data);
  const dot = (a: Float64Array, b: Float64Array): number => a.reduce((s, v, i) => s + v * b[i], 0);
  rows.forEach((row, i) => {
    for (const earlier of rows.slice(0, i)) {
      const overlap = dot(row, earlier);
      for (let j = 0; j < size; j++) row[j] -= overlap * earlier[j];
    }
    scaled(rotation.pick(i), 1 / Math.sqrt(dot(row, row)));
  });
  return rotation;
}

/**
 * Damped oscillators, and one real pole if `states` is odd. Each has a slice of (0, π/2) radians
 * per sample to itself, which keeps the poles apart.
 */
function randomOscillators(states: number, stabilityIndex: number, random: Random): Tensor {
  const blocks = zeros([states, states]);
  const pairs = Math.floor(states / 2);
  for (let i = 0; i < states; i += 2) {
    const radius = stabilityIndex * (i === 0 ? 1 : 0.8 + 0.2 * random.uniform());
    const at = i * (states + 1);
    if (i + 1 === states) blocks.data[at] = radius;
    else {
      const angle = ((Math.PI / 2) * (i / 2 + 0.2 + 0.6 * random.uniform())) / pairs;
      const [cos, sin] = [radius * Math.cos(angle), radius * Math.sin(angle)];
      blocks.data.set([cos, -sin], at);
      blocks.data.set([sin, cos], at + states);
    }
  }
  return blocks;
}

/**
 * Random parameters of a stable model that data can identify. `A` is a set of damped oscillators at
 * distinct frequencies, seen in a random basis, with pole magnitudes from 0.8 to 1 times
 * `stabilityIndex`. `B`, `B0` and `C` are normal with variance `1 / columns`. `Q`, `R` and `P0` are
 * full and well conditioned, with variances near 0.2, 0.2 and 1.
 */
export function randomSsm(options: RandomSsmOptions): SsmParameters & { readonly B0: Tensor } {
  checkOptions(options, "randomSsm", [
    "states",
    "channels",
    "inputs",
    "initialInputs",
    "stabilityIndex",
    "seed",
  ]);
  const { states, channels, inputs = 0, initialInputs = 1, stabilityIndex = 0.95 } = options;
  checkCount(states, "states");
  checkCount(channels, "channels");
  checkNumber(inputs, "inputs", { min: 0, integer: true });
  checkCount(initialInputs, "initialInputs");
  checkNumber(stabilityIndex, "stabilityIndex", { min: 0, below: 1 });
  const random = streamFor(options.seed, "parameters");
  const basis = randomRotation(states, random);
  const oscillators = randomOscillators(states, stabilityIndex, random);
  return {
    A: matmul(matmul(basis, oscillators), transposed(basis)),
    C: randomGain(channels, states, random),
    Q: randomNoise(states, 0.2, random),
    R: randomNoise(channels, 0.2, random),
    P0: randomNoise(states, 1, random),
    B0: randomGain(states, initialInputs, random),
    ...(inputs > 0 && { B: randomGain(states, inputs, random) }),
  };
}
