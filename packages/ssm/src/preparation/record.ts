import { checkRecord, type Tensor, tensor, type TensorLike } from "@sails/tensor";
import { FORMAT_VERSION, type SsmRecord } from "../model/record";
import type { SsmPreparation, SsmScaling } from "./preparation";

const PARTS = {
  pca: ["pcaComponents", "variances", "mean", "scale"],
  scaling: ["mean", "scale"],
  initialScaling: ["mean", "scale"],
} as const;

/** A preparation as a versioned record of named arrays. */
export function ssmPreparationToRecord(preparation: SsmPreparation): SsmRecord {
  const arrays: Record<string, Tensor> = {};
  for (const [part, fields] of Object.entries(PARTS)) {
    const own = preparation[part as keyof typeof PARTS] as Record<string, TensorLike> | undefined;
    if (own) for (const field of fields) arrays[`${part}.${field}`] = tensor(own[field]);
  }
  if (preparation.basis) arrays.basis = tensor(preparation.basis);
  const settings = { whiten: preparation.pca?.whiten ?? false };
  return { format: "ssm-preparation", formatVersion: FORMAT_VERSION, settings, arrays };
}

/** The preparation in a record from {@link ssmPreparationToRecord}. */
export function ssmPreparationFromRecord(record: SsmRecord<TensorLike>): SsmPreparation {
  checkRecord(record, "ssm-preparation", []);
  const { arrays, settings } = record;
  const has = (part: keyof typeof PARTS): boolean => {
    const names = PARTS[part].map((field) => `${part}.${field}`);
    const present = names.some((name) => name in arrays);
    if (present) checkRecord(record, "ssm-preparation", names);
    return present;
  };
  const values = (name: string): Float64Array => tensor(arrays[name]).data;
  const scaling = (part: keyof typeof PARTS): Record<keyof SsmScaling, Float64Array> => ({
    mean: values(`${part}.mean`),
    scale: values(`${part}.scale`),
  });
  return {
    pca: has("pca")
      ? {
          ...scaling("pca"),
          pcaComponents: tensor(arrays["pca.pcaComponents"]),
          variances: values("pca.variances"),
          whiten: settings.whiten === true,
          embeddings: 1,
        }
      : undefined,
    basis: "basis" in arrays ? tensor(arrays.basis) : undefined,
    scaling: has("scaling") ? scaling("scaling") : undefined,
    initialScaling: has("initialScaling") ? scaling("initialScaling") : undefined,
  };
}
