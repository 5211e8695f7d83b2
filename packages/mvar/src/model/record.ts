import { checkRecord, type SavedRecord, type Tensor, tensor, type TensorLike } from "@sails/tensor";
import { checkedCopy, type MvarModel, mvarModel, type MvarModelLike } from "./model";

/** A model as plain data, ready for JSON or any container of named arrays. */
export type MvarRecord<Values = Tensor> = SavedRecord<"mvar", never, Values>;

/** A model, with its `backwardCoefficients` if it has any. */
export type SavedMvar = MvarModel & { readonly backwardCoefficients?: Tensor };

function withBackward(
  model: MvarModelLike & { readonly backwardCoefficients?: TensorLike },
): SavedMvar {
  const [checked, backward] = [mvarModel(model), model.backwardCoefficients];
  return {
    ...checked,
    ...(backward && {
      backwardCoefficients: checkedCopy(
        backward,
        "backwardCoefficients",
        checked.coefficients.shape,
      ),
    }),
  };
}

/** A model as a versioned record of named arrays. {@link mvarFromRecord} restores it exactly. */
export function mvarToRecord(
  model: MvarModelLike & { readonly backwardCoefficients?: TensorLike },
): MvarRecord {
  const { coefficients, noiseCovariance, lags, mean, backwardCoefficients } = withBackward(model);
  const arrays = {
    coefficients,
    noiseCovariance,
    lags: tensor(lags),
    mean: tensor(mean),
    ...(backwardCoefficients && { backwardCoefficients }),
  };
  return { format: "mvar", formatVersion: 1, settings: {}, arrays };
}

/** The checked model in a record from {@link mvarToRecord}. */
export function mvarFromRecord(record: MvarRecord<TensorLike>): SavedMvar {
  checkRecord(record, "mvar", ["coefficients", "noiseCovariance", "lags", "mean"]);
  const { coefficients, noiseCovariance, lags, mean, backwardCoefficients } = record.arrays;
  return withBackward({
    coefficients,
    noiseCovariance,
    lags: tensor(lags).data,
    mean,
    backwardCoefficients,
  });
}
