import {
  asTensor,
  checkFinite,
  checkShape,
  SailsError,
  type Tensor,
  tensor,
  type TensorLike,
  zeros,
} from "@sails/tensor";
import type { StateArrays } from "../emissions/emission";
import { asChain, checkIsModel, type MarkovChain } from "../inference/chain";
import { type EmissionOptions, type Family, familyOf } from "./family";
import type { Hmm, HmmLike } from "./types";

/** A model's numbers, as the algorithms take them. */
export interface ModelParts {
  readonly chain: MarkovChain;
  readonly parameters: StateArrays;
}

/** A validated copy of a model, taken apart. */
export interface OpenModel extends Family, ModelParts {
  readonly states: number;
  readonly channels: number;
}

type Fields = EmissionOptions & Readonly<Record<string, unknown>>;

const arrayOf = (fields: Fields, name: string): Tensor =>
  asTensor(fields[name] as TensorLike, name);

function diagonalMatrices({ shape: [states, channels], data }: Tensor): Tensor {
  const matrices = zeros([states, channels, channels]);
  data.forEach((variance, i) => (matrices.data[i * channels + (i % channels)] = variance));
  return matrices;
}

/** Fills in what Gaussian and autoregressive parameters may leave out, and checks constraints. */
function completeNormal(fields: Fields, offsetName: string, covarianceName: string): Fields {
  const given = arrayOf(fields, covarianceName);
  const variances = given.shape.length === 2;
  const covariances = variances ? diagonalMatrices(given) : given;
  checkShape(covariances, covarianceName, ["states", "channels", "channels"]);
  const [states, channels] = covariances.shape;
  const absent = fields[offsetName] === undefined;
  const offsets = absent ? zeros([states, channels]) : arrayOf(fields, offsetName);
  const { diagonal = variances, zeroMean = absent } = fields;
  if (zeroMean && offsets.data.some((value) => value !== 0)) {
    throw new SailsError("INVALID_MODEL", `zeroMean is set, but the model has ${offsetName}.`);
  }
  const isOff = (i: number): boolean => (i % channels ** 2) % (channels + 1) !== 0;
  if (diagonal && covariances.data.some((value, i) => value !== 0 && isOff(i))) {
    throw new SailsError("INVALID_MODEL", `diagonal is set, but ${covarianceName} are not.`);
  }
  return { ...fields, diagonal, zeroMean, [offsetName]: offsets, [covarianceName]: covariances };
}

function kindOf(fields: Fields): EmissionOptions["emission"] {
  if (fields.emission !== undefined) return fields.emission;
  if (fields.rates !== undefined) return "poisson";
  if (fields.coefficients !== undefined) return "autoregressive";
  if (fields.covariances !== undefined) return "gaussian";
  const message = "A model needs covariances, coefficients, rates or an emission of its own.";
  throw new SailsError("INVALID_MODEL", message);
}

function complete(given: Fields): Fields {
  const fields = { ...given, emission: kindOf(given) };
  if (fields.emission === "gaussian") return completeNormal(fields, "means", "covariances");
  if (fields.emission !== "autoregressive") return fields;
  const coefficients = arrayOf(fields, "coefficients");
  checkShape(coefficients, "coefficients", ["states", "lags", "channels", "channels"]);
  const order = fields.order ?? (fields.lags ? undefined : coefficients.shape[1]);
  return completeNormal({ ...fields, coefficients, order }, "intercepts", "noiseCovariances");
}

export function openModel(model: HmmLike): OpenModel {
  checkIsModel(model);
  const chain = asChain(model);
  const [states] = chain.initial.shape;
  const fields = complete({ ...model });
  const family = familyOf(fields);
  const parameters: Record<string, Tensor> = {};
  for (const name of family.emission.parameterNames) {
    const array = (parameters[name] = tensor(arrayOf(fields, name)));
    checkFinite(array, name);
    if (array.shape[0] === states && array.data.length > 0) continue;
    throw new SailsError(
      "INVALID_SHAPE",
      `${name} must have an entry for each of the ${states} states; got [${array.shape.join(", ")}].`,
    );
  }
  return { ...family, chain, parameters, states, channels: family.emission.check(parameters) };
}

/** The public form of a model. It shares the parts' memory. */
export function closeModel({ settings }: Family, { chain, parameters }: ModelParts): Hmm {
  return { ...settings, ...chain, ...parameters } as Hmm;
}
