import { counted, listed, type Note, note, notesOf, optionError, readOptions } from "@sails/tensor";
import { failedChecks, summarize } from "../results/summary";
import { pickFields } from "../results/values";
import { hasStates, NO_STATES, NOT_SHARED, onlyIdentify } from "../states/evidence";
import { layOut } from "./align";
import { arraysOf } from "./arrays";
import { catalogOf, studyOf, testedMeasures } from "./catalog";
import { contrastChecks, inOtherUnits, memberChecks, stateChecks } from "./checks";
import { answerAll, type TestSettings } from "./contrasts";
import { cellOf, conditionsOf, NO_CONDITION, splitByEvent } from "./design";
import { contrastFindings, meanFindings } from "./findings";
import { questionsOf } from "./hypotheses";
import { GROUP_OPTIONS } from "./options";
import type { GroupMember, GroupOptions, GroupResult, Study } from "./types";

/** The options that need no data, with their defaults. */
export function settingsOf(
  analysis: string,
  options: GroupOptions,
): TestSettings & { measures: string[] } {
  const { measures, alpha, permutations, seed, correction } = readOptions(
    options,
    "groupAnalysis",
    GROUP_OPTIONS,
  );
  return { measures: testedMeasures(analysis, measures), alpha, permutations, seed, correction };
}

function checkMembers(study: Study): void {
  const members = (study as Partial<Study> | undefined)?.members ?? [];
  const kinds = new Set(members.map(({ analysis }) => analysis));
  const names = new Set(members.map(({ name }) => name));
  if (kinds.size === 1 && names.size === members.length) return;
  const found =
    kinds.size > 1
      ? `got results of ${listed([...kinds])}`
      : kinds.size === 0
        ? "got none"
        : "a name repeats";
  throw optionError(
    "members",
    "VALUE",
    `A group takes { members }, from one analysis and with distinct names; ${found}.`,
  );
}

function withoutPower(member: GroupMember): GroupMember {
  const catalog = catalogOf(member.analysis);
  const kept = Object.entries(member.measures).filter(([name]) => catalog[name].unit !== "power");
  return { ...member, measures: Object.fromEntries(kept) };
}

/** The notes that every recording has. */
function sharedNotes(members: readonly GroupMember[]): Note[] {
  const shared = notesOf(members[0]).filter(({ text }) =>
    members.every(({ notes }) => notes.includes(text)),
  );
  const others = members.filter(({ notes }) => notes.length > shared.length).length;
  const text = `What else was done to ${counted(others, "recording")} is in the notes of each one's summary.json.`;
  return others > 0 ? [...shared, note("FURTHER_NOTES", text, { recordings: others })] : shared;
}

function sizeFindings({ sizes = [], members: [{ analysis, size }] }: Study): string[] {
  const rule = studyOf(analysis).sizes;
  if (sizes.length < 2 || !rule) return [];
  const among = rule.phrase(listed(sizes.map((one) => String(one.size))));
  return [`Of ${among}, ${rule.criterion} prefers ${String(size)}, which this report describes.`];
}

