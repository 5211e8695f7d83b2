import { channelStatistics, standardize } from "@sails/signal";
import { note } from "@sails/tensor";
import { fromRecordings, type Prepared } from "../prepare/prepare";

const MISSING = { allowMissing: true };

/** Whether, in most channels, over half the variance lies between the recordings' means. */
export function levelsDiffer({ recordings, trials }: Prepared): boolean {
  if (recordings.length < 2) return false;
  const { standardDeviation: overall } = channelStatistics(trials, MISSING);
  const own = recordings.map((each) => channelStatistics(each.trials, MISSING).standardDeviation);
  const dwarfed = overall.filter((size, channel) =>
    own.every((sizes) => !(2 * sizes[channel] ** 2 > size ** 2)),
  );
  return 2 * dwarfed.length > overall.length;
}

/** Subtracts each recording's channel means. The model would otherwise spend a state on their differences. */
export function withoutLevels(prepared: Prepared): Prepared {
  const recordings = prepared.recordings.map((recording) => {
    const { mean } = channelStatistics(recording.trials, MISSING);
    const statistics = {
      mean: mean.map((level) => level || 0),
      standardDeviation: mean.map(() => 1),
    };
    return { ...recording, trials: standardize(recording.trials, { statistics, ...MISSING }) };
  });
  const notes = [
    ...prepared.notes,
    note(
      "LEVELS_REMOVED",
      "Removed each recording's own channel means, since the levels of the fitted recordings differ.",
    ),
  ];
  return { ...prepared, ...fromRecordings(recordings), notes };
}
