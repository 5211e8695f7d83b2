import { isSailsError, type OptionSpec, parseOption } from "@sails/tensor";
import { InvalidArgumentError } from "commander";

/** Reads the text of a flag of this type. Bounds are checked by the library that takes the option. */
export function parserOf(
  spec: Pick<OptionSpec, "type" | "open">,
): (text: string, earlier?: unknown) => unknown {
  return (text, earlier) => {
    try {
      const value = parseOption(text, "It", spec);
      // A list of names may be given in several flags.
      return spec.type === "names" ? [earlier ?? [], value].flat() : value;
    } catch (error) {
      throw isSailsError(error)
        ? new InvalidArgumentError(`It must be ${String(error.details.expected)}.`)
        : error;
    }
  };
}

export const number = parserOf({ type: "number" }) as (text: string) => number;
export const numbers = parserOf({ type: "numbers" }) as (text: string) => number[];
