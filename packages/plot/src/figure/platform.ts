export { detachedDocument as drawingDocument } from "./detached-document";
