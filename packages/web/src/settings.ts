import { type Field, field } from "./field";

/** How the form offers one analysis. */
interface Offer {
  readonly title: string;
  readonly description: string;
  readonly fields: readonly Field[];
  /** Those that are folded away at first. */
  readonly more: readonly Field[];
}

const maxFrequency = field("maxFrequency", "Highest frequency (Hz)", "number");
const frequencyStep = field("frequencyStep", "Frequency step (Hz)", "number");
const components = field("components", "Components", "number");
const diagonal = field("diagonal", "Diagonal covariances", "switch");
const model = field("model", "Saved model to apply", "file");

export const ANALYSES = {
  connectivity: {
    title: "Connectivity",
    description: "Which channel drives which, and at what frequency",
    fields: [
      field("order", "Order", "number"),
      field("alpha", "False discovery rate", "number", "0.05"),
    ],
    more: [
      field("maxOrder", "Largest order", "number", "20"),
      field("criterion", "Criterion", ["aic", "bic", "hqc"], "aic"),
      field("method", "Method", ["ols", "vieira-morf", "yule-walker"], "ols"),
      maxFrequency,
      field("window", "Sliding window (s)", "number", "none"),
      field("step", "Window step (s)", "number"),
      frequencyStep,
      field("test", "Test of links", ["robust", "f"], "robust"),
      field("reference", "Reference", "names", "as recorded"),
      field("resample", "Resample to (Hz)", "number"),
      field("lineFrequency", "Mains frequency (Hz)", "number"),
      field("skipReversal", "Skip time reversal", "switch"),
      field("keepLineNoise", "Keep mains hum", "switch"),
      field("keepSampleRate", "Keep the sample rate", "switch"),
      field("keepEvoked", "Keep the evoked response", "switch"),
      field("keepOffsets", "Keep each trial's offset", "switch"),
      field("bandPass", "Filter to the band first", "switch"),
      field("allPeaks", "List all peaks", "switch"),
    ],
  },
  wavelet: {
    title: "Wavelets",
    description: "Power over time and frequency, also around events",
    fields: [field("minFrequency", "Lowest frequency (Hz)", "number"), maxFrequency],
    more: [
      field("cycles", "Cycles", "numbers", "5"),
      field("baseline", "Baseline (s)", "range", "before 0"),
      frequencyStep,
      field("frequencies", "Frequencies (Hz)", "numbers"),
      field(
        "normalization",
        "Normalization",
        ["amplitude", "energy", "tallon", "none"],
        "amplitude",
      ),
      field("decimation", "Decimation", "number"),
    ],
  },
  states: {
    title: "Hidden states",
    description: "Recurring patterns of activity, and when each is on",
    fields: [field("states", "States", "numbers", "6"), components],
    more: [
      field("embeddings", "Embeddings", "number"),
      field("emission", "Emission", ["gaussian", "autoregressive", "poisson"], "gaussian"),
      field("order", "Autoregressive order", "number", "3"),
      field("means", "Means", ["zero", "learned"]),
      field("scaling", "Scaling", ["together", "offsets", "each"]),
      field("restarts", "Restarts", "number", "5"),
      field("trialIterations", "Iterations per start", "number", "15"),
      field("maxIterations", "Most iterations", "number", "300"),
      diagonal,
      field("coherence", "Save each state's coherence", "switch"),
      model,
    ],
  },
  ssm: {
    title: "State-space model",
    description: "A few latent signals that predict all channels",
    fields: [field("states", "Latent dimensions", "numbers", "4, 8, 16"), components],
    more: [
      field("test", "Share held out", "number", "0.2"),
      field("projection", "Projection", ["pca", "none"]),
      field("splines", "Splines", "number"),
      field("horizon", "Horizon", "number"),
      field("weighting", "Weighting", ["cva", "n4sid", "moesp"], "cva"),
      field("regularization", "Regularization", "number", "1e-6"),
      field("maxIterations", "Most iterations", "number", "100"),
      field("tolerance", "Tolerance", "number", "1e-5"),
      diagonal,
      model,
    ],
  },
} as const satisfies Record<string, Offer>;

export type AnalysisName = keyof typeof ANALYSES;

/** The options of `readRecording`, but for the channels. */
export const READING = [
  field("sampleRate", "Sample rate (Hz)", "number"),
  field("variable", "Variable", "text"),
  field("start", "Start (s)", "number", "the beginning"),
  field("end", "End (s)", "number", "the end"),
  field("axes", "Axes", "text"),
  field("delimiter", "Delimiter", "text"),
  field("decimal", "Decimal mark", [".", ","]),
  field("encoding", "Encoding", "text"),
  field("header", "Header row", ["yes", "no"]),
];

/** The options that all analyses take. */
export const SHARED = [
  field("epochs", "Epochs around", "names", "no events"),
  field("epochWindow", "Epoch window (s)", "range", "as the event"),
  field("band", "Filter band (Hz)", "range", "low, high"),
  field("seed", "Seed", "number", "0"),
  field("artifactThreshold", "Artifact threshold (SD)", "number", "10"),
  field("rejectArtifacts", "Leave out artifacts", "switch"),
  field("csv", "Also write CSV tables", "switch"),
];

/** Everything that a message about this analysis may name. */
export function fieldsOf(analysis: AnalysisName): Field[] {
  const { fields, more } = ANALYSES[analysis];
  return [field("channels", "Channels", "names"), ...READING, ...SHARED, ...fields, ...more];
}
