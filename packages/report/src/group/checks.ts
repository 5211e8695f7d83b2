import { counted, formatNumber, listed } from "@sails/tensor";
import type { TrustCheck } from "../results/summary";
import { formatPValue } from "../results/words";
import { dynamicsCheck } from "../states/evidence";
import { fitChecks } from "../states/findings";
import { commonest, keysOf, tally } from "./align";
import { average } from "./design";
import { contrastName, whyUntestable, type Wording } from "./findings";
import type { GroupContrast, GroupMember, Study } from "./types";

type Maybe = TrustCheck | false;

const namesOf = (members: readonly GroupMember[]): string =>
  listed(
    members.map(({ name }) => name),
    5,
  );

/** The members that measure some channel in another unit than most do. */
export function inOtherUnits<Member extends Pick<GroupMember, "channels" | "units">>(
  members: readonly Member[],
): Member[] {
  const stated = members.map(({ channels, units }) =>
    keysOf(channels).flatMap((key, i) => (units[i] ? { key, unit: units[i] } : [])),
  );
  const seen = new Map<unknown, string[]>(stated.flat().map(({ key }) => [key, []]));
  for (const { key, unit } of stated.flat()) seen.get(key)?.push(unit);
  const usual = new Map([...seen].map(([key, units]) => [key, commonest(units)]));
  return members.filter((_, i) => stated[i].some(({ key, unit }) => usual.get(key) !== unit));
}

export function contrastChecks(contrast: GroupContrast, wording: Wording): TrustCheck[] {
  const { testable, exact, permutations, leftOut, paired, smallestPValue, differences } = contrast;
  const checks: Maybe[] = [
    {
      name: `Subjects for ${contrastName(contrast)}`,
      status: testable ? "good" : "bad",
      value: paired
        ? counted(contrast.subjects[0], "pair")
        : contrast.subjects.slice(contrast.kind ? 1 : 0).join(" and "),
      explanation: testable
        ? `The test tried ${exact ? "all " : ""}${counted(permutations, exact ? "relabeling" : "random relabeling")}, so p-values can fall to ${formatPValue(smallestPValue)}. A value that is not significant may still differ.`
        : whyUntestable(contrast, wording),
    },
    differences.some(({ measure }) => measure === "linkStrength") && {
      name: "Which link changed",
      status: "info",
      value: "strengths interact",
      explanation:
        "A link's strength is what its source adds to all other channels, so a change in one link can shift its neighbors' strengths too. To test the couplings themselves, give one `order` and set `measures` to linkCoefficient.",
    },
    leftOut.length > 0 && {
      name: "Incomplete design",
      status: "caution",
      value: `${counted(leftOut.length, "subject")} not tested`,
      explanation: `The ${(contrast.kind ?? contrast.covariates) ? "test leaves out those who lack a condition or a column of the design" : paired ? "paired test leaves out those with one condition" : "two-sample test leaves out those with both conditions"}: ${listed(leftOut)}. They count in the means.`,
    },
  ];
  return checks.filter((check) => check !== false);
}

/** A link's strength is biased upward by about `order / samples`, which may differ by condition. */
function biasCheck(members: readonly GroupMember[]): Maybe {
  const conditions = [...new Set(members.map(({ condition }) => condition))];
  if (members[0].analysis !== "connectivity" || conditions.length < 2) return false;
  const biases = conditions.map((name) => {
    const own = members.filter(({ condition }) => condition === name);
    return own.reduce((sum, { size = 0, samples }) => sum + size / samples, 0) / own.length;
  });
  const ratio = Math.max(...biases) / Math.min(...biases);
  return {
    name: "Bias of link strengths",
    status: ratio < 1.1 ? "good" : ratio < 1.5 ? "caution" : "bad",
    value: `ratio ${ratio.toFixed(2)}`,
    explanation:
      ratio < 1.1
        ? "Even an absent link has a strength of about order / samples. That is alike in all conditions."
        : `Even an absent link has a strength of about order / samples, which is ${listed(conditions.map((name, i) => `${formatNumber(biases[i], 2)} in ${String(name)}`))}. That alone can make links differ. Give one \`order\`, and recordings of one length by \`end\`.`,
  };
}

