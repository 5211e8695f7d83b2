import { counted, createRandom, formatPercent, type Note, note } from "@sails/tensor";
import type { Prepared } from "../prepare/prepare";
import { cut, samplesOf, signalsOf, type Trial, trialsOf } from "./data";

export interface Split {
  readonly train: readonly Trial[];
  readonly test: readonly Trial[];
  readonly notes: readonly Note[];
}

/** Fewer trials than this, unless they are epochs, are taken as continuous recordings. */
const MIN_TRIALS = 5;

/** Draws trials to hold out, stratified by event label. Every label keeps at least one trial to fit. */
function drawTrials(trials: readonly Trial[], share: number, seed?: number): Set<Trial> {
  const shuffled = Array.from(createRandom(seed).permutation(trials.length), (i) => trials[i]);
  const labels = [...new Set(shuffled.map(({ event }) => event))];
  const groups = labels.map((label) => shuffled.filter(({ event }) => event === label));
  const drawn = groups.flatMap((group) => group.slice(1, 1 + Math.round(share * group.length)));
  return new Set(drawn.length > 0 ? drawn : groups.find(({ length }) => length > 1)?.slice(1, 2));
}

function holdOutEnds({ recordings }: Prepared, share: number): Omit<Split, "notes"> {
  const [train, test]: Trial[][] = [[], []];
  for (const recording of recordings) {
    let left = Math.round((1 - share) * samplesOf(recording.trials));
    for (const { signal, event } of trialsOf({ recordings: [recording] })) {
      const samples = signal.shape[1];
      const kept = Math.min(left, samples);
      if (kept > 0) train.push({ signal: cut(signal, 0, kept), event });
      if (kept < samples) test.push({ signal: cut(signal, kept, samples), event });
      left -= kept;
    }
  }
  return { train, test };
}

/** @param whole - Whether trials must stay whole, as inputs over an epoch need. */
export function splitData(prepared: Prepared, share: number, whole: boolean): Split {
  const trials = trialsOf(prepared);
  if (share === 0) return { train: trials, test: [], notes: [] };
  const lengths = new Set(signalsOf(trials).map(({ shape }) => shape[1]));
  if (whole || (trials.length >= MIN_TRIALS && lengths.size === 1)) {
    const held = drawTrials(trials, share, prepared.options.seed);
    const all = counted(trials.length, prepared.options.epochs ? "epoch" : "trial");
    const text = `Held out ${held.size} of ${all}, drawn at random.`;
    return {
      train: trials.filter((trial) => !held.has(trial)),
      test: trials.filter((trial) => held.has(trial)),
      notes: held.size > 0 ? [note("HELD_OUT", text, { share, trials: held.size })] : [],
    };
  }
  const which = prepared.recordings.length > 1 ? "each" : "the";
  const notes = [
    note("HELD_OUT", `Held out the last ${formatPercent(share)} of ${which} recording.`, { share }),
  ];
  return { ...holdOutEnds(prepared, share), notes };
}
