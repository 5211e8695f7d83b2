import { networks, simulateMvar } from "@sails/sim";
import { complexTensor, createRandom } from "@sails/tensor";
import { expectClose, expectSailsError, onEachBackend } from "@sails/tooling/testing";
import fc from "fast-check";
import {
  adjustPhase,
  fitMvar,
  modalDecomposition,
  modalSignal,
  modalTimeCourses,
  modalTransferFunction,
  modeFrequencyResponse,
  modelFromRoots,
  pinkNoiseRoots,
  poles,
  residuals,
  selectModes,
  transferFunctionAtPeaks,
  transferFunctionByMode,
  transferFunctionByPole,
} from "../src";
import * as oracle from "./oracles";

const { coupledNoise, fourierTransfer, randomModel, sum, upTo } = oracle;
const sampleRate = 100;
const frequencies = [0, 3, 10.5, 25, 41, 50];

function total(parts) {
  const size = parts.re.length / parts.shape[0];
  const shape = parts.shape.slice(1);
  const add = (data) =>
    upTo(size).map((i) => sum(upTo(parts.shape[0]).map((m) => data[m * size + i])));
  return { re: { shape, data: add(parts.re) }, im: { shape, data: add(parts.im) } };
}

/** Every way of summing the modes gives the Fourier H, and their signals rebuild any signal. */
function expectIdentities(model, tolerance = 1e-9) {
  const modal = modalDecomposition(model, { sampleRate });
  const expected = fourierTransfer(model, frequencies, sampleRate);
  expectClose(modalTransferFunction(modal, { frequencies }), expected, tolerance);
  for (const split of [transferFunctionByMode, transferFunctionByPole]) {
    expectClose(total(split(modal, { frequencies })), expected, tolerance);
  }
  const { channels, lags, mean } = modal.model;
  const signal = coupledNoise(channels, 40);
  const rest = modal.modes.reduce(
    (left, _, m) => oracle.minus(left, modalSignal(modal, signal, { modes: [m] }).toArray()),
    oracle.columns(signal, lags.at(-1) - 1),
  );
  const missed = rest.flatMap((row, c) => row.map((x) => Math.abs(x - mean[c])));
  expect(Math.max(...missed)).toBeLessThan(1e-7);
  expectClose(modal.poles.abs(), poles(model).abs(), 1e-7);
  return modal;
}

onEachBackend(() => {
  test("the identities hold for any model, with gaps in its lags or a singular last lag", () => {
    const size = (max) => fc.integer({ min: 1, max });
    fc.assert(
      fc.property(size(4), size(3), size(2), fc.nat(2), fc.nat(), (n, order, gap, lost, seed) => {
        const model = randomModel(n, order, seed);
        for (const row of model.coefficients.at(-1)) row.fill(0, 0, lost);
        expectIdentities({ ...model, lags: upTo(order).map((k) => 1 + gap * k) });
      }),
      { numRuns: 20 },
    );
  });

  test.each(Object.keys(networks))("the identities hold for %s", (name) => {
    expectIdentities(networks[name]());
  });

  test("the identities hold for pink noise, and for fits of all channels and of components", () => {
    expectIdentities(modelFromRoots(pinkNoiseRoots()));
    const signal = coupledNoise(8, 500);
    expectIdentities(fitMvar(signal, { order: 4 }));
    const { modes } = expectIdentities(fitMvar(signal, { order: 4, components: 3 }));
    expect(sum(modes.map(({ coefficients }) => coefficients.length))).toBe(12);
  });
});

describe("a large model", () => {
  const fit = fitMvar(coupledNoise(10, 800), { order: 11 });

  test("has the modes that its companion matrix's eigenvectors give", () => {
    // A last lag of zeros changes no other mode, but takes the general route.
    const coefficients = [...fit.coefficients.toArray(), oracle.scaled(oracle.eye(10), 0)];
    const general = modalDecomposition({ ...fit, coefficients, lags: upTo(12, 1) }, { sampleRate });
    modalDecomposition(fit, { sampleRate }).modes.forEach((mode, m) => {
      expectClose(mode.residue, general.modes[m].residue, 1e-8);
    });
    const [first] = modalDecomposition(fit, { sampleRate }).modes;
    const squares = upTo(11).map((k) => first.magnitude ** (-2 * k));
    expectClose(Math.hypot(...first.shape.abs().data), sum(squares) ** -0.5, 1e-9);
  });

  test("may have every pole twice", () => {
    const half = fitMvar(coupledNoise(5, 800), { order: 11 }).coefficients.toArray();
    const zero = oracle.scaled(oracle.eye(5), 0);
    const coefficients = half.map((a) => [
      ...oracle.joined([a, zero]),
      ...oracle.joined([zero, a]),
    ]);
    const model = { coefficients, noiseCovariance: oracle.eye(10) };
    const found = modalTransferFunction(modalDecomposition(model, { sampleRate }), { frequencies });
    expectClose(found, fourierTransfer(model, frequencies, sampleRate), 1e-9);
  });
});

