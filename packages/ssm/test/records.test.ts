import { readFileSync } from "node:fs";
import { expectClose, expectSailsError } from "@sails/tooling/testing";
import {
  applySsmPreparation,
  fitSsm,
  ssmFromRecord,
  ssmLogLikelihood,
  ssmPreparationFromRecord,
  ssmPreparationToRecord,
  ssmToRecord,
} from "../src";
import { rows } from "./helpers";

// Records of format version 1, with the trials that they were made from. Never write it anew.
const kept = JSON.parse(readFileSync(new URL("fixtures/records-v1.json", import.meta.url), "utf8"));
const data = applySsmPreparation(ssmPreparationFromRecord(kept.preparation), kept.signal, kept);
const plain = (record) => ({
  ...record,
  arrays: Object.fromEntries(
    Object.entries(record.arrays).map(([name, array]) => [name, rows(array)]),
  ),
});

test("a version-1 model and preparation score their trials as they did", () => {
  expectClose(
    ssmLogLikelihood(ssmFromRecord(kept.model), data.signal, data),
    kept.logLikelihood,
    1e-10,
  );
});

test("a version-1 checkpoint resumes", () => {
  const fit = fitSsm(data.signal, {
    ...data,
    resume: kept.checkpoint,
    maxIterations: 4,
    tolerance: 0,
  });
  expectClose(fit.trace, kept.trace, 1e-9);
});

test("records are restored exactly", () => {
  expect(plain(ssmToRecord(ssmFromRecord(kept.model)))).toEqual(kept.model);
  expect(plain(ssmPreparationToRecord(ssmPreparationFromRecord(kept.preparation)))).toEqual(
    kept.preparation,
  );
});

test.each([
  [kept.preparation, "INVALID_FILE", /not a saved record/],
  [{ ...kept.model, formatVersion: 3 }, "UNSUPPORTED_FORMAT", /Update/],
  [{ ...kept.model, arrays: { A: [[1]] } }, "INVALID_FILE", /lacks C/],
])("a wrong record is refused %#", (record, code, message) => {
  expectSailsError(() => ssmFromRecord(record), code, message);
});
