import type { Dataset, Group } from "h5wasm";
import { sizeOf } from "../arrays/stored";
import { type Entry, once, textEntry, listEntry } from "../arrays/tree";
import type { Numbers } from "../bytes/numbers";
import { fileError } from "../bytes/source";
import { datasetEntry, readBytes, REFERENCE } from "../hdf5/datasets";
import type { Hdf5 } from "../hdf5/mount";
import { lazyGroup } from "../hdf5/plain";
import { checkCount } from "../limits";
import { charactersEntry, emptyEntry, sparseArray, unreadable } from "./values";

const NUMERIC = /^(?:double|single|logical|u?int\d+|)$/;

/** An open MATLAB 7.3 file: HDF5, with cells and struct arrays as references into `#refs#`. */
interface Workspace extends Hdf5 {
  readonly resolve: (reference: Uint8Array) => unknown;
}

function attribute(node: Group | Dataset, name: string): string {
  const { attrs } = node;
  const value = name in attrs ? attrs[name].value : "";
  return typeof value === "object" ? "1" : String(value);
}

/** HDF5 finds a reference's name by searching the whole file, so all are listed once instead. */
function resolver({ root, module, h5, file }: Hdf5): Workspace["resolve"] {
  const paths = once(() => {
    const store = root.get("#refs#");
    const names = store instanceof h5.Group ? store.keys() : [];
    checkCount(file, names.length, "cells and fields");
    const all = names.map((name) => `/#refs#/${name}`);
    return new Map(
      all.map((path) => [module.create_object_reference(root.file_id, path).join(), path]),
    );
  });
  return (reference) => {
    const path = paths().get(reference.join());
    return root.get(path ?? module.get_referenced_name(root.file_id, reference, true));
  };
}

function references(
  space: Workspace,
  dataset: Dataset,
): { length: number; item: (i: number) => Entry } {
  const { shape, size } = dataset.metadata;
  const length = sizeOf(shape ?? [0]);
  checkCount(space.file, length, "cells and fields");
  const bytes = once(() => readBytes(space, dataset));
  const item = (i: number): Entry =>
    space.guard(() => toEntry(space, space.resolve(bytes().slice(i * size, (i + 1) * size))));
  return { length, item };
}

function numbersOf(space: Workspace, node: unknown): Numbers {
  const entry = node instanceof space.h5.Dataset ? datasetEntry(space, node, true) : undefined;
  return entry?.type === "numbers"
    ? entry.real.run(0, sizeOf(entry.real.shape))
    : new Uint8Array(0);
}

function fromGroup(space: Workspace, group: Group): Entry {
  const rows = attribute(group, "MATLAB_sparse");
  if (rows !== "") {
    const data = group.get("data");
    if (data instanceof space.h5.Dataset && data.metadata.compound_type)
      return unreadable("a complex sparse matrix");
    const [values, indices, starts] = ["data", "ir", "jc"].map((name) =>
      numbersOf(space, group.get(name)),
    );
    const real = sparseArray(space.file, [Number(rows), starts.length - 1], {
      rows: indices,
      starts,
      values,
    });
    return { type: "numbers", real };
  }
  if (attribute(group, "MATLAB_class") === "function_handle")
    return unreadable("a function handle");
  const names = group.keys().filter((name) => !name.startsWith("#"));
  // A struct array keeps each field as references without a class of their own.
  const column = (name: string): Dataset | undefined => {
    const node = group.get(name);
    const isColumn =
      node instanceof space.h5.Dataset &&
      node.metadata.type === REFERENCE &&
      attribute(node, "MATLAB_class") === "";
    return isColumn ? node : undefined;
  };
  if (names.length === 0 || !column(names[0])) {
    return lazyGroup(space, names, (name) => toEntry(space, group.get(name)));
  }
  const columns = names.map(column).map((node) => node && references(space, node));
  const { length = 0 } = columns[0] ?? {};
  const cell = (name: string, index: number): Entry => {
    const found = columns[names.indexOf(name)];
    if (found?.length === length) return found.item(index);
    throw fileError(space.file, "is damaged: the fields of a struct array differ in length.");
  };
  return { type: "list", length, item: (i) => lazyGroup(space, names, (name) => cell(name, i)) };
}

function toEntry(space: Workspace, node: unknown): Entry {
  if (node instanceof space.h5.Group) return fromGroup(space, node);
  if (!(node instanceof space.h5.Dataset)) return unreadable("a link");
  const kind = attribute(node, "MATLAB_class");
  if (Number(attribute(node, "MATLAB_empty")) !== 0) {
    if (kind === "char") return textEntry("");
    // The data set holds the empty array's shape.
    const shape = Array.from(numbersOf(space, node).subarray(0, 32));
    return kind === "cell" || kind === "struct"
      ? listEntry([])
      : emptyEntry(shape.includes(0) ? shape : undefined);
  }
  if (node.metadata.type === REFERENCE) return { type: "list", ...references(space, node) };
  if (kind !== "char" && !NUMERIC.test(kind)) return unreadable(`a MATLAB ${kind}`);
  const entry = datasetEntry(space, node, true);
  return kind === "char" && entry.type === "numbers"
    ? charactersEntry(space.file, entry.real)
    : entry;
}

export function openLevel73(hdf5: Hdf5): Entry {
  return hdf5.guard(() => fromGroup({ ...hdf5, resolve: resolver(hdf5) }, hdf5.root));
}
