import type { RecordingLike } from "@sails/signal";
import { type OptionSpecs, type ProgressOptions, readOptions, type Steps } from "@sails/tensor";
import type { MeasureKind, RecordingMeasures } from "../group/types";
import { RECORDING_OPTIONS } from "../prepare/prepare";
import type { Analysis, AnalysisResult } from "./analysis";

/** What a study takes from one recording's result. */
export type OwnMeasures = Pick<RecordingMeasures, "size" | "criterion" | "measures">;

/** How an analysis takes part in a study of many recordings. */
export interface StudyDefinition<Result = never> {
  /** What `batch` does with it, for the help. */
  readonly description: string;
  /** For comparing model sizes: the option that lists them, and the criterion that chooses among them. */
  readonly sizes?: {
    readonly option: string;
    readonly criterion: string;
    readonly phrase: (sizes: string) => string;
    /** Defaults for every size's fit that keep their criteria comparable, given the options that were set. */
    readonly sharedOptions?: (
      sizes: readonly number[],
      options: Readonly<Record<string, unknown>>,
    ) => Record<string, unknown>;
  };
  /** The axes that its measures have, as the columns of a study's tables. Default: none. */
  readonly axes?: readonly string[];
  /** How a group treats each measure, in the order of its report. */
  readonly measures: Readonly<Record<string, MeasureKind>>;
  /** Takes those measures from a result. */
  measure(result: Result): OwnMeasures;
}

/** One array that an analysis reads from a file, in place of recordings. */
export interface ArrayInput {
  /** What it holds, for the help. */
  readonly help: string;
  /** Whether it may be left out. */
  readonly optional?: boolean;
}

/** What a recording's header tells of its size. */
export interface RecordingSize {
  /** The channels that would be analyzed. */
  readonly channels: number;
  /** The samples of all its trials; undefined if other recordings add to them. */
  readonly samples?: number | undefined;
  /** In Hz, if it is known. */
  readonly sampleRate?: number | undefined;
}

/** The declaration of an analysis, from which its command, its form and its option checks are derived. */
export interface AnalysisDefinition<
  Options extends ProgressOptions = ProgressOptions,
  Result extends AnalysisResult = AnalysisResult,
  Input = RecordingLike | readonly RecordingLike[],
> extends Analysis<Options, Result, Input> {
  /** Its name in a form, such as "Hidden states". */
  readonly title: string;
  /** What it finds, in a line. */
  readonly description: string;
  /** Its own options. An analysis of recordings takes `RECORDING_OPTIONS` too. */
  readonly options: OptionSpecs;
  /** Command lines for the help, after the analysis' name. */
  readonly examples?: readonly string[];
  /** For an analysis of plain arrays: each by its key in the input, which also gets the files' `names`. */
  readonly arrays?: Readonly<Record<string, ArrayInput>>;
  /** Throws if recordings of this size cannot be analyzed. It is called before their samples are read. */
  checkSize?(size: RecordingSize, options: Options): void;
  /** `analyze` as steps, for a caller that shares their jobs among its own workers, as the page does. */
  analyzeSteps?(input: Input, options?: Options): Steps<Result>;
  /** How it takes part in a study. Without this, `batch` does not offer it. */
  readonly study?: StudyDefinition<Result>;
}

/** Any analysis, as a registry lists it. */
export type AnyAnalysis = AnalysisDefinition<ProgressOptions, AnalysisResult, unknown>;

/** An analysis' own options, and for one of recordings the shared ones. */
export function optionsOf({
  options,
  arrays,
}: Pick<AnyAnalysis, "options" | "arrays">): OptionSpecs {
  return arrays ? options : { ...options, ...RECORDING_OPTIONS };
}

/** Makes an analysis whose `analyze` first checks its options against their declarations. */
export function defineAnalysis<
  Options extends ProgressOptions,
  Result extends AnalysisResult,
  Input = RecordingLike | readonly RecordingLike[],
>(
  definition: AnalysisDefinition<Options, Result, Input>,
): AnalysisDefinition<Options, Result, Input> {
  function checked(options = {} as Options): Options {
    readOptions(options, `${definition.name}Analysis`, optionsOf(definition));
    const given = Object.entries(options).filter(([, value]) => value !== null);
    return Object.fromEntries(given) as Options;
  }
  const steps = definition.analyzeSteps?.bind(definition);
  return {
    ...definition,
    analyze: (input, options) => definition.analyze(input, checked(options)),
    ...(steps && { analyzeSteps: (input, options) => steps(input, checked(options)) }),
  };
}
