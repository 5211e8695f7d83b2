import type { Dataset, Group } from "h5wasm";
import { type Entry, type GroupEntry, once } from "../arrays/tree";
import { checkCount } from "../limits";
import { datasetEntry, valueEntry } from "./datasets";
import type { Hdf5 } from "./mount";

/** A group whose fields are read, under guard, when they are first called. */
export function lazyGroup(
  hdf5: Hdf5,
  names: readonly string[],
  get: (name: string) => Entry,
): GroupEntry {
  checkCount(hdf5.file, names.length, "cells and fields");
  const fields = names.map((name) => [name, once(() => hdf5.guard(() => get(name)))] as const);
  return { type: "group", fields: new Map(fields) };
}

function attributesOf(hdf5: Hdf5, node: Group | Dataset): GroupEntry {
  const { attrs } = node;
  return lazyGroup(hdf5, Object.keys(attrs), (name) => valueEntry(attrs[name].value));
}

/** A group or data set of any HDF5 file. A group's attributes count among its fields. */
export function plainEntry(hdf5: Hdf5, node: unknown): Entry {
  if (node instanceof hdf5.h5.Dataset) {
    const entry = datasetEntry(hdf5, node, false);
    return entry.type === "numbers" ? { ...entry, attributes: attributesOf(hdf5, node) } : entry;
  }
  if (!(node instanceof hdf5.h5.Group)) {
    return { type: "unreadable", what: "a link to something that this file does not hold" };
  }
  const { fields } = lazyGroup(hdf5, node.keys(), (name) => plainEntry(hdf5, node.get(name)));
  return { type: "group", fields: new Map([...attributesOf(hdf5, node).fields, ...fields]) };
}
