import { checkNumber, checkOptions } from "@sails/tensor";
import { mapChannels, meanOf } from "../channels";
import { checkLength } from "../checks";
import { asSignal, type PerTrial, type SignalLike } from "../signal";

/** Options of {@link detrend}. */
export interface DetrendOptions {
  /** The polynomial's degree, up to 10: 0 removes the mean, 1 (the default) a straight line. */
  readonly degree?: number;
}

/** The polynomials of degrees 1 to `degree` that are orthonormal on `samples` even steps. */
function gramPolynomials(samples: number, degree: number): Float64Array[] {
  const link = (k: number): number =>
    k === 0 ? 0 : (k / 2) * Math.sqrt((samples ** 2 - k ** 2) / (4 * k ** 2 - 1));
  const basis = [new Float64Array(samples).fill(1 / Math.sqrt(samples))];
  for (let k = 0; k < degree; k++) {
    const [before, below, above] = [basis[Math.max(k - 1, 0)], link(k), link(k + 1)];
    basis.push(basis[k].map((p, t) => ((t - (samples - 1) / 2) * p - below * before[t]) / above));
  }
  return basis.slice(1);
}

/**
 * Subtracts from each channel of each trial its least-squares polynomial in time,
 * `argmin_p Σ_t (x(t) − p(t))²`. The result has the signal's layout.
 */
export function detrend<Input extends SignalLike>(
  signal: Input,
  options: DetrendOptions = {},
): PerTrial<Input> {
  checkOptions(options, "detrend", ["degree"]);
  const degree = checkNumber(options.degree ?? 1, "degree", { integer: true, min: 0, max: 10 });
  const checked = asSignal(signal);
  checkLength(checked, degree + 1, `A trend of degree ${degree}`, "Lower the degree.");
  let basis: Float64Array[] = [];
  return mapChannels<Input>(checked, (row, into) => {
    if (degree > 0 && basis.at(0)?.length !== row.length)
      basis = gramPolynomials(row.length, degree);
    const mean = meanOf(row);
    for (let t = 0; t < row.length; t++) into[t] = row[t] - mean;
    for (const polynomial of basis) {
      let weight = 0;
      for (let t = 0; t < row.length; t++) weight += polynomial[t] * into[t];
      for (let t = 0; t < row.length; t++) into[t] -= weight * polynomial[t];
    }
  });
}
