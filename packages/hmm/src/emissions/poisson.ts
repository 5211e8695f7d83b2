// Spike counts are mostly zero, so these loops skip zeros, which a matrix product cannot. That also
// avoids `0·ln 0` where a rate is zero.
import {
  checkShape,
  copyMatrix,
  logGamma,
  SailsError,
  type Tensor,
  transposed,
  zeros,
} from "@sails/tensor";
import type { Emission, StateArrays } from "./emission";
import { poissonTail } from "./poisson-tail";
import { sumOverStates } from "./statistics";

/** Samples taken together, so that their rows of the table stay in the cache for all channels. */
const BLOCK = 256;

function writeDensity(rates: Tensor): (signal: Tensor, table: Float64Array) => void {
  const [states, channels] = rates.shape;
  const logRates = copyMatrix(transposed(rates)).data.map(Math.log);
  const silence = Float64Array.from({ length: states }, (_, k) =>
    rates.pick(k).data.reduce((sum, rate) => sum - rate, 0),
  );
  const logFactorials = Float64Array.from({ length: 128 }, (_, count) => logGamma(count + 1));
  return ({ shape: [, samples], data }, table) => {
    for (let start = 0; start < samples; start += BLOCK) {
      const end = Math.min(start + BLOCK, samples);
      for (let t = start; t < end; t++) {
        for (let k = 0; k < states; k++) table[t * states + k] = silence[k];
      }
      for (let c = 0; c < channels; c++) {
        for (let t = start; t < end; t++) {
          const count = data[c * samples + t];
          if (!(count > 0)) continue;
          const constant = count < 128 ? logFactorials[count] : logGamma(count + 1);
          for (let k = 0; k < states; k++) {
            table[t * states + k] += count * logRates[c * states + k] - constant;
          }
        }
      }
    }
  };
}

function weightedCounts(signal: Tensor, weights: Tensor): StateArrays {
  const [channels, samples] = signal.shape;
  const states = weights.shape[1];
  const totals = zeros([states]);
  const sums = zeros([channels, states]);
  const [x, w, total, sum] = [signal.data, weights.data, totals.data, sums.data];
  for (let start = 0; start < samples; start += BLOCK) {
    const end = Math.min(start + BLOCK, samples);
    for (let t = start; t < end; t++)
      for (let k = 0; k < states; k++) total[k] += w[t * states + k];
    for (let c = 0; c < channels; c++) {
      for (let t = start; t < end; t++) {
        const count = x[c * samples + t];
        if (!(count > 0)) continue;
        for (let k = 0; k < states; k++) sum[c * states + k] += count * w[t * states + k];
      }
    }
  }
  return { totals, sums: copyMatrix(transposed(sums)) };
}

export function poissonEmission(): Emission<"rates"> {
  return {
    name: "poisson",
    parameterNames: ["rates"],
    check({ rates }) {
      checkShape(rates, "rates", ["states", "channels"]);
      if (rates.data.every((rate) => rate >= 0)) return rates.shape[1];
      throw new SailsError("INVALID_MODEL", "rates are counts per sample, and cannot be negative.");
    },
    checkValues({ shape: [, samples], data }) {
      for (let i = 0; i < data.length; i++) {
        if (!(data[i] < 0 || data[i] > Math.floor(data[i]))) continue;
        const [channel, sample] = [Math.floor(i / samples), i % samples];
        throw new SailsError(
          "INVALID_DATA",
          `Poisson states take counts, but channel ${channel} holds ${data[i]} at sample ` +
            `${sample} (counted from 0). Pass the counts unscaled, or use Gaussian states.`,
          { channel, sample },
        );
      }
    },
    freeParameters: (channels) => channels,
    density({ rates }) {
      const write = writeDensity(rates);
      return ({ signal }, into) => {
        write(signal, into.data);
      };
    },
    statistics: ({ signal }, weights) => weightedCounts(signal, weights),
    maximize({ totals, sums }, { priorWeight }) {
      const all = sumOverStates({ sums }).sums.data;
      const rates = zeros(sums.shape);
      sums.data.forEach((sum, i) => {
        // A channel that was silent throughout must not make its first count impossible.
        const silent = all[i % all.length] === 0;
        rates.data[i] = silent ? priorWeight : sum / totals.data[Math.floor(i / all.length)];
      });
      return { rates };
    },
    tail: ({ rates }) => poissonTail(rates),
  };
}
