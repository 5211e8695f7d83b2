// The tests inside the analyses: on data with a planted effect, and on data with none.
import { compareGranger, grangerTest } from "@sails/metrics";
import { createRandom } from "@sails/tensor";
import { connectivityAnalysis, groupAnalysis, recordingMeasures, waveletAnalysis } from "../src";

const range = (length) => Array.from({ length }, (_, i) => i);
const count = (draws, happens) => range(draws).filter(happens).length;

/** 30 events, 2 s apart at 100 Hz. After each "a", O1 has a 20 Hz burst of random phase. */
function task(seed, burst, drift = 0) {
  const random = createRandom(seed);
  const signal = random
    .normals([2, 6200])
    .toArray()
    .map((row) => row.map((value, t) => value + (drift * t) / 100));
  const events = range(30).map((i) => ({ label: "ab"[i % 2], sample: 150 + 200 * i }));
  for (const { sample } of events.filter(({ label }) => label === "a")) {
    const phase = 7 * random.uniform();
    for (let t = 10; t < 70; t++)
      signal[0][sample + t] += burst * Math.sin(0.4 * Math.PI * t + phase);
  }
  return { signal, events, sampleRate: 100, channels: ["O1", "O2"] };
}
const EPOCHS = {
  epochs: ["a", "b"],
  epochWindow: [-0.9, 1],
  frequencies: [5, 8, 16, 20, 24, 32],
  permutations: 300,
};

describe("wavelet", () => {
  test("finds a burst against the baseline and against the other condition, and outlines it", () => {
    const result = waveletAnalysis.analyze(task(1, 1.5), EPOCHS);
    const { conditions, comparisons, findings } = result.summary;
    expect(
      conditions.map(({ clusters }) =>
        clusters.map(({ sign, peak }) => [sign, peak.channel, peak.frequency]),
      ),
    ).toEqual([[[1, "O1", 20]], []]);
    expect(comparisons).toMatchObject([
      { condition: "b", reference: "a", clusters: [{ sign: -1 }] },
    ]);
    expect(findings.join(" ")).toMatch(
      /"a", power is higher.*"b", no change.*does not show where or when/,
    );
    expect(waveletAnalysis.render(result)).toMatch(/Solid lines enclose/);
    expect(waveletAnalysis.tables(result)["clusters.csv"]).toMatch(/^a,baseline,1,/m);
  });

  test("finds neither clusters nor phase locking in a drift", () => {
    const summaries = range(20).map(
      (seed) => waveletAnalysis.analyze(task(seed, 0, 20), EPOCHS).summary,
    );
    expect(
      count(20, (i) =>
        [...summaries[i].conditions, ...summaries[i].comparisons].some(
          ({ clusters }) => clusters.length > 0,
        ),
      ),
    ).toBeLessThan(4);
    expect(
      count(20, (i) => summaries[i].conditions.some(({ phaseLocking }) => phaseLocking)),
    ).toBeLessThan(4);
    expect(
      waveletAnalysis.analyze(task(1, 0, 20), { ...EPOCHS, zeroPadding: true }).summary
        .conditions[0].phaseLocking,
    ).toBeDefined();
  });

  test("says so where the epochs are too few", () => {
    const { events, ...rest } = task(1, 3);
    const { findings } = waveletAnalysis.analyze(
      { ...rest, events: events.slice(0, 6) },
      EPOCHS,
    ).summary;
    expect(findings.join(" ")).toMatch(/were not tested: the epochs are too few/);
  });

  test("a study tests its maps against the baseline", () => {
    const members = range(8).map((seed) => ({
      ...recordingMeasures(
        waveletAnalysis.analyze(task(seed, 1), { ...EPOCHS, epochs: ["a"], permutations: 0 }),
      ),
      name: `s${seed}`,
    }));
    const result = groupAnalysis.analyze({ members }, { measures: ["timeFrequency"] });
    expect(result.summary.contrasts).toMatchObject([
      { kind: "mean", clusters: [{ peak: { at: { channel: "O1" } } }] },
    ]);
    expect(result.summary.contrasts[0].clusters[0].extent.frequency).toContain(20);
    expect(groupAnalysis.render(result)).toMatch(/Lines enclose what is significant/);
    expect(groupAnalysis.tables(result)["differences.csv"]).toMatch(
      /^contrast,.*,time,.*effectSizeUpper/,
    );
  });
});

/** `y(t) = coupling(t)·x(t − 1) + noise`, with x white: the strength is ln(1 + coupling²). */
function coupled(seed, samples, coupling) {
  const [x, noise] = createRandom(seed).normals([2, samples]).toArray();
  return [x, noise.map((value, t) => value + coupling(t) * (x[t - 1] ?? 0))];
}

