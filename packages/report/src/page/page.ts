import { listed } from "@sails/tensor";
import type { Summary, TrustCheck } from "../results/summary";
import { type Section, table } from "./blocks";
import { type Content, html, type Html, trusted } from "./html";
import { STYLE } from "./style";

export interface Page {
  /** The kind of analysis, such as "Directed connectivity". */
  readonly title: string;
  /** One line on the data; see `describeData`. */
  readonly subtitle: string;
  /** Gives the warnings, findings, checks, notes and provenance. */
  readonly summary: Summary;
  readonly sections: readonly (Section | false | undefined)[];
}

const VERDICTS = { good: "Good", caution: "Caution", bad: "Poor", info: "Note" };
/** The Content Security Policy: the report may load no resources and run no scripts. */
const POLICY = "default-src 'none'; img-src data:; style-src 'unsafe-inline'";

/** Sets the options that a sentence names, in backticks or as flags, as code. */
function prose(sentence: string): Content {
  return sentence
    .split(/(`\w+`|(?<!\S)--[a-z][a-z-]*)/)
    .map((part, i) => (i % 2 === 1 ? html`<code>${part.replaceAll("`", "")}</code>` : part));
}

function bullets(sentences: readonly string[]): Html {
  return html`<ul>
    ${sentences.map((sentence) => html`<li>${prose(sentence)}</li>`)}
  </ul>`;
}

function trustTable(checks: readonly TrustCheck[]): Html {
  const rows = checks.map(({ status, name, value, explanation }) => [
    html`<span class="status ${status}">${VERDICTS[status]}</span>`,
    html`<strong>${name}</strong>`,
    value,
    prose(explanation),
  ]);
  return table(["Verdict", "Check", "Value", "Meaning"], rows, 4);
}

function provenance({ inputs, options, backend, versions }: Summary): Html {
  const settings = Object.entries(options).map(
    ([name, value]) => `${name} ${JSON.stringify(value)}`,
  );
  const packages = Object.entries(versions).map(([name, version]) => `${name} ${version}`);
  const rows = [
    ["Input", listed(inputs, 40)],
    ["Options", settings.join("; ") || "defaults"],
    ["Backend", `${backend.name}, ${backend.precision}`],
    ["Versions", packages.join(", ")],
  ];
  return table(["Item", "Value"], rows, 2);
}

/** A report: warnings, findings, whether to trust them, the figures, and how it was made. */
export function renderPage({ title, subtitle, summary, sections }: Page): string {
  const { checks } = summary;
  const own = sections.filter((part) => part !== false && part !== undefined);
  const notes = summary.notes.length > 0 && bullets(summary.notes);
  const parts = [
    { id: "findings", title: "Findings", content: bullets(summary.findings) },
    ...(checks.length > 0
      ? [{ id: "trust", title: "Can the results be trusted?", content: trustTable(checks) }]
      : []),
    ...(notes ? [{ id: "notes", title: "What was done to the data", content: notes }] : []),
    ...own.map((part, i) => ({ ...part, id: `section-${i + 1}` })),
    { id: "provenance", title: "How this was made", content: provenance(summary) },
  ];
  const heading = `${title}: ${listed(summary.inputs, 3)}`;
  return html`<!doctype html>
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <meta http-equiv="Content-Security-Policy" content="${POLICY}" />
        <title>${heading}</title>
        ${trusted(`<style>${STYLE}</style>`)}
      </head>
      <body>
        <header>
          <h1>${heading}</h1>
          <p>${subtitle}</p>
          <nav aria-label="Contents">
            ${parts.map((part) => html`<a href="#${part.id}">${part.title}</a>`)}
          </nav>
        </header>
        <main>
          ${summary.warnings.map((warning) => html`<p class="warning"><strong>Warning.</strong> ${prose(warning)}</p>`)}
          ${parts.map(
            (part) =>
              html`<section id="${part.id}">
                <h2>${part.title}</h2>
                ${part.content}
              </section>`,
          )}
        </main>
      </body>
    </html> `.markup;
}
