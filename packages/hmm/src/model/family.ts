import { checkChoice, checkNumber, optionError } from "@sails/tensor";
import { autoregressiveEmission } from "../emissions/autoregressive";
import type { Emission } from "../emissions/emission";
import { gaussianEmission } from "../emissions/gaussian";
import { poissonEmission } from "../emissions/poisson";
import { range } from "../range";

/** Which kind of state a model has. */
export interface EmissionOptions {
  /** The distribution of a sample given its state. Default `"gaussian"`. */
  readonly emission?: "gaussian" | "autoregressive" | "poisson" | Emission;
  /** Gaussian or autoregressive states: diagonal covariances. Default false. */
  readonly diagonal?: boolean;
  /** Gaussian or autoregressive states: means (intercepts) fixed at zero. Default false. */
  readonly zeroMean?: boolean;
  /** Autoregressive states: use the lags 1 to `order`. */
  readonly order?: number;
  /** Autoregressive states: rising delays in samples, in place of `order`. */
  readonly lags?: ArrayLike<number>;
}

export const EMISSION_OPTIONS = ["emission", "diagonal", "zeroMean", "order", "lags"] as const;

/** An emission, and the fields by which a model names it. */
export interface Family {
  readonly emission: Emission;
  readonly settings: EmissionOptions;
}

function lagsOf({ order, lags }: EmissionOptions): number[] {
  const rule = { min: 1, max: 2 ** 16, integer: true };
  if (lags === undefined) return range(1, checkNumber(order, "order", rule) + 1);
  const list = Array.from(lags, (lag) => checkNumber(lag, "Each of lags", rule));
  if (list.length === 0 || list.some((lag, i) => i > 0 && lag <= list[i - 1])) {
    throw optionError("lags", "VALUE", "lags must be a rising list, such as [1, 2, 4].");
  }
  if (order === undefined || order === list.length) return list;
  throw optionError("lags", "CONFLICT", "Give order or lags, not both.");
}

function checkCustom(emission: Emission | null): void {
  const given: Partial<Emission> = emission ?? {};
  const methods = ["check", "freeParameters", "density", "statistics", "maximize"] as const;
  const absent: string[] = methods.filter((method) => typeof given[method] !== "function");
  if (typeof given.name !== "string") absent.push("name");
  if (!Array.isArray(given.parameterNames)) absent.push("parameterNames");
  if (absent.length > 0) {
    throw optionError("emission", "VALUE", `The emission lacks ${absent.join(", ")}.`);
  }
  checkNumber(given.history ?? 0, "The emission's history", { min: 0, integer: true });
}

function refuse(options: EmissionOptions, names: (keyof EmissionOptions)[], kind: string): void {
  const option = names.find((name) => options[name] !== undefined && options[name] !== false);
  if (option === undefined) return;
  const advice = option === "order" || option === "lags" ? ' Set emission: "autoregressive".' : "";
  const message = `${option} does not apply to ${kind} states.${advice}`;
  throw optionError(option, "UNSUPPORTED", message);
}

export function familyOf(options: EmissionOptions): Family {
  const { emission = "gaussian" } = options;
  if (typeof emission === "object") checkCustom(emission);
  else checkChoice(emission, "emission", ["gaussian", "autoregressive", "poisson"]);
  if (typeof emission === "object" || emission === "poisson") {
    const made = emission === "poisson" ? poissonEmission() : emission;
    refuse(options, ["diagonal", "zeroMean", "order", "lags"], made.name);
    return { emission: made, settings: { emission } };
  }
  const constraints = {
    diagonal: checkChoice(options.diagonal ?? false, "diagonal", [true, false]),
    zeroMean: checkChoice(options.zeroMean ?? false, "zeroMean", [true, false]),
  };
  if (emission === "gaussian") {
    refuse(options, ["order", "lags"], emission);
    return { emission: gaussianEmission(constraints), settings: { emission, ...constraints } };
  }
  const lags = lagsOf(options);
  return {
    emission: autoregressiveEmission(lags, constraints),
    settings: { emission, lags, ...constraints },
  };
}
