import { detachedDocument } from "./detached-document";

/** The page's document; a Web Worker has none. */
export function drawingDocument(): Document {
  return typeof document === "undefined" ? detachedDocument() : document;
}
