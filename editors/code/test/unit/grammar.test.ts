import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import * as oniguruma from "vscode-oniguruma";
import * as textmate from "vscode-textmate";

const registry = new textmate.Registry({
  onigLib: oniguruma.loadWASM(readFileSync("node_modules/vscode-oniguruma/release/onig.wasm")).then(() => oniguruma),
  loadGrammar: (scope) => {
    const file = `syntaxes/${scope.replace(/^\w+\./, "")}.json`;
    return Promise.resolve(textmate.parseRawGrammar(readFileSync(file, "utf8"), file));
  },
});

/** Checks that each piece of the source is one token, whose innermost scope starts as given. */
async function check(source: string, expected: Record<string, string>, scope = "source.ambit"): Promise<void> {
  const grammar = await registry.loadGrammar(scope);
  assert.ok(grammar);
  const scopes = new Map<string, string | undefined>();
  let state = textmate.INITIAL;
  for (const line of source.split("\n")) {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
    for (const token of tokens) scopes.set(line.slice(token.startIndex, token.endIndex), token.scopes.at(-1));
    state = ruleStack;
  }
  for (const [text, start] of Object.entries(expected)) {
    assert.equal(scopes.get(text)?.slice(0, start.length), start, `the scope of ${text}`);
  }
}

const [TYPE, CONSTRUCTOR, NAME] = ["entity.name.type", "variable.other.enummember", "meta.name"];

test("comments nest, and dashes may be an operator", () =>
  check("x = a --> b |-- c {- {- -} hidden -} d -- end", {
    "-->": "keyword.operator",
    "|--": "keyword.operator",
    " hidden ": "comment.block",
    d: NAME,
    "-- end": "comment.line",
  }));

test("a quote is a character or part of a name, and an open string ends with its line", () =>
  check(`x = f' '"' a'b' 0x1F "open\ny = Next`, {
    "f'": NAME,
    "'\"'": "string.quoted.single",
    "a'b'": NAME,
    "0x1F": "constant.numeric",
    Next: CONSTRUCTOR,
  }));

test("signatures and annotations end where the layout ends them", () =>
  check("class C a where\n  m :: A\n    -> B\n  m = D (e :: (F, G)) H\nn = I", {
    C: TYPE,
    B: TYPE,
    D: CONSTRUCTOR,
    G: TYPE,
    H: CONSTRUCTOR,
    n: "entity.name.function",
  }));

test("declarations", () =>
  check(
    "import qualified Data.Map as M\ndata T = A { f :: U }\n  | B deriving Eq\ndefault (C a) V\noverload g = assume",
    {
      "Data.Map": "entity.name.namespace",
      T: TYPE,
      A: CONSTRUCTOR,
      f: "variable.other.property",
      B: CONSTRUCTOR,
      V: TYPE,
      overload: "storage.type",
      assume: NAME,
    },
  ));

test("literate files, in both styles", () =>
  check(
    'A "quote\n\n> f :: A\n>   -> B\n> f = C\n> data D = E\n> g = h\n\n\\begin{code}\nk :: F\n\\end{code}\nclass dismissed',
    { 'A "quote': "comment", B: TYPE, C: CONSTRUCTOR, D: TYPE, h: NAME, F: TYPE, "class dismissed": "comment" },
    "text.ambit-literate",
  ));
