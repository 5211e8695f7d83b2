import { readFile } from "node:fs/promises";
import { SailsError } from "@sails/tensor";

/** The flags' values, with the bytes of the file that `--model` names in place of its path. */
export async function withModelFile(values: Record<string, unknown>): Promise<object> {
  const path = values.model;
  if (typeof path !== "string") return values;
  try {
    return { ...values, model: await readFile(path) };
  } catch (cause) {
    const message = `Cannot read the model ${path}. Give the model.npz in the folder of an earlier fit.`;
    throw new SailsError("FILE_ACCESS", message, { path }, { cause });
  }
}
