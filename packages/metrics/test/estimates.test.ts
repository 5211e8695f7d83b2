import { welch } from "@sails/signal";
import { baccala2001Fig2, simulateMvar } from "@sails/sim";
import { tensor } from "@sails/tensor";
import { expectClose, expectNear, expectSailsError } from "@sails/tooling/testing";
import {
  coherence,
  coherency,
  crossSpectrum,
  fourierSpectrum,
  imaginaryCoherence,
  partialCoherence,
  phaseCoherence,
} from "../src";

const network = baccala2001Fig2();
const { signal } = simulateMvar(network, { samples: 200_000 });
const estimate = welch(signal, { sampleRate: 128, window: 2, cross: true });
const spectrum = fourierSpectrum(network, { sampleRate: 128, frequencies: estimate.frequencies });

test.each([coherence, imaginaryCoherence, partialCoherence])(
  "%p of an estimate nears the true model's",
  (measure) => {
    const exact = { frequencies: estimate.frequencies, crossSpectrum: crossSpectrum(spectrum) };
    expectNear(measure(exact), measure(spectrum), 1e-10);
    expectNear(measure(estimate), measure(spectrum), 0.1);
  },
);

test("the phase has the model's sign", () => {
  expectNear(phaseCoherence(estimate).get(32, 1, 0), phaseCoherence(spectrum).get(32, 1, 0), 0.05);
  expectClose(coherency(estimate).imag(), imaginaryCoherence(estimate));
});

test("an estimate that cannot give the measure says why", () => {
  const [a, b] = signal.toArray().map((row) => row.slice(0, 2000));
  const of = (rows, options) => welch(tensor(rows), { sampleRate: 100, cross: true, ...options });
  expectSailsError(() => coherence(of([a, b], { cross: false })), "INVALID_OPTION", /cross: true/);
  expectSailsError(() => coherence(of([a, b], { window: 20 })), "TOO_FEW_SAMPLES", /trivially 1/);
  expectSailsError(
    () => partialCoherence(of([a, b, a.map((x, t) => x + b[t])])),
    "RANK_DEFICIENT",
    /singular/,
  );
});
