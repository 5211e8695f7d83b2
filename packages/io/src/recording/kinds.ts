// What a channel holds, from its name or from the type that a format gives it.
import { unpadded } from "../bytes/strings";
import type { ChannelKind } from "./types";

type Rules = readonly (readonly [RegExp, ChannelKind])[];

const MEASUREMENTS: readonly ChannelKind[] = [
  "eeg",
  "meg",
  "eog",
  "ecg",
  "emg",
  "peripheral",
  "signal",
];

/**
 * The first that matches decides. No pattern may match the name of a brain region, such as
 * Temporal.
 */
const BY_NAME: Rules = [
  [/^(status|trig(ger)?s?[ _]?\d*|sti[ _]?\d+|stim|u[pd][pi][to]\d{3}.*)$/i, "status"],
  [/^(markers?|events?)[ _]?(channel|\d*|index|type|value(int)?|hardware)$/i, "marker"],
  [
    /^(accel|gyro|acc[ _.-]?[xyz\d]$|[xyz][ _.-]?(acc|dir$)|mot\.|magnetometer[ _.-]?[xyz]$)/i,
    "accelerometer",
  ],
  [/^((sample|packet|package|frame)[ _]?)?counter$/i, "index"],
  [/^((or(iginal)?_?)?time[ _]?stamp(_m?s)?|time|clock|sclk\d+.*|fwclocktime)$/i, "time"],
  [
    /^(interpolated|raw_?cq|[ce]q[_.].+|hsi_.+|headbandon|validation( indicator)?|impedance.*|(signal[ _]?)?quality.*)$/i,
    "quality",
  ],
  [/^(battery.*|sync|fwbuffersize|(pow|pm)\..+|hlc\d{4}.*|chpi\d+)$/i, "auxiliary"],
  [/^([hvlr]|[lr][hv])?[ _-]?eog|^[lr]oc(?![a-z\d_])(?:-|$)|^e[12]-[am][12]$/i, "eog"],
  [/^e[ck]g/i, "ecg"],
  [/^emg|^chin(?![a-z])|[ _]emg\d?$/i, "emg"],
  [
    /^(resp(iration|iratory)?|temperature|s[ap]o2|pulse|pleth?|ppg|gsr|eda|(air)?flow|snore|thor(ax)?|abdo(men|minal)?|pupil|heart[ _]?rate|erg|aux)(?![a-z])|^temp( (rectal|body|skin))?$/i,
    "peripheral",
  ],
  [/^eeg/i, "eeg"],
  [/^meg/i, "meg"],
];

/** The types of BIDS, FieldTrip, MNE, EEGLAB and XDF. */
const BY_TYPE: Rules = [
  [
    /^(meg)?ref|^(headloc|hlu|fiterr|misc|other$|megother|adc|dac|audio|pd$|chpi|ias|syst|exci)/i,
    "auxiliary",
  ],
  [/^(sys)?clock|^time/i, "time"],
  [/^(ecog|seeg|dbs|lfp|f?nirs|hb[or]$)/i, "signal"],
  [/^(mag|grad)$/i, "meg"],
  [/^(bio|eyegaze|temp)$/i, "peripheral"],
  [/^(acc|angaccel|magn$)/i, "accelerometer"],
  [/trigger$/i, "status"],
];

const matching = (rules: Rules, text: string): ChannelKind | undefined =>
  rules.find(([pattern]) => pattern.test(text))?.[1];

export function isMeasurement(kind: ChannelKind): boolean {
  return MEASUREMENTS.includes(kind);
}

/** The kind that a channel's name suggests. */
export function kindOf(name: string, otherwise: ChannelKind = "signal"): ChannelKind {
  const plain = unpadded(name).slice(0, 200);
  // Some writers put "EEG" before every name, as in "EEG.Counter" and "EEG EOG1".
  const rest = /^eeg[ ._-]+(.+)/i.exec(plain)?.[1];
  return (rest ? matching(BY_NAME, rest) : undefined) ?? matching(BY_NAME, plain) ?? otherwise;
}

/** The kind of a type such as "MEGGRADAXIAL" or "trigger"; undefined for one that says nothing. */
export function kindOfType(type = ""): ChannelKind | undefined {
  const plain = type.trim().slice(0, 200);
  return matching(BY_TYPE, plain) ?? matching(BY_NAME, plain);
}

/**
 * The kind from both a channel's type and its name. Many writers default to the type EEG, so the
 * name overrides that type.
 */
export function kindOfBoth(
  name: string,
  type: string | undefined,
  otherwise?: ChannelKind,
): ChannelKind {
  const stated = kindOfType(type);
  return stated && stated !== "eeg" ? stated : kindOf(name, stated ?? otherwise);
}