/** Whether the recordings are alike enough to be averaged. */
export function memberChecks(
  members: readonly GroupMember[],
  otherUnits: readonly GroupMember[],
): TrustCheck[] {
  const rate = commonest(members.map(({ sampleRate }) => sampleRate)) ?? 1;
  const otherRates = members.filter(({ sampleRate = 1 }) => Math.abs(sampleRate / rate - 1) > 1e-3);
  const channels = tally(members.flatMap((member) => keysOf(member.channels))).size;
  const incomplete = members.filter((member) => member.channels.length < channels);
  const cautions = [...tally(members.flatMap((member) => member.cautions))].map(
    ([name, count]) => `"${name}" in ${count}`,
  );
  const warned = members.filter(({ warnings }) => warnings.length > 0);
  const checks: Maybe[] = [
    {
      name: "Each recording's fit",
      status:
        4 * warned.length >= members.length
          ? "bad"
          : warned.length + cautions.length > 0
            ? "caution"
            : "good",
      value: `${warned.length} of ${members.length} warned`,
      explanation: [
        warned.length === 0
          ? "No recording's own analysis gave a warning."
          : `The analysis of ${namesOf(warned)} gave warnings, which are listed under Recordings. Their values are included.`,
        ...(cautions.length > 0 ? [`Checks that call for caution: ${listed(cautions)}.`] : []),
      ].join(" "),
    },
    otherRates.length > 0 && {
      name: "Sample rates",
      status: "bad",
      value: `${counted(otherRates.length, "recording")} apart`,
      explanation: `The sample rate of ${namesOf(otherRates)} differs from that of most recordings. Models at different rates are not comparable: resample them.`,
    },
    otherUnits.length > 0 && {
      name: "Units",
      status: "bad",
      value: `${counted(otherUnits.length, "recording")} apart`,
      explanation: `The units of ${namesOf(otherUnits)} differ from those of most recordings, so their power is left out. Convert them.`,
    },
    incomplete.length > 0 && {
      name: "Channels",
      status: "caution",
      value: `${counted(incomplete.length, "recording")} incomplete`,
      explanation: `Some of the ${channels} channels are absent or were dropped in ${namesOf(incomplete)}. A mean is over the subjects who have the value, and it is tested if 80% do. A link depends on which other channels are in the model: name the shared ones in \`channels\`.`,
    },
    biasCheck(members),
  ];
  return checks.filter((check) => check !== false);
}

/** Checks the fit of the shared HMM, and that most subjects visit each of its states. */
export function stateChecks(members: readonly GroupMember[], fit: Study["fit"]): TrustCheck[] {
  if (members[0].analysis !== "states") return [];
  const occupancies = members.map(({ measures }) => measures.fractionalOccupancy.values);
  const shares = Array.from(average(occupancies).means);
  const subjects = members.map(({ subject, name }) => subject ?? name);
  const count = new Set(subjects).size;
  const narrow = shares.flatMap((share, state) => {
    const visitors = new Set(subjects.filter((_, i) => occupancies[i][state] > share / 10));
    return 2 * visitors.size <= count ? String(state) : [];
  });
  const own = fit
    ? [
        ...(fit.dynamics ? [dynamicsCheck(fit.dynamics)] : []),
        ...fitChecks(fit, shares, fit.dimensions),
      ]
    : [];
  const checks: Maybe[] = [
    ...own.map((check) => ({
      ...check,
      explanation: check.explanation.replace(/ \(see [^)]*\)/, ""),
    })),
    count > 1 && {
      name: "Shared states",
      status: narrow.length > 0 ? "caution" : "good",
      value: `${shares.length - narrow.length} of ${shares.length}`,
      explanation:
        narrow.length > 0
          ? `At least half of the subjects hardly visit ${narrow.length > 1 ? "states" : "state"} ${listed(narrow)}. Such states may tell people apart, and not moments. Set \`scaling\` to person, and try fewer \`components\`; for source time courses, set \`alignSigns\`.`
          : "Most subjects visit every state.",
    },
  ];
  return checks.filter((check) => check !== false);
}
