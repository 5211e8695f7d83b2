import { inLabels } from "../field";
import type { Failure } from "../messages";
import { fieldsOf } from "../settings";
import { chosenAnalysis } from "./analyses";
import { byId } from "./dom";
import { controlOf } from "./fields";
import { Problem } from "./tasks";

/** A failure in the terms of the form. */
function explain({ message, code, option = "" }: Failure): string {
  if (code === undefined)
    return `Something went wrong that should not have. Please report this: ${message}`;
  const marked = message.startsWith(`${option} `)
    ? message.replace(option, `\`${option}\``)
    : message;
  return inLabels(marked, fieldsOf(chosenAnalysis())).replace(
    /Keep the files in one folder.*/,
    "Add it here.",
  );
}

export function clearProblems(): void {
  for (const box of document.querySelectorAll(".problem")) box.textContent = "";
  for (const control of document.querySelectorAll("[aria-invalid]")) {
    control.removeAttribute("aria-invalid");
    control.removeAttribute("aria-errormessage");
  }
}

/** Shows an error in the box `id`, and leads to the field that can mend it. */
export function showProblem(id: string, error: unknown): void {
  const failure = error instanceof Problem ? error.failure : { message: String(error) };
  byId(id).textContent = explain(failure);
  const option = failure.option ?? /`(\w+)`/.exec(failure.message)?.[1];
  const control =
    option === "channels"
      ? byId("channel-list").querySelector("input")
      : option && controlOf(option);
  if (control) {
    control.setAttribute("aria-invalid", "true");
    control.setAttribute("aria-errormessage", id);
    control.closest("details")?.setAttribute("open", "");
    control.focus();
  }
  byId(id).scrollIntoView({ block: "nearest" });
}
