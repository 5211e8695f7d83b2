// What a study tests: pairs of conditions, changes against 0, and the terms of a design. The unit is
// always the subject, so repeated measures enter as each subject's difference or mean.
import { type DesignColumn, designMatrix, type HypothesisOptions } from "@sails/stats";
import { optionError } from "@sails/tensor";
import type { Slot } from "./align";
import { average, type Cell, samplesOf } from "./design";
import type { GroupContrast, GroupMember, GroupOptions } from "./types";

/** One test, of a row of values for each subject. */
export interface Question {
  readonly rows: readonly Float64Array[];
  readonly hypothesis: HypothesisOptions;
  readonly about: Pick<
    GroupContrast,
    | "kind"
    | "term"
    | "omnibus"
    | "covariates"
    | "reference"
    | "condition"
    | "paired"
    | "subjects"
    | "leftOut"
  >;
}

/** For each subject, the values in the columns that `covariates` and `effects` name. */
type Traits = ReadonlyMap<string, Readonly<Record<string, string | number | undefined>>>;

const CONDITION = "condition";
const columnsIn = (terms: readonly string[]): string[] => [
  ...new Set(terms.flatMap((term) => term.split(":"))),
];

function traitsOf(
  members: readonly GroupMember[],
  { covariates = [], effects = [] }: GroupOptions,
): Traits {
  const traits = new Map<string, Record<string, string | number | undefined>>(
    members.map(({ subject, name }) => [subject ?? name, {}]),
  );
  for (const column of columnsIn([...covariates, ...effects]).filter(
    (name) => name !== CONDITION,
  )) {
    const option = columnsIn(covariates).includes(column) ? "covariates" : "effects";
    const cells = members.flatMap(({ subject, name, covariates: own }) => {
      const cell = own?.[column] ?? "";
      return /^(?:|n\/?a|nan)$/i.test(String(cell)) ? [] : { subject: subject ?? name, cell };
    });
    if (cells.length === 0)
      throw optionError(
        option,
        "DATA",
        `\`${option}\` names the column "${column}", which no recording has.`,
      );
    const numeric = cells.every(({ cell }) => Number.isFinite(Number(cell)));
    for (const { subject, cell } of cells) {
      const [own = {}, value] = [traits.get(subject), numeric ? Number(cell) : String(cell)];
      if ((own[column] ??= value) !== value)
        throw optionError(
          option,
          "DATA",
          `The column ${column} differs between the recordings of ${subject}. A design takes one value for each subject.`,
        );
    }
  }
  return traits;
}

/** The rows of some subjects, with each one's condition if that is a between-subject factor. */
interface Sample {
  readonly subjects: readonly string[];
  readonly rows: readonly Float64Array[];
  readonly conditions?: readonly string[];
  readonly levels?: readonly string[];
}

/** The test of one term, in a model of all `terms`, over the subjects who have every column. */
function inModel(sample: Sample, traits: Traits, terms: readonly string[], contrast: string) {
  const names = columnsIn(terms);
  const cell = (name: string, i: number): string | number | undefined =>
    name === CONDITION ? sample.conditions?.[i] : traits.get(sample.subjects[i])?.[name];
  const kept = [...sample.subjects.keys()].filter((i) =>
    names.every((name) => cell(name, i) !== undefined),
  );
  const columns = Object.fromEntries(
    names.map((name) => [name, kept.map((i) => cell(name, i)) as DesignColumn]),
  );
  // Levels in the order of their names, so that signs do not depend on the order of the files.
  const levels = Object.fromEntries(
    names.map((name) => [
      name,
      name === CONDITION
        ? sample.levels
        : Array.from<unknown, string>(columns[name], String).sort(),
    ]),
  );
  const design = designMatrix(columns, { terms, levels });
  const regressors = design.terms[contrast];
  return {
    kept,
    rows: kept.map((i) => sample.rows[i]),
    hypothesis: { design, contrast },
    name: regressors.length > 1 ? contrast.replaceAll(":", " × ") : design.names[regressors[0]],
    omnibus: regressors.length > 1,
    leftOut: sample.subjects.filter((_, i) => !kept.includes(i)),
  };
}

/** The terms of a model, with the main effects of every interaction added. */
const modelOf = (...terms: string[]): string[] => [...new Set([...columnsIn(terms), ...terms])];

function comparison(
  reference: Cell,
  condition: Cell,
  values: number,
  traits: Traits,
  covariates: readonly string[],
): Question & { sample: Sample } {
  const { leftOut, paired, subjects, ...samples } = samplesOf(reference, condition, values);
  const rows = paired
    ? samples.condition.map((row, i) => row.map((value, at) => value - samples.reference[i][at]))
    : [...samples.condition, ...samples.reference];
  const groups = paired ? undefined : rows.map((_, i) => Number(i < samples.condition.length));
  const levels = [reference.name, condition.name];
  const sample = { subjects, rows, levels, conditions: groups?.map((group) => levels[group]) };
  const about = { reference: reference.name, condition: condition.name, paired, leftOut };
  if (covariates.length === 0)
    return {
      sample,
      rows,
      hypothesis: { groups },
      about: { ...about, subjects: [samples.reference.length, samples.condition.length] },
    };
  const { kept, ...model } = inModel(
    sample,
    traits,
    modelOf(...(paired ? [] : [CONDITION]), ...covariates),
    paired ? "mean" : CONDITION,
  );
  const sizeOf = (group: number): number =>
    kept.filter((i) => (groups?.[i] ?? group) === group).length;
  return {
    sample,
    rows: model.rows,
    hypothesis: model.hypothesis,
    about: {
      ...about,
      covariates,
      subjects: [sizeOf(0), sizeOf(1)],
      leftOut: [...leftOut, ...model.leftOut],
    },
  };
}