describe("connectivity", () => {
  test("intervals cover a link's true strength and spectrum", () => {
    const covered = count(200, (seed) => {
      const { lower, upper } = grangerTest(
        coupled(seed, 1000, () => 0.3),
        { order: 4, test: "robust" },
      ).intervals;
      return lower.get(1, 0) < Math.log(1.09) && Math.log(1.09) < upper.get(1, 0);
    });
    expect(covered).toBeGreaterThan(180);
    expect(covered).toBeLessThan(199);
    const spectra = count(40, (seed) => {
      const { arrays } = connectivityAnalysis.analyze(
        { signal: coupled(seed, 1000, () => 0.5) },
        { order: 2, frequencyStep: 0.1 },
      );
      return (
        arrays.generalizedPdcLower.get(2, 1, 0) < Math.sqrt(0.2) &&
        Math.sqrt(0.2) < arrays.generalizedPdcUpper.get(2, 1, 0)
      );
    });
    expect(spectra).toBeGreaterThan(33);
  });

  test("equal links do not differ, however unequal the samples", () => {
    const differs = (seed) =>
      compareGranger(
        coupled(seed, 500, () => 0.3),
        coupled(seed + 500, 3000, () => 0.3),
        { order: 5 },
      ).significant.data.includes(1);
    expect(count(200, differs)).toBeLessThan(17);
  });

  test("two conditions of one recording are compared", () => {
    const events = range(40).map((i) => ({ label: ["rest", "task"][i % 2], sample: 100 * i }));
    const signal = coupled(1, 4000, (t) => (t % 200 < 100 ? 0.2 : 0.6));
    const { summary } = connectivityAnalysis.analyze(
      { signal, events, sampleRate: 100 },
      { epochs: ["all"], epochWindow: [0, 1] },
    );
    expect(summary.comparison).toMatchObject({
      reference: "rest",
      condition: "task",
      differences: [{ from: "ch1", to: "ch2" }],
    });
    const [{ lower, upper }] = summary.comparison.differences;
    expect([lower < Math.log(1.36 / 1.04), upper > Math.log(1.36 / 1.04)]).toEqual([true, true]);
  });
});

describe("a study's design", () => {
  /** 24 people, of whom the patients are older. `value(person, isClosed)` is the first of two values. */
  function study(seed, conditions, value) {
    const random = createRandom(seed);
    const members = range(24).flatMap((i) => {
      const person = { patient: i % 2, age: 50 + 10 * (i % 2) + 5 * random.normal() };
      const group = ["control", "patient"][person.patient];
      return (conditions ?? [group]).map((condition, closed) => ({
        ...{
          analysis: "states",
          name: `${i} ${condition}`,
          subject: `s${i}`,
          condition,
          covariates: { age: String(person.age), group, site: "abc"[i % 3] },
        },
        ...{ samples: 1, channels: [], units: [], warnings: [], cautions: [], notes: [] },
        measures: {
          fractionalOccupancy: { axes: { state: [0, 1] }, values: Float64Array.of(0.5, 0.5) },
          meanLifetime: {
            axes: { state: [0, 1] },
            values: Float64Array.of(value(person, closed) + random.normal(), random.normal()),
          },
        },
      }));
    });
    return { members };
  }
  const found = (input, options) =>
    groupAnalysis
      .analyze(input, { permutations: 500, measures: ["meanLifetime"], ...options })
      .summary.contrasts.map(({ significant }) => significant > 0);

  test("a covariate removes a difference that only its confound makes", () => {
    const aging = (seed) => study(seed, undefined, ({ age }) => age / 2);
    expect(count(60, (seed) => found(aging(seed), {})[0])).toBeGreaterThan(50);
    expect(count(60, (seed) => found(aging(seed), { covariates: ["age"] })[0])).toBeLessThan(8);
  });

  test("a continuous regressor has its slope and interval, and a factor an F test", () => {
    const { contrasts, findings } = groupAnalysis.analyze(
      study(1, undefined, ({ age }) => age / 2),
      { measures: ["meanLifetime"], effects: ["age", "site"] },
    ).summary;
    const [{ lower, upper }] = contrasts[1].differences;
    expect([contrasts[1].term, lower < 0.5, upper > 0.5]).toEqual(["age", true, true]);
    expect(contrasts[2]).toMatchObject({ term: "site", omnibus: true, significant: 0 });
    expect(findings.join(" ")).toMatch(/higher for each unit of age \(95% interval/);
  });

  test("an interaction with repeated conditions is told from the main effects", () => {
    const options = { effects: ["group", "group:condition"] };
    const run = (value) => found(study(2, ["open", "closed"], value), options);
    expect(run(({ patient }, closed) => 3 * patient + 3 * closed)).toEqual([true, true, false]);
    expect(run(({ patient }, closed) => 8 * (patient - 0.5) * (closed - 0.5))).toEqual([
      false,
      false,
      true,
    ]);
  });

  test("a confound that is the group itself is refused by name", () => {
    expect(() =>
      found(
        study(1, undefined, () => 0),
        { covariates: ["group"] },
      ),
    ).toThrow(/group: patient − control is a combination of condition/);
  });
});
