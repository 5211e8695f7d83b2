import { zeros } from "@sails/tensor";
import { coefficientsOf, mvarNetwork, type Network, polePair, type Term } from "./network";

const BACCALA = "10.1007/PL00007990";
const DRIVER = polePair(0, 0.95, Math.PI / 4);
const TURN = 0.25 * Math.SQRT2;

// Terms are [to, from, lag, weight].
// prettier-ignore
const LOOP: Term[] = [[3, 3, 1, TURN], [3, 4, 1, TURN], [4, 3, 1, -TURN], [4, 4, 1, TURN]];
const CHAIN: Term[] = [...DRIVER, [1, 0, 1, -0.5], [3, 2, 1, -0.5], ...LOOP];

function withUnitNoise(doi: string, channels: number, terms: readonly Term[]): Network {
  return mvarNetwork({ coefficients: coefficientsOf(channels, terms), doi });
}

/** Baccalá and Sameshima 2001, figure 1: 3 channels, with every link but 0→2. */
export function baccala2001Fig1(): Network {
  // prettier-ignore
  return withUnitNoise(BACCALA, 3, [
    [0, 0, 1, 0.5], [0, 1, 1, 0.3], [0, 2, 1, 0.4],
    [1, 0, 1, -0.5], [1, 1, 1, 0.3], [1, 2, 1, 1],
    [2, 1, 1, -0.3], [2, 2, 1, -0.2],
  ]);
}

/** Figure 2 of the same paper: an oscillator at channel 0 drives 1, 2 and 3; 3 and 4 form a loop. */
export function baccala2001Fig2(): Network {
  // prettier-ignore
  return withUnitNoise(BACCALA, 5, [
    ...DRIVER, [1, 0, 2, 0.5], [2, 0, 3, -0.4], [3, 0, 2, -0.5], ...LOOP,
  ]);
}

/** Figure 3 of the same paper: the chain 0→1→2→3, which ends in the loop of 3 and 4. */
export function baccala2001Fig3(): Network {
  return withUnitNoise(BACCALA, 5, [...CHAIN, [2, 1, 2, 0.4]]);
}

/** Figure 4 of the same paper: figure 3's chain, closed into a ring by 4→0. */
export function baccala2001Fig4(): Network {
  return withUnitNoise(BACCALA, 5, [...CHAIN, [2, 1, 2, 0.4], [0, 4, 2, 0.5]]);
}

/** Figure 5 of the same paper: the chain, with a weak direct path 0→2 beside the indirect one. */
export function baccala2001Fig5(): Network {
  return withUnitNoise(BACCALA, 5, [...CHAIN, [2, 1, 2, -0.4], [2, 0, 4, 0.1]]);
}

/** Fasoula, Attal and Schwartz 2013, equation 26: 10 channels, order 4. */
export function fasoula2013(): Network {
  // prettier-ignore
  return withUnitNoise("10.1016/j.jneumeth.2013.02.021", 10, [
    ...DRIVER, [1, 0, 2, 0.5], [2, 1, 3, 0.9], [3, 0, 2, -0.5],
    [4, 3, 4, 0.8], [4, 7, 2, -0.4], [5, 3, 4, -0.8],
    [6, 0, 1, 0.4], [6, 6, 2, -0.4],
    [7, 6, 2, -0.9], [7, 7, 3, 0.4], [7, 8, 3, 0.3],
    [8, 7, 3, -0.3], [8, 8, 3, 0.4], [9, 6, 4, 0.75],
  ]);
}

/** Schelter et al. 2006, figure 1: 5 channels, order 4. */
export function schelter2006(): Network {
  // prettier-ignore
  return withUnitNoise("10.1016/j.jneumeth.2005.09.001", 5, [
    [0, 0, 1, 0.6], [0, 1, 2, 0.65],
    [1, 1, 1, 0.5], [1, 1, 2, -0.3], [1, 2, 4, -0.3], [1, 3, 1, 0.6],
    [2, 2, 1, 0.8], [2, 2, 2, -0.7], [2, 4, 3, -0.1],
    [3, 3, 1, 0.5], [3, 2, 2, 0.9], [3, 4, 2, 0.4],
    [4, 4, 1, 0.7], [4, 4, 2, -0.5], [4, 2, 1, -0.2],
  ]);
}

/** Pascual-Marqui et al. 2014, figure 3: two coupled oscillators, one of which drives three more. */
export function pascualMarqui2014(): Network {
  // prettier-ignore
  const follower = (to: number): Term[] => [
    [to, 1, 1, 0.9], [to, 1, 2, -0.8], [to, to, 1, 1.65], [to, to, 2, -0.95],
  ];
  // prettier-ignore
  return withUnitNoise("10.3389/fnhum.2014.00448", 5, [
    [0, 0, 1, 1.5], [0, 0, 2, -0.95], [0, 1, 1, -0.25],
    [1, 1, 1, 1.8], [1, 1, 2, -0.96], [1, 0, 1, -0.2],
    ...[2, 3, 4].flatMap(follower),
  ]);
}

/**
 * After Korzeniewska et al. 2003, figure 1: 8 channels. A resonance at a quarter of the sample rate
 * (poles ±0.8i) is passed down a tree, with a delay and fresh unit noise at each link. The model is
 * then rescaled so that every channel has variance 1.
 */
export function korzeniewska2003(): Network {
  // [to, from, lag], each source before its targets.
  // prettier-ignore
  const tree = [[3, 0, 1], [7, 0, 1], [1, 3, 2], [4, 7, 2], [2, 7, 2], [5, 2, 3], [6, 2, 3]];
  const variances = [1 / (1 - 0.8 ** 4)];
  const terms: Term[] = [[0, 0, 2, -(0.8 ** 2)]];
  for (const [to, from, lag] of tree) {
    variances[to] = variances[from] + 1;
    terms.push([to, from, lag, Math.sqrt(variances[from] / variances[to])]);
  }
  const noiseCovariance = zeros([8, 8]);
  variances.forEach((variance, i) => (noiseCovariance.data[i * 8 + i] = 1 / variance));
  const doi = "10.1016/S0165-0270(03)00052-9";
  return mvarNetwork({ coefficients: coefficientsOf(8, terms), noiseCovariance, doi });
}

/** The published networks by name. Each call makes a fresh copy. */
export const networks = Object.freeze({
  baccala2001Fig1,
  baccala2001Fig2,
  baccala2001Fig3,
  baccala2001Fig4,
  baccala2001Fig5,
  fasoula2013,
  schelter2006,
  pascualMarqui2014,
  korzeniewska2003,
});
