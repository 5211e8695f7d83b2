import {
  checkNumber,
  checkOptions,
  matmul,
  type Random,
  reshape,
  type Tensor,
  type TensorLike,
  zeros,
} from "@sails/tensor";
import { noiseFactor, pack, unpackLower } from "../covariance";
import { checkCount, readArray, scaled } from "../parameters";
import { streamFor } from "../streams";
import {
  flooredGram,
  GAUSSIAN_OPTIONS,
  gaussianObservations,
  type GaussianOptions,
  type GaussianParameters,
  readGivenArrays,
} from "./gaussian";

/** Options of {@link multiSessionObservations}. */
export interface MultiSessionOptions extends GaussianOptions {
  /** `[sessions, states, channels]`, `"zero"` (default) or `"random"`. */
  readonly means?: TensorLike | "zero" | "random";
  /** `[sessions, states, channels, channels]`, or `"random"` (default). */
  readonly covariances?: TensorLike | "random";
  /** The number of sessions, unless an array gives it. */
  readonly sessions?: number;
  /** `[sessions, dimensions]`. By default each is drawn around its group's centroid. */
  readonly embeddings?: TensorLike;
  /** The dimensions of drawn embeddings. Default 2. */
  readonly embeddingDimensions?: number;
  /** The dimensions of a state's spatial embedding. Default 2. */
  readonly spatialDimensions?: number;
  /** The standard deviation of embeddings around their centroid. Default 0.01. */
  readonly embeddingScale?: number;
  /** The number of groups, to which sessions are dealt in turn. Default 1. */
  readonly groups?: number;
  /** The standard deviation of the centroids. Default 0.1. */
  readonly betweenGroupScale?: number;
}

/** Gaussian observations that differ from session to session. */
export interface MultiSessionObservations extends GaussianParameters {
  /** Tells the observation models apart. */
  readonly kind: "multiSession";
  /** The number of sessions. */
  readonly sessions: number;
  /** `[sessions, states, channels]`. */
  readonly means: Tensor;
  /** `[sessions, states, channels, channels]`, without the observation error. */
  readonly covariances: Tensor;
  /** `[sessions, dimensions]`, where they were given or something is random. */
  readonly embeddings?: Tensor;
  /** The group of each session, where the embeddings were drawn. */
  readonly sessionGroups?: Int32Array;
  /** `[groups, dimensions]`, where the embeddings were drawn. */
  readonly centroids?: Tensor;
  /** `[states, channels]`: what random means deviate from. */
  readonly baseMeans?: Tensor;
  /** `[states, channels, channels]`: what random covariances deviate from. */
  readonly baseCovariances?: Tensor;
}

function drawEmbeddings(
  options: MultiSessionOptions,
  sessions: number,
): { embeddings: Tensor; sessionGroups: Int32Array; centroids: Tensor } {
  const { embeddingDimensions = 2, groups = 1 } = options;
  const { embeddingScale = 0.01, betweenGroupScale = 0.1 } = options;
  checkCount(embeddingDimensions, "embeddingDimensions");
  checkNumber(groups, "groups", { min: 1, max: sessions, integer: true });
  checkNumber(embeddingScale, "embeddingScale", { min: 0 });
  checkNumber(betweenGroupScale, "betweenGroupScale", { min: 0 });
  const random = streamFor(options.seed, "embeddings");
  const centroids = scaled(random.normals([groups, embeddingDimensions]), betweenGroupScale);
  const embeddings = random.normals([sessions, embeddingDimensions]);
  embeddings.data.set(
    embeddings.data.map((z, at) => centroids.data[at % centroids.data.length] + embeddingScale * z),
  );
  const sessionGroups = Int32Array.from({ length: sessions }, (_, session) => session % groups);
  return { embeddings, sessionGroups, centroids };
}

/**
 * A random linear map, `[inputs, outputs]`. Its columns have unit norm, which keeps each output on
 * the scale of the inputs.
 */
function randomMap(inputs: number, outputs: number, random: Random): Tensor {
  const map = zeros([inputs, outputs]);
  for (let j = 0; j < outputs; j++) {
    const column = random.normals([inputs]).data;
    const length = Math.sqrt(column.reduce((sum, z) => sum + z * z, 0));
    column.forEach((z, i) => (map.data[i * outputs + j] = z / length));
  }
  return map;
}

/** One state's parameters in each session, `[sessions, base.length]`. */
function deviate(base: Float64Array, embeddings: Tensor, spatial: number, random: Random): Tensor {
  const [sessions, dimensions] = embeddings.shape;
  const place = matmul(reshape(base, [1, base.length]), randomMap(base.length, spatial, random));
  const codes = zeros([sessions, dimensions + spatial]);
  for (let session = 0; session < sessions; session++) {
    codes.pick(session).data.set([...embeddings.pick(session).data, ...place.data]);
  }
  const result = matmul(codes, randomMap(dimensions + spatial, base.length, random));
  result.data.set(result.data.map((deviation, at) => base[at % base.length] + deviation));
  return result;
}

/**
 * {@link gaussianObservations} for each session. Random parameters start from one base set. Fixed
 * random linear maps take a session's embedding, joined to a spatial embedding of the state, to
 * deviations of the mean and of the covariance's Cholesky factor, so sessions with near embeddings
 * have near parameters (Huang et al. 2024). Arrays and `"zero"` means are used as they are.
 */
export function multiSessionObservations(options: MultiSessionOptions): MultiSessionObservations {
  checkOptions(options, "multiSessionObservations", [
    ...GAUSSIAN_OPTIONS,
    "sessions",
    "embeddings",
    "embeddingDimensions",
    "spatialDimensions",
    "embeddingScale",
    "groups",
    "betweenGroupScale",
  ]);
  const axes = [options.sessions ?? "sessions", options.embeddingDimensions ?? "dimensions"];
  const own = options.embeddings && {
    embeddings: readArray(options.embeddings, "embeddings", axes),
  };
  const counted = { ...options, sessions: own?.embeddings.shape[0] ?? options.sessions };
  const given = readGivenArrays(counted, ["sessions", "states", "channels"]);
  const [sessions, states, channels] = given.sizes;
  const { means = zeros(given.sizes), covariances = zeros([...given.sizes, channels]) } = given;
  const base = gaussianObservations({
    ...options,
    means: "random",
    covariances: "random",
    states,
    channels,
  });
  const [randomMeans, randomCovariances] = [options.means === "random", !given.covariances];
  const spatial = checkCount(options.spatialDimensions ?? 2, "spatialDimensions");
  const embedded = own ?? drawEmbeddings(options, sessions);

  for (let state = 0; state < states; state++) {
    const random = streamFor(options.seed, "deviations", state);
    const [centers, factors] = [
      base.means.pick(state).data,
      pack(noiseFactor(base.covariances.pick(state))),
    ].map((values) => deviate(values, embedded.embeddings, spatial, random));
    for (let session = 0; session < sessions; session++) {
      if (randomMeans) means.pick(session, state).data.set(centers.pick(session).data);
      if (!randomCovariances) continue;
      const factor = unpackLower(factors.pick(session).data, channels);
      covariances.pick(session, state).data.set(flooredGram(factor).data);
    }
  }
  return {
    ...base,
    kind: "multiSession",
    sessions,
    means,
    covariances,
    ...(randomMeans || randomCovariances ? embedded : own),
    ...(randomMeans && { baseMeans: base.means }),
    ...(randomCovariances && { baseCovariances: base.covariances }),
  };
}
