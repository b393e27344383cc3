// Types as markup. A variable keeps one colour across the picture and the search.

import type { Group } from "../protocol";
import { html } from "./markup";
import type { Markup } from "./markup";

const HUES = 4;
const NAME = /([\p{L}_][\p{L}\p{N}_']*)/u;

export class Palette {
  private readonly names: string[];

  constructor(groups: Group[]) {
    this.names = [...new Set(groups.flatMap((group) => group.variables.map((variable) => variable.name)))];
  }

  /** The class that colours a variable and its edges. */
  hue(name: string): string {
    return `hue-${this.names.indexOf(name) % HUES}`;
  }

  /** Code with its variables coloured. SVG needs `tspan` where HTML has `span`. */
  paint(code: string, element: "span" | "tspan" = "span"): Markup {
    const pieces = code.split(NAME).map((piece) => {
      if (!this.names.includes(piece)) return piece;
      return html`<${element} class="name ${this.hue(piece)}">${piece}</${element}>`;
    });
    return html`${pieces}`;
  }
}

export function namesIn(code: string): string[] {
  return code.split(NAME).filter((_, index) => index % 2 === 1);
}

/** The type after its context. Only the variables here make others reachable. */
export function withoutContext(type: string): string {
  return type.split("=>").at(-1)?.trim() ?? type;
}

export function shorten(text: string, limit: number): string {
  const characters = Array.from(text);
  return characters.length <= limit ? text : `${characters.slice(0, limit - 1).join("")}…`;
}