describe("a model of known poles", () => {
  const [re, im] = [0.9 * Math.cos(0.2 * Math.PI), 0.9 * Math.sin(0.2 * Math.PI)];
  const model = modelFromRoots({ re: [0.5, re, re, -0.7], im: [0, im, -im, 0] });
  const modal = modalDecomposition(model, { sampleRate });
  const each = (key) => modal.modes.map((mode) => mode[key]);

  test("has them as its modes", () => {
    expect(each("kind")).toEqual(["pair", "real", "real"]);
    expectClose(each("frequency"), [10, 50, 0]);
    expectClose(each("magnitude"), [0.9, 0.7, 0.5]);
    const decay = each("magnitude").map((r, m) => r ** (sampleRate * modal.modes[m].dampingTime));
    expectClose(decay, Array(3).fill(1 / Math.E));
    expectClose(each("coefficients"), [[2 * re, -0.81], [-0.7], [0.5]]);
    // The partial fraction of the pole at 0.5.
    expectClose(modal.modes[2].residueNorm, 0.5 ** 3 / (1.2 * ((0.5 - re) ** 2 + im ** 2)));
  });

  test("each mode's response is that of its own coefficients", () => {
    const responses = modeFrequencyResponse(modal, { frequencies });
    each("coefficients").forEach((own, m) => {
      const h = fourierTransfer({ coefficients: own.map((a) => [[a]]) }, frequencies, sampleRate);
      expectClose(responses.pick(m), { re: h.re.flat(2), im: h.im.flat(2) });
    });
  });

  test("each mode's peak is its transfer function at its own frequency", () => {
    const peaks = transferFunctionAtPeaks(modal);
    const all = transferFunctionByMode(modal, { frequencies: each("frequency") });
    for (const m of upTo(3)) expectClose(peaks.pick(m), all.pick(m, m));
    expectClose(transferFunctionAtPeaks(modal, { modes: [2] }).re, [
      2 * modal.modes[2].residue.re[0],
    ]);
  });

  test.each([
    [{}, [0, 1, 2]],
    [{ minFrequency: 5, maxFrequency: 20 }, [0]],
    [{ minFrequency: 0 }, [0, 1, 2]],
    [{ minFrequency: 0, inclusive: false }, [0, 1]],
    [{ minMagnitude: 0.6 }, [0, 1]],
    [{ minResidueNorm: 0.2 }, [0, 2]],
  ])("selectModes(%j)", (options, expected) => {
    expect(selectModes(modal, options)).toEqual(expected);
  });

  test.each([[[]], [[3]], [[1, 1]]])("refuses the modes %j", (modes) => {
    expectSailsError(() => modalTransferFunction(modal, { frequencies, modes }), "INVALID_OPTION");
  });

  test("works after cloning, and a model is not taken for it", () => {
    const clone = structuredClone(modal);
    const signal = coupledNoise(1, 20);
    expectClose(
      modalSignal(clone, signal, { modes: [0] }),
      modalSignal(modal, signal, { modes: [0] }),
    );
    expectClose(transferFunctionAtPeaks(clone), transferFunctionAtPeaks(modal));
    expectSailsError(() => selectModes(model), "INVALID_MODEL", /modalDecomposition/);
  });
});

describe("time courses", () => {
  const model = { ...randomModel(3, 2, 4), mean: [5, -2, 0] };
  const modal = modalDecomposition(model, { sampleRate });
  const { signal } = simulateMvar(model, { samples: 40_000 });
  const courses = modalTimeCourses(modal, signal);

  test("each follows its own pole, driven by the residuals", () => {
    const errors = residuals(model, signal);
    modal.modes.forEach(({ pole, drive }, m) => {
      const { re, im } = courses.pick(m);
      for (const t of [1, 2, 777]) {
        const push = (part) => sum(upTo(3).map((c) => drive[part][c] * errors.get(c, t - 1)));
        const next = [
          pole.re * re[t - 1] - pole.im * im[t - 1] + push("re"),
          pole.re * im[t - 1] + pole.im * re[t - 1] + push("im"),
        ];
        expectClose([re[t], im[t]], next, 1e-9);
      }
    });
  });

  test("each has its excitation as its variance", () => {
    modal.modes.forEach(({ excitation }, m) => {
      const power = courses.pick(m).abs().data;
      expectClose(sum(power.map((value) => value * value)) / power.length, excitation, 0.03);
    });
  });

  test("a list of trials gives a list", () => {
    const found = modalTimeCourses(modal, [coupledNoise(3, 9), coupledNoise(3, 5)], { modes: [1] });
    expect(found.map(({ shape }) => shape.join())).toEqual(["1,8", "1,4"]);
  });
});

test("a repeated pole is refused only where it lacks eigenvectors", () => {
  const twins = (link) => ({
    coefficients: [
      oracle.flip([
        [0.5, link],
        [0, 0.5],
      ]),
    ],
    noiseCovariance: oracle.eye(2),
  });
  expectIdentities(twins(0));
  for (const model of [twins(0.3), modelFromRoots([0.5, 0.5]), modelFromRoots([0.6, 0.6, 0.6])]) {
    expectSailsError(() => modalDecomposition(model, { sampleRate }), "INVALID_MODEL", /repeated/);
  }
});

test("adjustPhase meets Neumaier and Schneider's conditions from any starting phase", () => {
  fc.assert(
    fc.property(fc.nat(), fc.integer({ min: 1, max: 6 }), (seed, size) => {
      const [re, im] = createRandom(seed).normals([2, size]).toArray();
      const turned = adjustPhase({ re, im });
      expect(sum(turned.re.map((x, i) => x * turned.im[i]))).toBeCloseTo(0, 12);
      expect(Math.hypot(...turned.re)).toBeGreaterThanOrEqual(Math.hypot(...turned.im));
      expectClose(turned.abs(), complexTensor({ re, im }).abs());
      expectClose(adjustPhase({ re: im.map((x) => -x), im: re }), turned);
    }),
  );
});
