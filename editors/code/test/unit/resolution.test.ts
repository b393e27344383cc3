import assert from "node:assert/strict";
import { test } from "node:test";

import type { Group, Location, Resolution, SearchNode } from "../../src/protocol";
import { BOX_HEIGHT, layOut } from "../../src/resolution/layout";
import { content, notice, shell } from "../../src/resolution/page";

function at(line: number, uri = "file:///Main.amb"): Location {
  return { uri, range: { start: { line, character: 0 }, end: { line, character: 1 } } };
}

function node(kind: SearchNode["kind"], label: string, children: SearchNode[] = []): SearchNode {
  return { kind, label, detail: null, location: null, children };
}

/** A group whose variables are the one-letter words of its constraints. */
function group(reachable: boolean, constraints: string[], search: SearchNode[] = []): Group {
  const variablesOf = (text: string) => text.match(/\b[a-z]\b/g) ?? [];
  return {
    reachable,
    outcome: reachable ? "deferred" : "ambiguous",
    summary: "",
    variables: [...new Set(constraints.flatMap(variablesOf))].map((name) => ({ name, value: null })),
    constraints: constraints.map((text) => ({ text, variables: variablesOf(text), origin: "f", location: null })),
    search,
  };
}

function resolution(type: string, groups: Group[]): Resolution {
  return { binding: "x", expression: "f y", type, location: at(0), groups };
}

test("the user's text stays text, wherever it appears", () => {
  const showing = (text: string) => {
    const location = at(1, `file:///${encodeURIComponent(text)}`);
    const only: Group = {
      reachable: true,
      outcome: "instances",
      summary: `${text} \`${text}\``,
      variables: [{ name: text, value: text }],
      constraints: [{ text, variables: [text], origin: text, location }],
      search: [{ kind: "goal", label: text, detail: text, location, children: [node("solution", text)] }],
    };
    return content({ ...resolution(text, [only]), binding: text, expression: text }).markup + notice(text).markup;
  };
  const syntax = (markup: string) => markup.replace(/[^<>"']/g, "");
  const marked = showing(`"'><img src=x>&lt;`);
  assert.equal(syntax(marked), syntax(showing("plain words")));
  assert.ok(marked.includes("&#34;&#39;&#62;&#60;img src=x&#62;&#38;lt;"));
});

test("the page's policy allows only our style sheet and script", () => {
  const page = shell({ origin: "ours:", style: "ours:view.css", script: "ours:view.js", nonce: "n1" });
  assert.equal(
    /Content-Security-Policy" content="([^"]*)"/.exec(page)?.[1]?.replaceAll("&#39;", "'"),
    "default-src 'none'; style-src ours:; script-src 'nonce-n1'; base-uri 'none'; form-action 'none'",
  );
});

test("links are numbers into a table of locations", () => {
  const instance = at(6, "file:///Data/My%20List.amb");
  const search = [{ ...node("candidate", "C Int"), location: instance }];
  const { markup, locations } = content(resolution("Int", [group(false, ["C a"], search)]));
  const link = /data-link="(\d+)"[^>]*title="My List.amb:7"/.exec(markup);
  assert.deepEqual(locations[Number(link?.[1])], instance);
  assert.ok(!markup.includes("file:"));
});

test("reachable and unreachable nodes lie in separate regions, and never overlap", () => {
  const groups = [group(false, ["Show c", "Read c"]), group(true, ["Mult a b d"]), group(false, ["Num e"])];
  const { regions, width, height } = layOut(resolution("Mult a b d => [b]", groups), () => "");
  assert.deepEqual(
    regions.map(({ boxes }) => boxes.map((box) => `${box.label}: ${box.mentions.map(({ name }) => name).join("")}`)),
    [
      ["[b]: b", "Mult a b d: abd"],
      ["Show c: c", "Read c: c", "Num e: e"],
    ],
  );
  let regionsEnd = 0;
  for (const region of regions) {
    assert.ok(region.top >= regionsEnd);
    regionsEnd = region.top + region.height;
    for (const column of [region.boxes, region.variables]) {
      let end = region.top;
      for (const each of column) {
        assert.ok(each.y - BOX_HEIGHT / 2 >= end && each.x + each.width <= width);
        end = each.y + BOX_HEIGHT / 2;
      }
      assert.ok(end <= regionsEnd);
    }
  }
  assert.equal(regionsEnd, height);
});

test("a large search unfolds only towards its solutions, and counts its ends", () => {
  const branch = (end: SearchNode["kind"]) => node("candidate", "C T", [node(end, "D T")]);
  const shown = (deadEnds: number) => {
    const branches = [branch("solution"), branch("cut"), ...Array.from({ length: deadEnds }, () => branch("deadEnd"))];
    return content(resolution("Int", [group(false, ["C a"], [node("goal", "C a", branches)])])).markup;
  };
  assert.equal(shown(1).match(/<details open>/g)?.length, 4);
  assert.equal(shown(20).match(/<details open>/g)?.length, 2);
  assert.match(shown(20), />1 solution<.*>20 dead ends<.*>1 cut</);
});

test("only a choice indents the search", () => {
  const forced = (next: SearchNode) => node("goal", "C a", [node("candidate", "C T", [next])]);
  const depth = (root: SearchNode) => {
    const { markup } = content(resolution("Int", [group(false, ["C a"], [root])]));
    const lists = markup.slice(0, markup.indexOf("row solution"));
    return lists.split("<ul").length - lists.split("</ul>").length;
  };
  const chain = forced(forced(forced(node("solution", "a = T"))));
  assert.equal(depth(chain), 1);
  assert.equal(depth(node("goal", "D a", [node("candidate", "D T", [chain]), node("cut", "D U")])), 3);
});

test("a search that is not shown whole says so beside its counts", () => {
  const shown = (last: SearchNode) =>
    content(resolution("Int", [group(false, ["C a"], [node("goal", "C a", [last])])]));
  assert.match(shown(node("omitted", "…")).markup, /more not shown/);
  assert.doesNotMatch(shown(node("solution", "a = T")).markup, /more not shown/);
});

test("a constraint that several uses raise is drawn once, and names them", () => {
  const uses = ["+", "2", "2", "3"].map((origin) => ({ text: "Num a", variables: ["a"], origin, location: at(8) }));
  const { markup } = content(resolution("Int", [{ ...group(false, ["Num a"]), constraints: uses }]));
  assert.equal(markup.match(/class="box constraint"/g)?.length, 1);
  assert.match(markup, />from \+, 2 and 3, line 9</);
});