/** One row for each subject: the mean over conditions for repeated measures, else their one condition. */
function acrossConditions(cells: readonly Cell[], values: number, repeated: boolean): Sample {
  const having = (subject: string): Cell[] => cells.filter(({ rows }) => rows.has(subject));
  const subjects = [...new Set(cells.flatMap(({ rows }) => [...rows.keys()]))]
    .sort()
    .filter((subject) => having(subject).length === (repeated ? cells.length : 1));
  const rows = subjects.map(
    (subject) =>
      average(having(subject).flatMap((cell) => cell.rows.get(subject)?.subarray(0, values) ?? []))
        .means,
  );
  const between = !repeated && cells.length > 1;
  return {
    subjects,
    rows,
    ...(between && {
      conditions: subjects.map((subject) => having(subject)[0].name),
      levels: cells.map(({ name }) => name),
    }),
  };
}

export function questionsOf(
  members: readonly GroupMember[],
  cells: readonly Cell[],
  slots: readonly Slot[],
  options: GroupOptions,
): Question[] {
  const { covariates = [], effects = [], oneSample = cells.length === 1 } = options;
  const values = slots.reduce((sum, { size }) => sum + size, 0);
  const traits = traitsOf(members, options);
  const pairs = cells.flatMap((one, i) =>
    cells.slice(i + 1).map((other) => comparison(one, other, values, traits, covariates)),
  );
  const other = (kind: "mean" | "term", size: number, leftOut: readonly string[]) =>
    ({
      kind,
      reference: "",
      condition: "",
      paired: false,
      subjects: [0, size],
      leftOut,
      ...(covariates.length > 0 && { covariates }),
    }) as const;

  const changes = slots.filter(({ kind }) => kind.zeroIsNoEffect);
  if (options.oneSample && changes.length === 0)
    throw optionError(
      "oneSample",
      "DATA",
      "`oneSample` needs a measure that is a change from a baseline, and none of the `measures` is one.",
    );
  const means = (oneSample && changes.length > 0 ? cells : []).map(
    ({ name, rows: own }): Question => {
      const rows = [...own.values()].map((row) => {
        const only = new Float64Array(values).fill(NaN);
        for (const { start, size } of changes) only.set(row.subarray(start, start + size), start);
        return only;
      });
      const model =
        covariates.length > 0
          ? inModel({ subjects: [...own.keys()], rows }, traits, modelOf(...covariates), "mean")
          : { rows, hypothesis: {}, leftOut: [] };
      return {
        rows: model.rows,
        hypothesis: model.hypothesis,
        about: { ...other("mean", model.rows.length, model.leftOut), condition: name },
      };
    },
  );

  const repeated = pairs.some(({ about }) => about.paired);
  const isCrossed = (term: string): boolean => columnsIn([term]).includes(CONDITION);
  const withoutCondition = (term: string): string =>
    columnsIn([term])
      .filter((name) => name !== CONDITION)
      .join(":");
  const terms = effects.flatMap((term): Question[] => {
    if (isCrossed(term) && (cells.length < 2 || (repeated && term === CONDITION)))
      throw optionError(
        "effects",
        "DATA",
        `\`effects\` names ${term}, but ${repeated ? "repeated conditions are compared in pairs in any case" : "there is only one condition"}.`,
      );
    const test = (
      sample: Sample,
      all: readonly string[],
      tested: string,
      suffix = "",
    ): Question => {
      const { rows, hypothesis, name, omnibus, leftOut } = inModel(
        sample,
        traits,
        modelOf(...(sample.conditions ? [CONDITION] : []), ...covariates, ...all),
        tested,
      );
      return {
        rows,
        hypothesis,
        about: {
          ...other("term", rows.length, leftOut),
          omnibus,
          term: suffix ? `(${name}) × (${suffix})` : name,
        },
      };
    };
    if (!repeated) return [test(acrossConditions(cells, values, false), effects, term)];
    const between = effects.map(withoutCondition).filter(Boolean);
    // With repeated measures, an interaction with the condition is an effect on each subject's difference.
    if (!isCrossed(term)) return [test(acrossConditions(cells, values, true), between, term)];
    return pairs
      .filter(({ about }) => about.paired)
      .map(({ sample, about }) =>
        test(sample, between, withoutCondition(term), `${about.condition} − ${about.reference}`),
      );
  });
  return [...pairs, ...means, ...terms];
}
