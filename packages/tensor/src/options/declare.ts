// Options declared as data, from which types, checks, flags, form fields and manual tables derive.
import type { NumberRule } from "../checks";

/**
 * The type of an option. `numbers` and `names` are lists, a `range` is two numbers, and `yesOrNo`
 * is a switch that may also be left unset.
 */
export type OptionType =
  "number" | "numbers" | "range" | "names" | "text" | "choice" | "switch" | "yesOrNo" | "file";

/** What may be said of an option beside its label and help. The bounds hold for each number in it. */
export interface OptionTraits<Value = unknown> extends NumberRule {
  /** The value that holds when none is given. */
  readonly default?: Value;
  /** A description of the default, for one that depends on the data. */
  readonly usual?: string;
  /** The placeholder for its value in the help, such as `hz`. */
  readonly unit?: string;
  /** Its heading in the help. `"main"` options are the ones that a form shows at first. */
  readonly group?: string;
  /** Whether a range may have no upper end. */
  readonly open?: boolean;
}

/** One option. It is plain data. */
export interface OptionSpec<Value = unknown> extends OptionTraits<Value> {
  /** What it takes. */
  readonly type: OptionType;
  /** Its name in a form. */
  readonly label: string;
  /** What it does, without a full stop. It may name other options in backticks. */
  readonly help: string;
  /** The values of a `choice`. */
  readonly choices?: readonly string[];
}

/** Options by name. */
export type OptionSpecs = Readonly<Record<string, OptionSpec>>;

/** An option, typed as having a default if its traits give one. */
export type Declared<Value, Traits> = Traits extends { readonly default: unknown }
  ? OptionSpec<Value> & { readonly default: Value }
  : OptionSpec<Value>;

/** The options object that some declared options make up. */
export type OptionValues<Specs> = {
  readonly [Name in keyof Specs]?: Specs[Name] extends OptionSpec<infer Value> ? Value : never;
};

/** The same, with the defaults filled in. */
export type SettledOptions<Specs> = OptionValues<Specs> & {
  readonly [
    Name in keyof Specs as Specs[Name] extends { readonly default: unknown } ? Name : never
  ]: NonNullable<OptionValues<Specs>[Name]>;
};

const declarer =
  <Value>(type: OptionType, own?: object) =>
  <Traits extends OptionTraits<Value>>(label: string, help: string, traits?: Traits) =>
    ({ type, label, help, ...own, ...traits }) as Declared<Value, Traits>;

/** Declares an option, as in `alpha: option.number("Alpha", "The error rate", { default: 0.05 })`. */
export const option = {
  number: declarer<number>("number"),
  integer: declarer<number>("number", { integer: true }),
  numbers: declarer<readonly number[]>("numbers"),
  oneOrMore: declarer<number | readonly number[]>("numbers"),
  range: declarer<readonly [number, number]>("range"),
  names: declarer<readonly string[]>("names"),
  text: declarer<string>("text"),
  switch: declarer<boolean>("switch"),
  yesOrNo: declarer<boolean>("yesOrNo"),
  /** A command or a form passes the file's bytes. */
  file: <Value = Uint8Array>(label: string, help: string): OptionSpec<Value> => ({
    type: "file",
    label,
    help,
  }),
  choice: <const Choice extends string, Traits extends OptionTraits<NoInfer<Choice>>>(
    label: string,
    help: string,
    choices: readonly Choice[],
    traits?: Traits,
  ): Declared<Choice, Traits> => declarer<Choice>("choice", { choices })(label, help, traits),
};

/** What holds when an option is not given, in words; empty for a switch. */
export function describeDefault({ default: value, usual }: OptionSpec): string {
  if (usual !== undefined || value === undefined) return usual ?? "";
  return typeof value === "number" && value > 0 && value < 1e-3
    ? value.toExponential()
    : [value as number | string].flat().join(",");
}
