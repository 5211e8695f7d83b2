import { checkOptions, optionError, type Tensor } from "@sails/tensor";
import { type FileInput, type OpenFile, withFile } from "../bytes/input";
import { fileError } from "../bytes/source";
import { openContainer } from "../formats/container";
import type { ArrayOptions } from "../recording/types";
import { chooseEntry, followPath, type Found, longAxes } from "./find";
import { realArray } from "./recording";
import { toTensor } from "./stored";
import { toVariable, type Variable } from "./tree";

async function withVariable<Result>(
  input: FileInput,
  options: ArrayOptions,
  caller: string,
  use: (file: OpenFile, found: Found) => Result,
): Promise<Result> {
  checkOptions(options, caller, ["name", "variable"]);
  if (!["string", "undefined"].includes(typeof options.variable)) {
    throw optionError("variable", "VALUE", "`variable` must be a string.");
  }
  return withFile(input, options, async (file) => {
    const container = await openContainer(file);
    if (container) return use(file, followPath(file, container.root, options.variable));
    throw fileError(file, "is not a NumPy, MATLAB or HDF5 file.", "UNSUPPORTED_FORMAT");
  });
}

/**
 * One array of real numbers from a NumPy, MATLAB or HDF5 file, with the shape that NumPy or MATLAB
 * shows. `variable` is needed where the file holds several.
 */
export function readArray(input: FileInput, options: ArrayOptions = {}): Promise<Tensor> {
  return withVariable(input, options, "readArray", (file, start) => {
    const isArray = start.entry.type === "numbers";
    const { entry, path } = isArray
      ? start
      : chooseEntry(file, start, (each) => longAxes(each) > 0);
    return toTensor(realArray(file, entry, path));
  });
}

/**
 * Any value of a NumPy, MATLAB or HDF5 file, nested cells and structs included. Without
 * `variable`, it is the whole file: an object of all its variables, or a .npy file's array.
 */
export function readVariable(input: FileInput, options: ArrayOptions = {}): Promise<Variable> {
  return withVariable(input, options, "readVariable", (file, { entry }) => {
    if (entry.type !== "unreadable") return toVariable(file, entry);
    throw fileError(file, `holds ${entry.what}.`, "UNSUPPORTED_FORMAT");
  });
}
