import type { Failure } from "../messages";
import { byId } from "./dom";
import { controlOf } from "./fields";
import { Problem } from "./tasks";

function explain({ message, code }: Failure): string {
  if (code === undefined)
    return `Something went wrong that should not have. Please report this: ${message}`;
  return message;
}

export function clearProblems(): void {
  for (const box of document.querySelectorAll(".problem")) box.textContent = "";
  for (const control of document.querySelectorAll("[aria-invalid]")) {
    control.removeAttribute("aria-invalid");
    control.removeAttribute("aria-errormessage");
  }
}

/** Shows an error in the box `id`, and focuses the field that can correct it. */
export function showProblem(id: string, error: unknown): void {
  const failure: Failure = error instanceof Problem ? error.failure : { message: String(error) };
  byId(id).textContent = explain(failure);
  const { option } = failure;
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

/** Shows a failure of the traces, the explorer or the replay. */
export function showViewProblem(error: unknown): void {
  byId("view-problem").textContent = explain(
    error instanceof Problem ? error.failure : { message: String(error) },
  );
}
