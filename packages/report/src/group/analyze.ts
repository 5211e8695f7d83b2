import { checkNumber, checkOptions, SailsError } from "@sails/tensor";
import { summarize } from "../frame/summary";
import { counted, listed } from "../frame/words";
import { layOut } from "./align";
import { arraysOf } from "./arrays";
import { catalogOf, CRITERIA, testedMeasures } from "./catalog";
import { contrastChecks, inOtherUnits, memberChecks, stateChecks } from "./checks";
import { compareConditions, type TestSettings } from "./contrasts";
import { cellOf, conditionsOf, NO_CONDITION, splitByEvent } from "./design";
import { contrastFindings, meanFindings } from "./findings";
import type { GroupMember, GroupOptions, GroupResult, Study } from "./types";

const OPTIONS = [
  "conditions",
  "measures",
  "alpha",
  "permutations",
  "seed",
  "onProgress",
  "abortSignal",
] as const;

/** The options that need no data, with their defaults. */
export function settingsOf(
  analysis: string,
  options: GroupOptions,
): TestSettings & { measures: string[] } {
  checkOptions(options, "groupAnalysis", OPTIONS);
  const { alpha = 0.05, permutations = 5000, seed = 0 } = options;
  return {
    measures: testedMeasures(analysis, options.measures),
    alpha: checkNumber(alpha, "alpha", { above: 0, below: 1 }),
    permutations: checkNumber(permutations, "permutations", { integer: true, min: 2, max: 1e6 }),
    seed: checkNumber(seed, "seed", { integer: true }),
  };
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
  throw new SailsError(
    "INVALID_OPTION",
    `A group takes { members }, from one analysis and with distinct names; ${found}.`,
  );
}

function withoutPower(member: GroupMember): GroupMember {
  const catalog = catalogOf(member.analysis);
  const kept = Object.entries(member.measures).filter(([name]) => catalog[name].unit !== "power");
  return { ...member, measures: Object.fromEntries(kept) };
}

/** The notes that every recording has. */
function sharedNotes(members: readonly GroupMember[]): string[] {
  const shared = members[0].notes.filter((note) =>
    members.every(({ notes }) => notes.includes(note)),
  );
  const others = members.filter(({ notes }) => notes.length > shared.length).length;
  return others > 0
    ? [
        ...shared,
        `What else was done to ${counted(others, "recording")} is in the notes of each one's summary.json.`,
      ]
    : shared;
}

function sizeFindings({ sizes = [], members: [{ analysis, size }] }: Study): string[] {
  if (sizes.length < 2) return [];
  const all = listed(sizes.map((one) => String(one.size)));
  const among = analysis === "connectivity" ? `orders ${all}` : `${all} states`;
  return [
    `Of ${among}, ${CRITERIA[analysis]} prefers ${String(size)}, which this report describes.`,
  ];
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
  const compared = compareConditions(cells, tested, { ...settings, onProgress, abortSignal });

  const sampleRateKnown = used.every(({ sampleRate }) => sampleRate !== undefined);
  const wording = { ...settings, sampleRateKnown, contrasts: compared.length };
  const checks = [
    ...compared.flatMap(({ contrast }) => contrastChecks(contrast, wording)),
    ...stateChecks(used, fit),
    ...memberChecks(used, otherUnits),
  ];
  const repeated = groups.some(({ length }, i) => length > cells[i].rows.size);
  const unnamed =
    compared.length > 0 &&
    groups.flat().length === used.length &&
    used.every(({ subject }) => subject === undefined);
  const shared = summarize("group", {
    inputs: [...names],
    findings: [
      ...sizeFindings(study),
      ...compared.flatMap((one) => contrastFindings(one, tested, wording)),
      ...cells.flatMap((cell) => meanFindings(cell, slots, wording, cells.length === 1)),
      ...(compared.length === 0
        ? ["Nothing was tested: that takes recordings of at least two conditions."]
        : []),
    ],
    warnings: [
      ...(omitted.length > 0
        ? [
            `Left out ${counted(omitted.length, "recording")} without a result: ${listed(
              omitted.map(({ name }) => name),
              5,
            )}.`,
          ]
        : []),
      ...checks.filter(({ status }) => status === "bad").map(({ explanation }) => explanation),
    ],
    checks,
    notes: [
      ...sharedNotes(used),
      ...(study.notes ?? []),
      unused.length > 0 &&
        `Left out ${listed(unused)}, which ${unused.length > 1 ? "are" : "is"} in none of the conditions compared.`,
      repeated &&
        "Averaged each subject's recordings within a condition first, since they are not independent.",
      unnamed && "No subjects are named, so each recording counts as an independent subject.",
      lost.length > 0 &&
        `Left out ${listed(lost.map(([name]) => name))}: most recordings have no frequency in common. Give \`frequencyStep\`.`,
    ].filter((note) => note !== false),
    options: { conditions, measures, ...settings },
  });
  return {
    summary: {
      ...shared,
      ...{
        recordingAnalysis: analysis,
        alpha: settings.alpha,
        sampleRateKnown,
        omitted,
        sizes,
        fit,
      },
      recordings: used.map(
        ({
          name,
          subject,
          condition,
          size,
          criterion,
          sampleRate,
          samples,
          warnings,
          cautions,
        }) => ({
          ...{ name, subject, condition, size, criterion, sampleRate, samples, warnings, cautions },
        }),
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
