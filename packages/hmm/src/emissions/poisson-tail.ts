// A sample's surprise, the log density at the mode less its own, is a sum over independent
// channels. So its distribution is the convolution of theirs, here on a grid.
import { logGamma, type Tensor } from "@sails/tensor";

const BINS = 2048;

const logMass = (count: number, rate: number): number =>
  count * Math.log(rate) - rate - logGamma(count + 1);

/** One channel's probability of each bin of surprise, rounded up. Later bins are left out. */
function channelBins(rate: number, width: number): Map<number, number> {
  const mode = Math.floor(rate);
  const peak = logMass(mode, rate);
  const masses = new Map<number, number>();
  for (const step of [1, -1]) {
    for (let count = step > 0 ? mode : mode - 1; count >= 0; count += step) {
      const log = logMass(count, rate);
      const bin = Math.max(0, Math.ceil((peak - log) / width));
      if (bin >= BINS) break;
      masses.set(bin, (masses.get(bin) ?? 0) + Math.exp(log));
    }
  }
  return masses;
}

function stateTail(rates: Float64Array): (logDensity: number) => number {
  const firing = rates.filter((rate) => rate > 0);
  const peak = firing.reduce((sum, rate) => sum + logMass(Math.floor(rate), rate), 0);
  // A channel's surprise has a mean and a variance of about 1/2, so little lies beyond the grid.
  const width = (firing.length + 8 * Math.sqrt(firing.length) + 30) / BINS;
  let [masses, next] = [new Float64Array(BINS), new Float64Array(BINS)];
  masses[0] = 1;
  for (const rate of firing) {
    next.fill(0);
    for (const [shift, mass] of channelBins(rate, width)) {
      for (let bin = shift; bin < BINS; bin++) next[bin] += mass * masses[bin - shift];
    }
    [masses, next] = [next, masses];
  }
  const survival = masses;
  survival[BINS - 1] += Math.max(0, 1 - masses.reduce((sum, mass) => sum + mass, 0));
  for (let bin = BINS - 2; bin >= 0; bin--) survival[bin] += survival[bin + 1];
  return (logDensity) => {
    // Discrete counts tie exactly, so the offset keeps rounding from breaking a tie.
    const bin = Math.ceil((peak - logDensity) / width - 1e-3);
    return bin <= 0 ? 1 : survival[Math.min(bin, BINS - 1)];
  };
}

/** The chance that a state's own counts have at most the given log density; never too low. */
export function poissonTail(rates: Tensor): (state: number, logDensity: number) => number {
  const tails: (ReturnType<typeof stateTail> | undefined)[] = [];
  return (state, logDensity) => (tails[state] ??= stateTail(rates.pick(state).data))(logDensity);
}
