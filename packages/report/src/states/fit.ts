import { selectStates } from "@sails/hmm";
import { channelStatistics, type RecordingLike } from "@sails/signal";
import { counted, type Note, note, type Noted } from "@sails/tensor";
import { prepareRecordings } from "../prepare/prepare";
import { type Modeled, reduce, scaleRecordings } from "./data";
import { learn, type Material } from "./learn";
import { settle } from "./settle";
import type { StatesOptions } from "./types";

/** Convergence is a check of its own, and the command cannot keep what the fit omits. */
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

/** Prepares the recordings, with the defaults that suit them, and fits each number of states. */
export function fitStates(recordings: readonly RecordingLike[], options: StatesOptions): Modeled {
  const settled = settle(options, recordings.at(0)?.sampleRate);
  const { counts, states, embeddings, means, band, minSamples, fit } = settled;
  const prepared = prepareRecordings(recordings, { ...options, band }, { counts, minSamples });
  const sampleRate = prepared.sampleRateKnown ? prepared.sampleRate : undefined;
  let channels = prepared.trials;
  const material: Material = {
    channels: prepared.channels.length,
    samples: prepared.trials.reduce((sum, { shape }) => sum + shape[1], 0),
    sampleRate,
    statistics: prepared.recordings.map(({ trials }) => channelStatistics(trials)),
    scaled: (scaling) => (channels = scaleRecordings(prepared, scaling)),
  };
  const { preparation, notes } = learn(material, settled, options);
  const data = reduce(preparation, channels);
  const { seed, onProgress, abortSignal } = options;
  const selection = selectStates(data, {
    ...fit,
    states,
    zeroMean: means === "zero",
    seed,
    onProgress,
    abortSignal,
  });
  const { best } = selection;
  return {
    ...{ prepared, channels, data, selection },
    saved: {
      model: best.model,
      preparation,
      channels: prepared.channels,
      units: prepared.units,
      sampleRate,
    },
    options: {
      states: states.length > 1 ? states : states[0],
      ...fit,
      ...(preparation && {
        means,
        embeddings,
        components: preparation.components,
        scaling: preparation.scaling,
      }),
    },
    notes: [...notes, ...fitNotes(best)],
  };
}