export function analyze(study: Study, options: GroupOptions = {}): GroupResult {
  checkMembers(study);
  const { omitted = [], sizes, fit } = study;
  const { analysis } = study.members[0];
  const { measures, ...settings } = settingsOf(analysis, options);
  const otherUnits = inOtherUnits(study.members);
  const all = splitByEvent(
    study.members.map((one) => (otherUnits.includes(one) ? withoutPower(one) : one)),
  );
  const conditions = conditionsOf(all, options.conditions);
  const labeled = all.some(({ condition }) => condition !== undefined);
  const groups = conditions.map((name) =>
    all.filter(({ condition }) => (labeled ? condition : NO_CONDITION) === name),
  );
  const names = new Set(groups.flat().map(({ name }) => name));
  const used = study.members.filter(({ name }) => names.has(name));
  const unused = study.members.filter(({ name }) => !names.has(name)).map(({ name }) => name);

  const kinds = Object.entries(catalogOf(analysis));
  const others = kinds.filter(
    ([name, { tested, shown }]) => (tested ?? shown) && !measures.includes(name),
  );
  const wanted = [...kinds.filter(([name]) => measures.includes(name)), ...others];
  const slots = layOut(groups.flat(), wanted);
  const tested = slots.filter(({ name }) => measures.includes(name));
  const lost = wanted.filter(
    ([name]) =>
      all.some((one) => name in one.measures) && !slots.some((slot) => slot.name === name),
  );
  const cells = conditions.map((name, i) => cellOf(name, groups[i], slots));
  const { onProgress, abortSignal } = options;
  const questions = questionsOf(groups.flat(), cells, tested, options);
  const { compared, tests } = answerAll(questions, tested, {
    ...settings,
    onProgress,
    abortSignal,
  });

  const sampleRateKnown = used.every(({ sampleRate }) => sampleRate !== undefined);
  const wording = { ...settings, sampleRateKnown, contrasts: tests };
  const checks = [
    ...compared.flatMap(({ contrast }) => contrastChecks(contrast, wording)),
    ...stateChecks(used, fit),
    ...memberChecks(used, otherUnits),
  ];
  const occupancies =
    analysis === "states" ? used.map((one) => one.measures.fractionalOccupancy.values) : [];
  const doubts = onlyIdentify(occupancies)
    ? [NOT_SHARED]
    : hasStates(fit?.dynamics)
      ? []
      : [NO_STATES];
  const repeated = groups.some(({ length }, i) => length > cells[i].rows.size);
  const unnamed =
    compared.length > 0 &&
    groups.flat().length === used.length &&
    used.every(({ subject }) => subject === undefined);
  const absent = omitted.map(({ name }) => name);
  const shared = summarize("group", {
    inputs: [...names],
    findings: [
      ...doubts,
      ...sizeFindings(study),
      ...compared.flatMap((one) => contrastFindings(one, tested, wording)),
      ...(doubts.length > 0 ? [] : cells).flatMap((cell) =>
        meanFindings(cell, slots, wording, cells.length === 1),
      ),
      ...(compared.length === 0
        ? ["Nothing was tested: that takes recordings of at least two conditions, or `effects`."]
        : []),
    ],
    warnings: [
      absent.length > 0 &&
        note(
          "RECORDINGS_OMITTED",
          `Left out ${counted(absent.length, "recording")} without a result: ${listed(absent, 5)}.`,
          { recordings: absent },
        ),
      ...failedChecks(checks),
    ],
    checks,
    notes: [
      ...sharedNotes(used),
      ...notesOf(study),
      unused.length > 0 &&
        note(
          "RECORDINGS_UNUSED",
          `Left out ${listed(unused)}, which ${unused.length > 1 ? "are" : "is"} in none of the conditions compared.`,
          { recordings: unused },
        ),
      repeated &&
        note(
          "REPEATS_AVERAGED",
          "Averaged each subject's recordings within a condition first, since they are not independent.",
        ),
      unnamed &&
        note(
          "SUBJECTS_UNNAMED",
          "No subjects are named, so each recording counts as an independent subject.",
        ),
      options.measures?.some((name) => all.every((one) => !(name in one.measures))) === true &&
        note(
          "MEASURES_ABSENT",
          "Some of the `measures` were not tested, since no recording has them. Those over time need `epochs` with a baseline, or sliding windows.",
        ),
      lost.length > 0 &&
        note(
          "MEASURES_OMITTED",
          `Left out ${listed(lost.map(([name]) => name))}: most recordings have no frequency or time in common. Give \`frequencyStep\`, and recordings of one rate.`,
          { measures: lost.map(([name]) => name) },
        ),
    ],
    options: {
      conditions,
      measures,
      ...settings,
      covariates: options.covariates,
      effects: options.effects,
      oneSample: options.oneSample,
    },
  });
  return {
    summary: {
      ...shared,
      recordingAnalysis: analysis,
      alpha: settings.alpha,
      sampleRateKnown,
      omitted,
      sizes,
      fit,
      dynamics: fit?.dynamics,
      recordings: used.map((member) =>
        pickFields(member, [
          "name",
          "subject",
          "condition",
          "size",
          "criterion",
          "sampleRate",
          "samples",
          "warnings",
          "cautions",
        ]),
      ),
      conditions: cells.map(({ name, rows }) => ({ name, subjects: rows.size })),
      contrasts: compared.map(({ contrast }) => contrast),
      measures: kinds
        .map(([name]) => name)
        .filter((name) => slots.some((slot) => slot.name === name)),
    },
    ...arraysOf(cells, compared, slots, tested),
  };
}
