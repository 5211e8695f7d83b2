import { selectStatesSteps, viterbi } from "@sails/hmm";
import { channelStatistics, type RecordingLike } from "@sails/signal";
import { counted, type Note, note, type Noted, type Steps } from "@sails/tensor";
import { type Modeled, reduce } from "./data";
import { dynamicsOf, splitHalf } from "./evidence";
import { frontOf, looksLikeCounts, prepareForStates, withoutUnusable } from "./front";
import { learn } from "./learn";
import { STATES_FIT_OPTIONS } from "./options";
import { batchSamplesFor, notForCounts, settle } from "./settle";
import type { StatesOptions } from "./types";

/** Adapts `fitHmm`'s notes: convergence has its own check, and `omitArtifacts` is not an option here. */
export function fitNotes({ noteDetails }: Noted): Note[] {
  return noteDetails.flatMap(({ code, text, data }) => {
    if (code === "NOT_CONVERGED") return [];
    const { samples, where } = data as { samples: number; where: string };
    return note(
      code,
      code === "ARTIFACTS_OMITTED"
        ? `Treated ${counted(samples, "sample")} ${where} as missing in the fit.`
        : text,
      data,
    );
  });
}

const COUNTS = "The values look like counts, such as spikes in bins";

/** Counts get Poisson states, unless the options say otherwise. */
export function recognizeCounts(
  recordings: readonly RecordingLike[],
  options: StatesOptions,
  mayChange = true,
): [StatesOptions, Note[]] {
  if (
    options.emission !== undefined ||
    recordings.length === 0 ||
    !recordings.every(looksLikeCounts)
  )
    return [options, []];
  if (mayChange && !(notForCounts(options) ?? options.diagonal ?? options.order))
    return [
      { ...options, emission: "poisson" },
      [
        note(
          "COUNTS_RECOGNIZED",
          `${COUNTS}, so the states are Poisson. Set \`emission\` to gaussian to treat them as a signal.`,
        ),
      ],
    ];
  return [
    options,
    [
      note(
        "COUNTS_AS_SIGNAL",
        `${COUNTS}, but were treated as a signal. For counts, set \`emission\` to poisson.`,
      ),
    ],
  ];
}

/** Prepares the recordings, with the defaults that suit them, and fits each number of states. */
export function* fitStates(
  recordings: readonly RecordingLike[],
  given: StatesOptions,
): Steps<Modeled> {
  const [options, recognized] = recognizeCounts(recordings, given);
  const settled = settle(options, recordings.at(0)?.sampleRate);
  const { counts, states, embeddings, means, band, minSamples, steps } = settled;
  const { prepared, used } = withoutUnusable(recordings, minSamples, (some) =>
    prepareForStates(some, { ...options, band }, steps, { counts, minSamples }),
  );
  const sampleRate = prepared.sampleRateKnown ? prepared.sampleRate : undefined;
  const fronts = prepared.recordings.map((recording) => frontOf(recording, steps));
  const statistics = fronts.map(({ trials }, i) => ({
    ...channelStatistics(trials),
    subject: used[i].subject,
  }));
  const samples = statistics.reduce((sum, each) => sum + each.samples, 0);
  const material = {
    channels: prepared.channels.length,
    samples,
    sampleRate,
    statistics,
    trialsOf: (i: number) => fronts[i].trials,
  };
  const { preparation, scaling, alignment, diagonal, notes, channelsOf } = learn(
    material,
    settled,
    options,
  );
  const channels = fronts.flatMap((_, i) => channelsOf(i));
  const data = reduce(
    preparation,
    channels,
    fronts.flatMap(({ gaps }) => gaps),
  );
  const { seed, onProgress, abortSignal } = options;
  const fit = {
    ...settled.fit,
    diagonal: diagonal || undefined,
    batchSamples: batchSamplesFor(options, fronts.length, samples),
  };
  const fitting = { ...fit, zeroMean: means === "zero", seed, onProgress, abortSignal };
  const selection = yield* selectStatesSteps(data, { ...fitting, states });
  const { best } = selection;
  const size = best.occupancy.length;
  const { dynamics, notes: tested } = yield* dynamicsOf(
    channels,
    settled,
    { states: size, diagonal, preparation },
    options,
  );
  return {
    ...{ prepared, channels, data, selection, dynamics, signs: alignment?.signs },
    reproducibility: options.splitHalf
      ? yield* splitHalf(data, viterbi(best.model, data), { ...fitting, states: size })
      : undefined,
    saved: {
      ...{
        model: best.model,
        preparation,
        channels: prepared.channels,
        units: prepared.units,
        sampleRate,
      },
      steps: { ...steps, byPerson: scaling === "person" },
      template: alignment?.template,
    },
    options: {
      ...Object.fromEntries(
        Object.entries(options).filter(([name]) => Object.hasOwn(STATES_FIT_OPTIONS, name)),
      ),
      states: states.length > 1 ? states : states[0],
      ...{
        ...settled.fit,
        diagonal,
        pattern: undefined,
        stochastic: fit.batchSamples !== undefined,
      },
      ...(preparation && { means, embeddings, components: preparation.components, scaling }),
    },
    notes: [...recognized, ...notes, ...fitNotes(best), ...tested],
  };
}
