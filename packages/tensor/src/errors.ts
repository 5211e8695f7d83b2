/** Why a call failed. Codes are stable; later releases may add more. */
export type SailsErrorCode =
  /** An option is missing, unknown, of the wrong type or outside its range. */
  | "INVALID_OPTION"
  /** An array has the wrong axes, or sizes that do not match another's. */
  | "INVALID_SHAPE"
  /** The data hold values that the method cannot take, such as negative counts. */
  | "INVALID_DATA"
  /** A model's parameters break its rules, such as a covariance with a negative eigenvalue. */
  | "INVALID_MODEL"
  /** NaN or infinite values where none are allowed. */
  | "NOT_FINITE"
  /** Some channels or regressors are combinations of the others. */
  | "RANK_DEFICIENT"
  /** The data are too short for what was asked. */
  | "TOO_FEW_SAMPLES"
  /** The result needs a stable model. */
  | "UNSTABLE"
  /** An iteration that must converge did not. */
  | "NOT_CONVERGED"
  /** The result or the input would not fit in memory. */
  | "TOO_LARGE"
  /** The caller's `abortSignal` fired. */
  | "ABORTED"
  /** A file is missing, or cannot be opened or written. */
  | "FILE_ACCESS"
  /** A file is empty, truncated or malformed. */
  | "INVALID_FILE"
  /** A file's format, or its format version, is not one that can be read. */
  | "UNSUPPORTED_FORMAT"
  /** The input can be read in several ways, and an option must choose. */
  | "AMBIGUOUS_INPUT"
  /** The backend that was asked for cannot load. */
  | "BACKEND_UNAVAILABLE"
  /** The backend failed during a computation. */
  | "BACKEND_FAILED";

/** The error that every `@sails` package throws for a cause that the caller can fix. */
export class SailsError extends Error {
  override readonly name = "SailsError";
  readonly code: SailsErrorCode;
  /** The facts of the message for programs, such as `rank` and `channels`. */
  readonly details: Readonly<Record<string, unknown>>;

  constructor(
    code: SailsErrorCode,
    message: string,
    details: Readonly<Record<string, unknown>> = {},
    options?: { readonly cause?: unknown },
  ) {
    super(message, options);
    this.code = code;
    this.details = details;
  }
}

/** Recognizes a {@link SailsError} from any copy of this package, which `instanceof` does not. */
export function isSailsError(error: unknown, code?: SailsErrorCode): error is SailsError {
  if (typeof error !== "object" || error === null) return false;
  const found = error as Partial<SailsError>;
  return found.name === "SailsError" && (code === undefined || found.code === code);
}

/** A value as an error message should quote it. */
export function quote(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value);
  if (Array.isArray(value) || ArrayBuffer.isView(value)) return "an array";
  if (typeof value === "object" && value !== null) return "an object";
  if (typeof value === "function") return "a function";
  return value === undefined ? "nothing" : `${value as number}`;
}

/** The message of anything thrown, also from another realm. */
export function messageOf(error: unknown): string {
  return (error as Partial<Error> | undefined)?.message ?? String(error);
}

/** Why an option was refused: `details.reason` of an `INVALID_OPTION` error. */
export type OptionFault =
  /** The call has no such option, but one that was probably meant: `details.meant`. */
  | "UNKNOWN"
  /** The method cannot do what the option asks for. */
  | "UNSUPPORTED"
  /** The value has the wrong type or form, or lies outside its range. */
  | "VALUE"
  /** The option is needed, or needs another. */
  | "MISSING"
  /** The option contradicts another. */
  | "CONFLICT"
  /** The value does not suit these data. */
  | "DATA";

/** An `INVALID_OPTION` error whose `details` name the option and the reason. */
export function optionError(
  option: string,
  reason: OptionFault,
  message: string,
  data: Readonly<Record<string, unknown>> = {},
): SailsError {
  return new SailsError("INVALID_OPTION", message, { option, reason, ...data });
}

/**
 * Replaces the option names in a message by a command's flags or a form's labels, which `nameOf`
 * gives. It finds names in backticks, and the one that begins an error about that option.
 */
export function renameOptions(
  message: string | SailsError,
  nameOf: (option: string) => string | undefined,
): string {
  const [text, subject] =
    typeof message === "string" ? [message] : [message.message, message.details.option];
  return text.replace(/^(\w+)(?= )|`(\w+)`/g, (whole, first?: string, quoted?: string) => {
    const option = quoted ?? (first === subject ? first : undefined);
    return (option && nameOf(option)) ?? whole;
  });
}
