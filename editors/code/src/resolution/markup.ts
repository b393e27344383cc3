// HTML that is safe by construction: a string becomes markup only through `html`, which escapes it.

import type { Location } from "../protocol";

class Markup {
  constructor(readonly source: string) {}
}
export type { Markup };

type Part = Markup | string | number | false | readonly Part[];

/** A template whose values are escaped, unless they are markup already. `false` leaves nothing. */
export function html(template: TemplateStringsArray, ...parts: Part[]): Markup {
  return new Markup(String.raw({ raw: template }, ...parts.map(sourceOf)));
}

function sourceOf(part: Part): string {
  if (part === false) return "";
  if (part instanceof Markup) return part.source;
  if (typeof part === "object") return part.map(sourceOf).join("");
  return String(part).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** A sentence from the server, in which code stands between backticks. */
export function prose(text: string, paint = (code: string) => html`${code}`): Markup {
  return html`${text.split("`").map((piece, index) => (index % 2 === 1 ? html`<code>${paint(piece)}</code>` : piece))}`;
}

export function count(amount: number, noun: string): string {
  return `${amount} ${noun}${amount === 1 ? "" : "s"}`;
}

/** The page holds only numbers into this table, so it cannot name a file of its own choosing. */
export class Links {
  readonly locations: Location[] = [];

  constructor(private readonly homeUri: string) {}

  /** The attributes that make an element lead to a location. */
  to(location: Location | null): Markup {
    if (location === null) return html``;
    return html`data-link="${this.locations.push(location) - 1}" role="link" tabindex="0"`;
  }

  /** `line 7`, or `List.amb:7` in another file. */
  name(location: Location): string {
    const line = location.range.start.line + 1;
    if (location.uri === this.homeUri) return `line ${line}`;
    return `${decodeURIComponent(location.uri.slice(location.uri.lastIndexOf("/") + 1))}:${line}`;
  }
}
