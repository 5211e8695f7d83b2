import { SailsError } from "../errors";

export function loadBlas(): never {
  throw new SailsError(
    "BACKEND_UNAVAILABLE",
    'The blas backend needs Node. In a browser, use "wasm".',
  );
}
