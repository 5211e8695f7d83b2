// A user's program: finds the links of a simulated network. check-install.js also runs it as CJS.
import { edge, fourierSpectrum, grangerTest, pdc } from "@sails/metrics";
import { fitMvar, selectOrder } from "@sails/mvar";
import { baccala2001Fig2, simulateMvar } from "@sails/sim";
import { backendInfo, type Tensor } from "@sails/tensor";

const { signal, links } = simulateMvar(baccala2001Fig2(), { samples: 5000, seed: 1 });
const { order } = selectOrder(signal, { maxOrder: 8 });
const spectrum = fourierSpectrum(fitMvar(signal, { order }), {
  sampleRate: 100,
  frequencies: [12.5],
});
const directed: Tensor = pdc(spectrum);
const { edges } = grangerTest(signal, { order, alpha: 1e-4 });

const named = (found: readonly { from: number; to: number }[]): string =>
  found
    .map(({ from, to }) => `${from}>${to}`)
    .sort()
    .join(" ");
if (named(edges) !== named(links)) throw new Error(`Found ${named(edges)}, not ${named(links)}.`);
if (!(edge(directed, { from: 0, to: 1 }).get(0) > 0.3)) throw new Error("The PDC is wrong.");
console.log(`found ${named(edges)} on ${backendInfo().name}`);
