import {
  checkOptions,
  copyMatrix,
  listed,
  optionError,
  SailsError,
  type Tensor,
  tensor,
  transposed,
} from "@sails/tensor";
import { factorDesign } from "./basis";

/** One value for each subject: numbers for a continuous regressor, or strings for a factor. */
export type DesignColumn = ArrayLike<number> | readonly string[];

/** A design matrix that knows its regressors' names. */
export interface Design {
  /** `[subjects, regressors]`. */
  readonly matrix: Tensor;
  /** Each regressor's name, such as `"mean"`, `"age"` or `"group: patient − control"`. */
  readonly names: readonly string[];
  /** The regressors of each term. A term's name serves as a `contrast`. */
  readonly terms: Readonly<Record<string, readonly number[]>>;
}

/** Options of {@link designMatrix}. */
export interface DesignOptions {
  /** The columns to use, and products such as `"group:age"` for interactions. Default: every column. */
  readonly terms?: readonly string[];
  /** The levels of a factor in order, the reference first. Default: as they first appear. */
  readonly levels?: Readonly<Record<string, readonly string[] | undefined>>;
}

interface Regressor {
  readonly name: string;
  readonly values: readonly number[];
}

function regressorsOf(
  name: string,
  column: DesignColumn,
  order: readonly string[] = [],
): Regressor[] {
  const cells = Array.from<number | string>(column);
  if (cells.every((cell) => typeof cell === "number")) {
    const unknown = cells.findIndex((cell) => !Number.isFinite(cell));
    if (unknown >= 0)
      throw new SailsError(
        "NOT_FINITE",
        `The column ${name} has no value for subject ${unknown}. Leave that subject out.`,
      );
    const mean = cells.reduce((sum, cell) => sum + cell, 0) / cells.length;
    // Rounding must not turn a constant into a regressor.
    return [{ name, values: cells.map((cell) => (new Set(cells).size > 1 ? cell - mean : 0)) }];
  }
  const labels = cells.map(String);
  const [reference, ...others] = new Set([
    ...order.filter((level) => labels.includes(level)),
    ...labels,
  ]);
  if (others.length === 0) return [{ name, values: labels.map(() => 0) }];
  return others.map((level) => ({
    name: `${name}: ${level} − ${reference}`,
    values: labels.map((label) => Number(label === level) - 1 / (others.length + 1)),
  }));
}

/**
 * A design from named columns, with a first regressor `"mean"`. Numbers are centered. A factor gets
 * a regressor for each level after its reference, whose coefficient is that level's difference from
 * the reference. All codes are centered on 0, so that the mean and the main effects are averages
 * over the other terms, even in a model with interactions.
 *
 * @throws `RANK_DEFICIENT`, naming a regressor that the others explain.
 */
export function designMatrix(
  columns: Readonly<Record<string, DesignColumn>>,
  options: DesignOptions = {},
): Design {
  checkOptions(options, "designMatrix", ["terms", "levels"]);
  const lengths = new Set(Object.values(columns).map(({ length }) => length));
  const [subjects] = lengths;
  if (lengths.size !== 1 || subjects === 0)
    throw new SailsError(
      "INVALID_SHAPE",
      "A design needs at least one column, and one value for each subject in every column.",
    );
  const all: Regressor[] = [{ name: "mean", values: new Array<number>(subjects).fill(1) }];
  const terms: Record<string, number[]> = { mean: [0] };
  for (const term of options.terms ?? Object.keys(columns)) {
    const own = (Object.hasOwn(columns, term) ? [term] : term.split(":"))
      .map((name) => {
        if (Object.hasOwn(columns, name))
          return regressorsOf(name, columns[name], options.levels?.[name]);
        throw optionError(
          "terms",
          "DATA",
          `There is no column "${name}". The columns are ${listed(Object.keys(columns), 20)}.`,
        );
      })
      .reduce((left, right) =>
        left.flatMap((a) =>
          right.map((b) => ({
            name: `(${a.name}) × (${b.name})`,
            values: a.values.map((value, i) => value * b.values[i]),
          })),
        ),
      );
    terms[term] = own.map((regressor) => all.push(regressor) - 1);
  }
  const names = all.map(({ name }) => name);
  factorDesign(
    all.map(({ values }) => Float64Array.from(values)),
    names,
  );
  return { matrix: copyMatrix(transposed(tensor(all.map(({ values }) => values)))), names, terms };
}
