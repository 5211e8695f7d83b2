import {
  checkArray,
  checkNumber,
  checkRecord,
  type Tensor,
  tensor,
  type TensorLike,
} from "@sails/tensor";
import { FORMAT_VERSION, type HmmRecord } from "../model/record";
import { assemble, checkIsPreparation, checkSteps, type Preparation } from "./preparation";

/** A preparation as a versioned record of named arrays. */
export function preparationToRecord(preparation: Preparation): HmmRecord {
  checkIsPreparation(preparation);
  const { embeddings, explained } = preparation;
  const names = ["pcaComponents", "variances", "mean", "scale"] as const;
  return {
    format: "preparation",
    formatVersion: FORMAT_VERSION,
    settings: { ...checkSteps(preparation), embeddings, explained },
    arrays: Object.fromEntries(names.map((name) => [name, tensor(preparation[name])])),
  };
}

/** The preparation in a record from {@link preparationToRecord}. */
export function preparationFromRecord(record: HmmRecord<TensorLike>): Preparation {
  checkRecord(record, "preparation");
  const { settings, arrays } = record;
  const read = (name: string, shape: (number | string)[]): Tensor =>
    tensor(checkArray(arrays[name], name, shape));
  const embeddings = checkNumber(settings.embeddings, "embeddings", { min: 1, integer: true });
  const scale = read("scale", ["channels"]).data;
  const mean = read("mean", [scale.length * embeddings]).data;
  const variances = read("variances", ["components"]).data;
  const pcaComponents = read("pcaComponents", [mean.length, variances.length]);
  const pca = { pcaComponents, variances, mean, scale, whiten: true, embeddings };
  return assemble(checkSteps(settings), pca, checkNumber(settings.explained, "explained"));
}
