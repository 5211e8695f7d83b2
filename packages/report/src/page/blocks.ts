import { type Content, html, type Html, trusted } from "./html";

/** A titled part of the page, which the list of contents links to. */
export interface Section {
  readonly title: string;
  readonly content: Content;
}

/** The width in pixels that a figure can have without being scaled down. */
export const PAGE_WIDTH = 900;

export function section(title: string, ...content: Content[]): Section {
  return { title, content };
}

export function paragraph(...content: Content[]): Html {
  return html`<p>${content}</p>`;
}

/** One or several SVG figures side by side, wrapping where they must, over one caption. */
export function figure(svgs: string | readonly string[], caption: Content): Html {
  const panels = [svgs].flat().map(trusted);
  return html`<figure>
    <div class="panels">${panels}</div>
    <figcaption>${caption}</figcaption>
  </figure>`;
}

/** Tables or figures next to each other, where the page is wide enough. */
export function sideBySide(...parts: Html[]): Html {
  return html`<div class="row">${parts}</div>`;
}

export function folded(title: string, ...content: Content[]): Html {
  return html`<details>
    <summary>${title}</summary>
    ${content}
  </details>`;
}

/** A table. The first `textColumns` are aligned left, and the rest right, as numbers. */
export function table(
  headings: readonly string[],
  rows: readonly (readonly Content[])[],
  textColumns = 1,
): Html {
  const kind = (column: number): string => (column < textColumns ? "text" : "number");
  const head = headings.map(
    (heading, i) => html`<th scope="col" class="${kind(i)}">${heading}</th>`,
  );
  const body = rows.map(
    (row) =>
      html`<tr>
        ${row.map((cell, i) => html`<td class="${kind(i)}">${cell}</td>`)}
      </tr>`,
  );
  return html`<div class="scroll">
    <table>
      <thead>
        <tr>
          ${head}
        </tr>
      </thead>
      <tbody>
        ${body}
      </tbody>
    </table>
  </div>`;
}
