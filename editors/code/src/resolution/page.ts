// The resolution view's page: a fixed shell, and the content for one expression.

import type { Group, Location, Outcome, Resolution } from "../protocol";
import { Palette } from "./code";
import { html, Links, prose } from "./markup";
import type { Markup } from "./markup";
import { picture } from "./picture";
import { searchTree } from "./tree";

export interface Content {
  markup: string;
  /** What each `data-link` number leads to. */
  locations: Location[];
}

const OUTCOMES: Record<Outcome, { title: string; tone: "waiting" | "resolved" | "defaulted" | "failed" }> = {
  deferred: { title: "Left to each use", tone: "waiting" },
  context: { title: "Given by the signature", tone: "resolved" },
  instances: { title: "Decided by the instances", tone: "resolved" },
  defaultClauses: { title: "Chosen by default clauses", tone: "defaulted" },
  numericDefault: { title: "Chosen by numeric defaulting", tone: "defaulted" },
  unobserved: { title: "Never observed", tone: "waiting" },
  ambiguous: { title: "Ambiguous", tone: "failed" },
  unsatisfiable: { title: "Unsatisfiable", tone: "failed" },
  solverLimit: { title: "Out of solver steps", tone: "failed" },
};

/** The page may load our style sheet and our one script, and nothing else. */
export function shell(resources: { origin: string; style: string; script: string; nonce: string }): string {
  const { origin, style, script, nonce } = resources;
  const policy = `default-src 'none'; style-src ${origin}; script-src 'nonce-${nonce}'; base-uri 'none'; form-action 'none'`;
  return html`<!doctype html>
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <meta http-equiv="Content-Security-Policy" content="${policy}" />
        <link rel="stylesheet" href="${style}" />
        <title>Resolution</title>
      </head>
      <body>
        <main></main>
        <script nonce="${nonce}" src="${script}"></script>
      </body>
    </html>`.source;
}

export function notice(message: string): Content {
  return { markup: html`<p class="notice">${prose(message)}</p>`.source, locations: [] };
}

export function content(resolution: Resolution | null): Content {
  if (resolution === null) {
    return notice("Put the cursor on an overloaded name, operator or literal to see how it is resolved.");
  }
  const { binding, expression, type, location, groups } = resolution;
  const links = new Links(location.uri);
  const palette = new Palette(groups);
  const header = html`<header>
    <p class="where">In <code>${binding}</code>, ${links.name(location)}</p>
    <h1><code ${links.to(location)}>${expression}</code></h1>
    <p class="signature"><code>:: ${palette.paint(type)}</code></p>
  </header>`;
  // The same order as in the picture.
  const ordered = groups.toSorted((a, b) => Number(b.reachable) - Number(a.reachable));
  const body =
    groups.length === 0
      ? html`<p class="notice">Nothing in this expression is overloaded.</p>`
      : [picture(resolution, palette, links), ordered.map((group) => verdict(group, palette, links))];
  return { markup: html`${header}${body}`.source, locations: links.locations };
}

function verdict(group: Group, palette: Palette, links: Links): Markup {
  const { title, tone } = OUTCOMES[group.outcome];
  const names = group.variables.map(({ name }) => name);
  return html`<section class="group ${tone}">
    <h2>${title} <code>${palette.paint(names.join(", "))}</code></h2>
    <p class="summary">${prose(group.summary, (code) => palette.paint(code))}</p>
    ${group.search.length > 0 && searchTree(group.search, palette, links)}
  </section>`;
}
