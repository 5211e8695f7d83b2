// Cuts two series into parts of about equal work, each with only the matrices that it needs.
import { block, copyMatrix, reshape, type Tensor, zeros } from "@sails/tensor";
import { sameMatrix, type Series } from "./series";

/** Consecutive samples that have the matrices of the samples `state` and `likelihood`. */
export interface Run {
  readonly start: number;
  end: number;
  readonly state: number;
  readonly likelihood: number;
}

/** A matrix, and the sample that an error about it names. */
interface MatrixAt {
  readonly sample: number;
  readonly matrix: Tensor;
}

/** Some samples of both series, counted from 0. The matrices are in `runs`, and not in the series. */
export interface Part {
  readonly prior: Series;
  readonly data: Series;
  readonly runs: readonly {
    readonly start: number;
    readonly end: number;
    readonly state: MatrixAt;
    /** Absent where it is that of the run before. */
    readonly likelihood?: MatrixAt;
  }[];
}

/** The work of a part, and of the factorizations at the start of a run, in samples. */
const [PART_WORK, RUN_WORK] = [2048, 16];

/** The runs of each part. */
export function planParts(prior: Series, data: Series): Run[][] {
  const parts: Run[][] = [];
  let run: Run | undefined;
  for (let t = 0, state = 0, likelihood = 0, work = Infinity; t < prior.samples; t++, work++) {
    if (!sameMatrix(data, likelihood, t)) state = likelihood = t;
    else if (!sameMatrix(prior, state, t)) state = t;
    if (work >= PART_WORK) {
      parts.push([]);
      [run, work] = [undefined, 0];
    }
    if (run?.state !== state) {
      parts[parts.length - 1].push((run = { start: t, end: t, state, likelihood }));
      work += RUN_WORK;
    }
    run.end++;
  }
  return parts;
}

const matrixAt = ({ matrices }: Series, sample: number): MatrixAt => ({
  sample,
  matrix: matrices.shape.length === 2 ? matrices : matrices.pick(sample),
});

export function partOf(prior: Series, data: Series, runs: readonly Run[]): Part {
  const first = runs[0].start;
  const samples = runs[runs.length - 1].end - first;
  const cut = (series: Series): Series => {
    const all = reshape(series.vectors, [series.dimensions, series.samples]);
    const vectors = copyMatrix(block(all, 0, first, series.dimensions, samples)).data;
    return { ...series, samples, vectors, matrices: zeros([0, 0]) };
  };
  return {
    prior: cut(prior),
    data: cut(data),
    runs: runs.map(({ start, end, state, likelihood }, i) => ({
      start: start - first,
      end: end - first,
      state: matrixAt(prior, state),
      ...((i === 0 || likelihood === start) && { likelihood: matrixAt(data, likelihood) }),
    })),
  };
}
