import { readFile } from "node:fs/promises";
import { asTensor, optionError, SailsError, type TensorLike } from "@sails/tensor";

type Values = Readonly<Record<string, unknown>>;

/** The contents of `--parameters`. An archive holds much else, so only JSON must be used in full. */
export interface ParameterFile {
  readonly values: Values;
  readonly strict: boolean;
}

export async function readParameters(path: string | undefined): Promise<ParameterFile> {
  if (path === undefined) return { values: {}, strict: false };
  const bytes = await readFile(path).catch((cause: unknown) => {
    const message = `Cannot read the parameters: ${(cause as Error).message}.`;
    throw new SailsError("FILE_ACCESS", message, {}, { cause });
  });
  if (/\.npz$/i.test(path)) {
    const entries = Object.entries((await import("@sails/io")).decodeNpz(bytes)).map(
      ([name, value]): [string, unknown] => {
        const isScalar = typeof value === "object" && "data" in value && value.shape.length === 0;
        return [name, isScalar ? value.data[0] : value];
      },
    );
    return { values: Object.fromEntries(entries), strict: false };
  }
  let values: unknown;
  let reason = "it holds another value";
  try {
    values = JSON.parse(bytes.toString());
  } catch (error) {
    reason = (error as Error).message;
  }
  if (typeof values === "object" && values !== null && !Array.isArray(values)) {
    return { values: values as Values, strict: true };
  }
  throw new SailsError("INVALID_FILE", `${path} must be an .npz file or a JSON object: ${reason}.`);
}

/**
 * A simulation's settings: the flags, and then the parameter file. It records which are read, so
 * that one without any effect can be refused. Values are checked by the simulator that takes them.
 */
export class Settings {
  /** What was asked for, other than arrays from the file, with the defaults filled in. */
  readonly applied: Record<string, unknown> = {};
  private readonly asked = new Set<string>();
  private readonly flags: Values;
  private readonly file: ParameterFile;

  constructor(flags: Values, file: ParameterFile) {
    this.flags = flags;
    this.file = file;
  }

  has(name: string): boolean {
    return (this.flags[name] ?? this.file.values[name]) !== undefined;
  }

  take<Value>(name: string, fallback: Value): Value {
    // An archive's `channels` are names, and its `states` may be a path: neither is a count.
    const stored = this.file.values[name];
    const misfit = !this.file.strict && typeof fallback === "number" && typeof stored !== "number";
    const value = (this.flags[name] ?? (misfit ? undefined : stored) ?? fallback) as Value;
    this.asked.add(name);
    if (typeof value !== "object" || value !== stored) this.applied[name] = value;
    return value;
  }

  /** Those of `names` that were given, as options for a simulator. */
  pick(...names: string[]): object {
    const given = names.filter((name) => this.has(name));
    return Object.fromEntries(given.map((name) => [name, this.take<unknown>(name, undefined)]));
  }

  /** The size of an axis of a given array; `axis` may count from the end. */
  sizeOf(name: string, axis: number): number | undefined {
    const value = this.flags[name] ?? this.file.values[name];
    return typeof value === "object"
      ? asTensor(value as TensorLike, name).shape.at(axis)
      : undefined;
  }

  /** Throws if something was given that the simulation `name` did not ask for. */
  checkAllUsed(name: string): void {
    const refuse = (what: string): never => {
      const message = `${what} has no effect on ${name} with these settings. Leave it out.`;
      throw optionError("parameters", "CONFLICT", message);
    };
    for (const option of Object.keys(this.flags))
      if (!this.asked.has(option)) refuse(`\`${option}\``);
    const keys = Object.keys(this.file.values);
    for (const key of this.file.strict ? keys : [])
      if (!this.asked.has(key)) refuse(`The parameter "${key}"`);
    const gaveArray = keys.some((key) => this.asked.has(key) && !(key in this.applied));
    if (!this.file.strict && keys.length > 0 && !gaveArray) refuse("The file of `parameters`");
  }
}
