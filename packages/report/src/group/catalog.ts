import { SailsError } from "@sails/tensor";

/** How a group treats one measure. */
export interface MeasureKind {
  readonly title: string;
  /** `power` is averaged and compared in decibels; `time` and `rate` follow the sample rate. */
  readonly unit?: "power" | "decibels" | "time" | "rate";
  /** Whether 0 is the middle of its scale, as it is for `decibels`. */
  readonly signed?: boolean;
  /** Tested unless the caller names the measures. */
  readonly tested?: boolean;
  /** Averaged for the report, though not tested by default. */
  readonly shown?: boolean;
  /** So many values that the table has them only on request. */
  readonly bulky?: boolean;
}

type Catalog = Readonly<Record<string, MeasureKind>>;

const SPECTRA: Catalog = {
  meanSpectrum: { title: "Power over all channels", unit: "power", tested: true },
  spectrum: { title: "Power by channel", unit: "power", tested: true, bulky: true },
};

/** In the order of the report. */
const CATALOGS: Readonly<Partial<Record<string, Catalog>>> = {
  connectivity: {
    ...SPECTRA,
    bandPower: { title: "Band power", unit: "power", tested: true },
    linkStrength: { title: "Link strength", tested: true },
    // Normalized over a source's targets, so one changed link moves its siblings too.
    bandGeneralizedPdc: { title: "Generalized PDC", bulky: true },
    linkCoefficient: { title: "Link coefficient", bulky: true, signed: true },
    stabilityIndex: { title: "Stability index" },
  },
  wavelet: {
    meanSpectrum: SPECTRA.meanSpectrum,
    spectrum: { ...SPECTRA.spectrum, bulky: false },
    powerChange: { title: "Change from the baseline", unit: "decibels", tested: true },
  },
  states: {
    fractionalOccupancy: { title: "Occupancy", tested: true },
    meanLifetime: { title: "Mean lifetime", unit: "time", tested: true },
    meanInterval: { title: "Mean interval", unit: "time", tested: true },
    switchingRate: { title: "Switching rate", unit: "rate", tested: true },
    stateSpectrum: { title: "State spectra", unit: "power", shown: true },
    statePower: { title: "Channel power in each state", unit: "power", shown: true },
    stateCorrelation: { title: "Correlation in each state", shown: true, bulky: true },
    transitionProbability: { title: "Transition probability" },
    logLikelihoodPerSample: { title: "Log-likelihood per sample" },
  },
  // Each recording has a latent basis of its own, so only what ignores the basis is compared.
  ssm: {
    meanSpectrum: {
      title: "Model power of the standardized channels",
      unit: "power",
      tested: true,
    },
    explainedVariance: { title: "Explained variance", tested: true },
    stabilityIndex: { title: "Stability index", tested: true },
    logLikelihoodPerValue: { title: "Log-likelihood per value" },
  },
};

/** What chooses among model sizes. */
export const CRITERIA: Readonly<Record<string, string>> = {
  connectivity: "the mean AIC",
  states: "BIC",
  ssm: "the held-out likelihood (or BIC, if nothing was held out)",
};

export function catalogOf(analysis: string): Catalog {
  const catalog = Object.hasOwn(CATALOGS, analysis) ? CATALOGS[analysis] : undefined;
  if (catalog) return catalog;
  const message = `A group takes results of ${Object.keys(CATALOGS).join(", ")}; got "${analysis}".`;
  throw new SailsError("INVALID_OPTION", message);
}

/** The measures to test: those named, which must exist, or the usual ones. */
export function testedMeasures(analysis: string, named?: readonly string[]): string[] {
  const catalog = catalogOf(analysis);
  const names = Object.keys(catalog);
  const unknown = named?.find((name) => !names.includes(name));
  if (unknown === undefined) {
    return names.filter((name) => named?.includes(name) ?? catalog[name].tested);
  }
  const message = `\`measures\` of ${analysis} are ${names.join(", ")}; got "${unknown}".`;
  throw new SailsError("INVALID_OPTION", message, { option: "measures" });
}

/** The unit of a measure's group means and differences, or "". */
export function unitOf({ unit }: MeasureKind, sampleRateKnown: boolean): string {
  if (unit === "power" || unit === "decibels") return "dB";
  if (unit === "time") return sampleRateKnown ? "s" : "samples";
  if (unit === "rate") return sampleRateKnown ? "per s" : "per sample";
  return "";
}
