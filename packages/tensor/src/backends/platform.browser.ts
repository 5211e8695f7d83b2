import { SailsError } from "../errors";

export function loadBlas(): never {
  throw new SailsError(
    "BACKEND_UNAVAILABLE",
    'The blas backend needs Node. In a browser, use "wasm".',
  );
}

export function loadBinding(): never {
  throw new SailsError(
    "BACKEND_UNAVAILABLE",
    'In a browser, load TensorFlow.js yourself and call setBackend("cuda", { tensorflow }).',
  );
}
