// The solver's search as a folding tree.

import type { SearchNode } from "../protocol";
import type { Palette } from "./code";
import { count, html, prose } from "./markup";
import type { Links, Markup } from "./markup";

/** A search with more ends than this opens only the branches that lead to a solution. */
const SMALL_SEARCH = 8;

/** Each kind has its own shape and word, so that colour is never the only sign. */
const KINDS: Record<SearchNode["kind"], { word: string; icon: Markup }> = {
  goal: { word: "solve", icon: html`<circle cx="8" cy="8" r="5.5" /><circle cx="8" cy="8" r="1.2" />` },
  candidate: { word: "try", icon: html`<path d="M8 3l5 5-5 5-5-5z" />` },
  solution: { word: "solution", icon: html`<circle cx="8" cy="8" r="6.5" /><path d="M5 8.2l2.1 2.1L11 6" />` },
  deadEnd: {
    word: "dead end",
    icon: html`<circle cx="8" cy="8" r="6.5" /><path d="M5.7 5.7l4.6 4.6m0-4.6l-4.6 4.6" />`,
  },
  cut: {
    word: "cut",
    icon: html`<circle cx="4" cy="4.5" r="2" /><circle cx="4" cy="11.5" r="2" /><path d="M5.7 5.6L14 12M5.7 10.4L14 4" />`,
  },
  omitted: { word: "not shown", icon: html`<path d="M3.5 8h.5M7.75 8h.5M12 8h.5" />` },
};

const ENDS = ["solution", "deadEnd", "cut"] as const;
type Ends = Record<(typeof ENDS)[number], number>;

export function searchTree(roots: SearchNode[], palette: Palette, links: Links): Markup {
  const total = endsOf(roots);
  const isSmall = total.solution + total.deadEnd + total.cut <= SMALL_SEARCH;

  // Only a choice indents. A long chain of forced steps would otherwise run off the page.
  const level = (nodes: SearchNode[], isOpen: boolean): Markup[] => {
    const [goal, step] = [only(nodes), only(only(nodes)?.children ?? [])];
    if (goal?.kind !== "goal" || step?.children.length !== 1) return nodes.map((node) => item(node, isOpen));
    return [item({ ...goal, children: [{ ...step, children: [] }] }, true), ...level(step.children, isOpen)];
  };
  const item = (node: SearchNode, isOpen: boolean): Markup => {
    const content = row(node, palette, links);
    if (node.children.length === 0) return html`<li><div class="row ${node.kind}">${content}</div></li>`;
    const ends = endsOf(node.children);
    return html`<li>
      <details ${(isOpen || isSmall || ends.solution > 0) && "open"}>
        <summary class="row ${node.kind}">${content}<span class="folded">${tally(ends)}</span></summary>
        <ul>
          ${level(node.children, false)}
        </ul>
      </details>
    </li>`;
  };
  return html`<div class="search">
    <div class="toolbar">
      <h3>Search</h3>
      ${tally(total)} ${isPartial(roots) && html`<span class="tally omitted">more not shown</span>`}
      <button data-fold="open">Unfold all</button><button data-fold="close">Fold all</button>
    </div>
    <ul class="tree">
      ${level(roots, true)}
    </ul>
  </div>`;
}

function row(node: SearchNode, palette: Palette, links: Links): Markup {
  const { word, icon } = KINDS[node.kind];
  // An instance's variables are its own, even when they are spelt like the group's.
  const label = node.kind === "candidate" || node.kind === "cut" ? node.label : palette.paint(node.label);
  const detail =
    node.detail !== null && html`<span class="detail">${prose(node.detail, (code) => palette.paint(code))}</span>`;
  return html`<svg class="icon" viewBox="0 0 16 16" aria-hidden="true">${icon}</svg>
    <span class="words">
      <span class="kind">${word}</span>
      <code ${links.to(node.location)} title="${node.location !== null && links.name(node.location)}">${label}</code>
      ${detail}
    </span>`;
}

function only(nodes: SearchNode[]): SearchNode | undefined {
  return nodes.length === 1 ? nodes[0] : undefined;
}

function isPartial(nodes: SearchNode[]): boolean {
  return nodes.some(({ kind, children }) => kind === "omitted" || isPartial(children));
}

function endsOf(nodes: SearchNode[], ends: Ends = { solution: 0, deadEnd: 0, cut: 0 }): Ends {
  for (const { kind, children } of nodes) {
    if (kind === "solution" || kind === "deadEnd" || kind === "cut") ends[kind] += 1;
    endsOf(children, ends);
  }
  return ends;
}

function tally(ends: Ends): Markup {
  const present = ENDS.filter((kind) => ends[kind] > 0);
  return html`${present.map((kind) => html`<span class="tally ${kind}">${count(ends[kind], KINDS[kind].word)}</span>`)}`;
}
