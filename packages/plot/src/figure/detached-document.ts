import { parseHTML } from "linkedom/worker";

let detached: Document | undefined;

/** A document that belongs to no page, for Node and Web Workers. */
export function detachedDocument(): Document {
  return (detached ??= parseHTML("<!doctype html><html></html>").document);
}
