// A saved model's preparation, as a chain of live steps.
import {
  createCausalFilter,
  createCausalResampler,
  createLiveEnvelope,
  createLivePca,
  createLiveScaler,
  defineLive,
  type Live,
  type PcaTransform,
} from "@sails/signal";
import { checkNumber, type Note, note, optionError, type Tensor } from "@sails/tensor";
import { notchesFor } from "../prepare/causal";
import type { SavedSsm } from "../ssm/model-file";
import type { FrontSteps, StatesModel } from "../states/model-file";
import { withSigns } from "../states/people";

/** What a stream needs beside a saved model. */
export interface LivePreparationOptions {
  /** If the model standardizes each recording: the initial seconds that estimate the scale. Default 30. */
  readonly calibration?: number;
  /** For a model with aligned signs: 1 or −1 for each channel, as in the `signs` of its results on an earlier recording. */
  readonly signs?: ArrayLike<number>;
}

export interface Chain {
  readonly steps: readonly Live<Tensor>[];
  /** In seconds. */
  readonly delay: number;
  /** The downsampling factor from the stream to the model. */
  readonly decimation: number;
  readonly notes: readonly Note[];
}

/** What the two kinds of saved model have in common. */
interface Recipe extends FrontSteps {
  readonly low?: number | undefined;
  readonly high?: number | undefined;
  readonly scaling?: string | undefined;
  readonly pca?: PcaTransform | undefined;
  readonly aligned?: boolean;
}

export function recipeOf(saved: StatesModel | SavedSsm): Recipe {
  if ("transitions" in saved.model) {
    const { preparation, steps, template } = saved as StatesModel;
    return {
      ...steps,
      low: preparation?.low,
      high: preparation?.high,
      scaling: preparation?.scaling,
      pca: preparation,
      aligned: template !== undefined,
    };
  }
  const { low, high, causal, centered, preparation } = saved as SavedSsm;
  if (preparation?.basis)
    throw optionError(
      "model",
      "UNSUPPORTED",
      "This model is driven by splines over an epoch, so it cannot follow a stream. Fit one without `epochs`, or with `splines` at 0.",
    );
  return {
    low,
    high,
    causal: causal ?? false,
    scaling: centered ? "offsets" : undefined,
    pca: preparation?.pca,
  };
}

function signFlipper(signs: ArrayLike<number> | undefined): Live<Tensor> {
  if (!signs || Array.from(signs).some((sign) => Math.abs(sign) !== 1))
    throw optionError(
      "signs",
      "MISSING",
      "The model aligns each recording's signs, which takes the whole recording. Apply it to an earlier one of this person, and give the `signs` that it finds: 1 or -1 for each channel.",
    );
  return defineLive({
    kind: "signs",
    delay: 0,
    channels: signs.length,
    step: (chunk) => withSigns(chunk, signs),
  });
}

export function chainOf(
  recipe: Recipe,
  sampleRate: number,
  { calibration = 30, signs }: LivePreparationOptions,
): Chain {
  const { low, high, causal, scaling = "together", pca, decimation = 1 } = recipe;
  const [steps, notes]: [Live<Tensor>[], Note[]] = [[], []];
  const notch = recipe.removeHum ? notchesFor(sampleRate, recipe.lineFrequency) : [];
  if (notch.length > 0) steps.push(createCausalFilter({ sampleRate, notch, start: "level" }));
  const band = (low ?? high) === undefined ? undefined : ([low ?? 0, high ?? Infinity] as const);
  // Two forward passes have the same magnitude response as the fit's forward-backward filter.
  for (let pass = causal ? 1 : 2; band && pass > 0; pass--)
    steps.push(createCausalFilter({ sampleRate, band, start: "level" }));
  if (!causal && steps.length > 0)
    notes.push(
      note(
        "FITTED_ZERO_PHASE",
        "The model was fitted with zero-phase filters, which a stream cannot have. The stream is filtered forward with the same gain, which shifts its phases and doubles the filter's delay. For an exact match, fit with `causal`.",
      ),
    );
  if (recipe.envelope) {
    steps.push(
      createLiveEnvelope({ sampleRate, minFrequency: low ?? (high ?? sampleRate / 2) / 10 }),
    );
    notes.push(
      note(
        "LIVE_ENVELOPES",
        "The envelopes come from a short filter, and differ by a few percent from those of a whole recording.",
      ),
    );
  }
  const rate = sampleRate / decimation;
  if (decimation > 1) steps.push(createCausalResampler({ sampleRate, newSampleRate: rate }));
  if (scaling !== "together") {
    const samples = Math.max(
      2,
      Math.round(checkNumber(calibration, "calibration", { above: 0 }) * rate),
    );
    steps.push(createLiveScaler({ samples, meansOnly: scaling === "offsets" }));
    notes.push(
      note(
        "CALIBRATED",
        `The model scales each recording by itself, so the stream is scaled by its own start: \`calibration\` is ${calibration}. Results are rough until then, and that time should hold all the conditions.`,
        { calibration },
      ),
    );
  }
  if (recipe.aligned) steps.push(signFlipper(signs));
  const delay = steps.reduce((sum, step) => sum + step.delay, 0);
  const projection = pca && createLivePca(pca);
  return {
    steps: projection ? [...steps, projection] : steps,
    delay: delay + (projection?.delay ?? 0) / rate,
    decimation,
    notes,
  };
}
