// The parts of index.html that are generated from the registry of analyses, at build time.
import { renderForm } from "@sails/report";
import { OFFERED, READING, SHARED } from "./worker/options";

export const formParts = {
  reading: renderForm(READING),
  shared: renderForm(SHARED),
  analyses: OFFERED.map(
    ({ name, title, description }) =>
      `<label><input type="radio" name="analysis" id="choose-${name}" value="${name}" /><strong>${title}</strong><small>${description}</small></label>`,
  ).join(""),
  options: OFFERED.map(
    ({ name, title, options }) =>
      `<fieldset id="options-${name}" aria-label="Options: ${title}">${renderForm(options)}</fieldset>`,
  ).join(""),
};
