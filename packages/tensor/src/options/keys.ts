import { optionError, quote } from "../errors";

/** Edits (insert, delete, replace) that turn one word into the other. */
function editDistance(a: string, b: string): number {
  let row = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 0; i < a.length; i++) {
    const next = [i + 1];
    for (let j = 0; j < b.length; j++) {
      next.push(Math.min(next[j] + 1, row[j + 1] + 1, row[j] + Number(a[i] !== b[j])));
    }
    row = next;
  }
  return row[b.length];
}

/**
 * Each option's names in SciPy, MNE, scikit-learn, SAILS and our other calls, in lower case without
 * underscores.
 */
const OTHER_NAMES: Readonly<Record<string, string | undefined>> = {
  sampleRate: "fs sfreq srate samplingfrequency samplingrate",
  frequencies: "freqs",
  minFrequency: "fmin",
  maxFrequency: "fmax",
  low: "lfreq lowfreq lowcut",
  high: "hfreq highfreq highcut",
  cycles: "ncycles",
  window: "nperseg nfft windowlength",
  overlap: "noverlap",
  timeBandwidth: "nw halfnbw timehalfbandwidth bandwidth",
  tapers: "ntapers kmax",
  decimation: "decim",
  start: "tmin",
  end: "stop tmax",
  channels: "picks",
  components: "ncomponents npcacomponents",
  embeddings: "nembeddings",
  states: "nstates",
  lags: "delayvect",
  criterion: "ic",
  diagonal: "covariancetype diagonalcovariances",
  restarts: "ninit",
  maxIterations: "maxiter niter",
  tolerance: "tol",
  regularization: "ridge regcovar mincovar",
  ridge: "regularization",
  permutations: "npermutations nperms",
  seed: "randomstate randomseed",
};

/**
 * Throws `INVALID_OPTION` unless `options` is an object with no misspelled or unsupported key.
 *
 * An unknown key is refused if it resembles an absent `known` one (`sample_rate`), or is another
 * library's name for it (`sfreq`). So is a key of `unsupported`, which maps options that users
 * might expect to advice. Any other key passes, so that one settings object can serve several
 * calls.
 */
export function checkOptions<Options extends object>(
  options: Options,
  caller: string,
  known: readonly (Options extends unknown ? keyof Options & string : never)[],
  unsupported: Readonly<Record<string, string>> = {},
): void {
  const given: unknown = options;
  if (typeof given !== "object" || given === null || Array.isArray(given)) {
    const message = `${caller} takes an options object with ${known.join(", ")}; got ${quote(given)}.`;
    throw optionError("options", "VALUE", message);
  }
  const names: readonly string[] = known;
  for (const key of Object.keys(given)) {
    if (names.includes(key)) continue;
    const refusal = `${caller} has no option "${key}".`;
    if (Object.hasOwn(unsupported, key) && (given as Record<string, unknown>)[key] !== undefined)
      throw optionError(key, "UNSUPPORTED", `${refusal} ${unsupported[key]}`);
    const plain = key.toLowerCase().replace(/[_-]/g, "");
    const meant = names.find(
      (name) =>
        !(name in given) &&
        (OTHER_NAMES[name]?.split(" ").includes(plain) ||
          editDistance(plain, name.toLowerCase()) <= Math.min(2, Math.floor(name.length / 4))),
    );
    if (meant) throw optionError(key, "UNKNOWN", `${refusal} Did you mean "${meant}"?`, { meant });
  }
}
