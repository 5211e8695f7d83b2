// Saving a figure as SVG or PNG, and its numbers as CSV.
import type { Drawing, Tasks } from "../messages";
import { element } from "./dom";
import { showViewProblem } from "./problems";
import { viewer } from "./tasks";

export function download(name: string, content: Blob | string): void {
  const href = URL.createObjectURL(new Blob([content]));
  element("a", { href, download: name }).click();
  setTimeout(() => {
    URL.revokeObjectURL(href);
  }, 60_000);
}

/** Three pixels for each of the figure's, which is about 300 to the inch. */
async function rasterize(svg: string): Promise<Blob> {
  const image = element("img", {
    src: `data:image/svg+xml;charset=utf-8,${encodeURIComponent(svg)}`,
  });
  await image.decode();
  const canvas = new OffscreenCanvas(3 * image.width, 3 * image.height);
  const context = canvas.getContext("2d");
  if (context) context.fillStyle = "white";
  context?.fillRect(0, 0, canvas.width, canvas.height);
  context?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.convertToBlob();
}

export interface Savable {
  readonly name: () => string;
  /** SVG text, or what to draw it from. */
  readonly drawing: () => Drawing | string;
  readonly columns?: () => Tasks["table"]["input"];
}

/** A button that saves something, and shows why if it cannot. */
export function saveButton(
  text: string,
  label: string,
  save: () => Promise<void>,
): HTMLButtonElement {
  const onclick = (): void => {
    save().catch(showViewProblem);
  };
  return element(
    "button",
    { type: "button", ariaLabel: `Save ${label} as ${text}`, onclick },
    text,
  );
}

export function saveButtons(label: string, { name, drawing, columns }: Savable): HTMLElement {
  const svg = async (): Promise<string> => {
    const given = drawing();
    return typeof given === "string" ? given : viewer().run("draw", given);
  };
  const button = (kind: string, make: () => Promise<Blob | string>): HTMLElement =>
    saveButton(kind, label, async () => {
      download(`${name().replace(/[^\p{L}\d.]+/gu, "-")}.${kind.toLowerCase()}`, await make());
    });
  return element(
    "span",
    { className: "saving" },
    button("SVG", svg),
    button("PNG", async () => rasterize(await svg())),
    ...(columns ? [button("CSV", () => viewer().run("table", columns()))] : []),
  );
}
