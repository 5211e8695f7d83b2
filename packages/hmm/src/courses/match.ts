import {
  checkOptions,
  matmulInto,
  SailsError,
  type Tensor,
  transposed,
  zeros,
} from "@sails/tensor";
import { bestAssignment } from "./assignment";
import {
  type Course,
  type CourseOptions,
  courseTable,
  readCourses,
  type StateCourseLike,
} from "./course";

/** The result of {@link matchStates}. */
export interface StateMatch {
  /**
   * For each state of the reference, its partner in the other run; −1 if that has too few. With
   * equal numbers of states, `reorderStates(otherModel, order)` gives the reference's labels.
   */
  readonly order: Int32Array;
  /** The share of the samples on which partners coincide. */
  readonly agreement: number;
  /** For each state of the reference, `2·shared / (own + partner's)` (Dice 1945); NaN if unused. */
  readonly overlaps: Float64Array;
  /** The share of the samples in each pair of states, `[reference, other]`, before matching. */
  readonly confusion: Tensor;
}

function addPairs(pairs: Tensor, a: Course, b: Course): void {
  if (!a.path || !b.path) {
    matmulInto(pairs, transposed(courseTable(a, 0)), courseTable(b, 0), 1, 1);
    return;
  }
  for (let t = 0; t < a.samples; t++) {
    if (a.path[t] >= 0 && b.path[t] >= 0) pairs.data[a.path[t] * b.states + b.path[t]]++;
  }
}

/**
 * Pairs the states of two runs on the same recordings, one to one, so that they coincide on as many
 * samples as possible (the Hungarian method; Kuhn 1955). Each run is given by its paths or its
 * probabilities. Samples that either does not know are skipped.
 */
export function matchStates(
  reference: StateCourseLike,
  other: StateCourseLike,
  options: CourseOptions = {},
): StateMatch {
  checkOptions(options, "matchStates", ["states"]);
  const [first, second] = [reference, other].map((run) => readCourses(run, options));
  const [own, others] = [first, second].map(({ courses }) =>
    courses.map((c) => c.samples).join(", "),
  );
  if (own !== others) {
    const message = `Both runs must cover the same samples; got ${own} and ${others}.`;
    throw new SailsError("INVALID_SHAPE", `${message} alignStates puts them on one time axis.`);
  }
  const confusion = zeros([first.states, second.states]);
  first.courses.forEach((course, i) => {
    addPairs(confusion, course, second.courses[i]);
  });
  const total = confusion.data.reduce((sum, count) => sum + count, 0);
  if (total === 0) throw new SailsError("TOO_FEW_SAMPLES", "No sample has a state in both runs.");
  const size = Math.max(first.states, second.states);
  const square = zeros([size, size]);
  const [rowSums, columnSums] = [new Float64Array(size), new Float64Array(size)];
  confusion.data.forEach((count, i) => {
    const [row, column] = [Math.floor(i / second.states), i % second.states];
    square.data[row * size + column] = count;
    rowSums[row] += count;
    columnSums[column] += count;
    confusion.data[i] = count / total;
  });
  const partners = bestAssignment(square).slice(0, first.states);
  const shared = Float64Array.from(partners, (partner, state) => square.get(state, partner));
  return {
    order: partners.map((partner) => (partner < second.states ? partner : -1)),
    agreement: shared.reduce((sum, count) => sum + count, 0) / total,
    overlaps: shared.map(
      (count, state) => (2 * count) / (rowSums[state] + columnSums[partners[state]]),
    ),
    confusion,
  };
}
