// The checks made in real VS Code, in order: each starts from where the one before left off.

import assert from "node:assert/strict";

import type { Workbench } from "./workbench";

type Step = (workbench: Workbench) => Promise<void>;

const LIGHT = { "workbench.colorTheme": "Default Light Modern" };

const squiggles = ({ page }: Workbench) => page.locator(".squiggly-error").first();

export const STEPS: Record<string, Step> = {
  async "an ambiguity is underlined"(workbench) {
    await workbench.open("Matrix.amb");
    await squiggles(workbench).waitFor({ state: "attached" });
    await workbench.page.keyboard.press("Control+b");
  },

  async "a hint shows the chosen type, and a lens the uses that an instance decides"(workbench) {
    await workbench.page.locator(".view-line", { hasText: /left\s=.*::\sMatrix/ }).waitFor();
    await workbench.lens(/decides\s2\suses/).waitFor();
  },

  async "hover shows the constrained type"(workbench) {
    await workbench.hover(14, 9, /Mult\sa\sb\sc/, "hover");
  },

  async "the error's message lists the solutions"(workbench) {
    await workbench.hover(18, 10, /a = Vector`, by the instances on lines 9 and 10/, "error");
  },

  async "the resolution view draws the constraints and both solutions"(workbench) {
    await workbench.goTo(18, 10);
    await workbench.command("Ambit: Show Resolution View");
    await workbench.view.locator("h2", { hasText: "Ambiguous" }).waitFor();
    assert.equal(await workbench.view.locator(".unreachable .constraint").count(), 2);
    assert.equal(await workbench.view.locator(".unreachable .variable").count(), 1);
    assert.equal(await workbench.view.locator(".row.solution:visible").count(), 2);
    await workbench.screenshot("resolution-dark");
  },

  async "the view follows the theme"(workbench) {
    await workbench.configure(LIGHT);
    await workbench.view.locator("body.vscode-light").waitFor();
    await workbench.screenshot("resolution-light");
  },

  async "the view's nodes lead to the source, and its tree folds"({ view, page }) {
    await view.locator(".candidate [data-link]", { hasText: "Mult Matrix Vector Matrix" }).first().click();
    await page.locator(".line-numbers.active-line-number", { hasText: /^9$/ }).waitFor();
    await view.getByText("Fold all", { exact: true }).click();
    assert.equal(await view.locator(".row.solution:visible").count(), 0);
    assert.equal(await view.locator("h2", { hasText: "Ambiguous" }).count(), 1);
  },

  async "the view follows the cursor"(workbench) {
    await workbench.goTo(14, 9);
    await workbench.view.locator("h2", { hasText: "Decided by the instances" }).first().waitFor();
    await workbench.screenshot("resolution-resolved");
  },

  async "a setting takes effect at once, and outlives a restart"(workbench) {
    await workbench.configure({ ...LIGHT, "ambit.rules": "haskell" });
    await workbench.view.locator(".summary", { hasText: "Haskell's rules" }).waitFor();
    const starts = () => workbench.log().match(/^Starting /gm)?.length;
    assert.equal(starts(), 1);
    await workbench.command("Ambit: Restart Server");
    await workbench.eventually("a second server", () => starts() === 2);
    await workbench.hover(14, 9, /Haskell's rules/, "haskell-rules");
    await workbench.configure(LIGHT);
    await workbench.view.locator("h2", { hasText: "Decided by the instances" }).first().waitFor();
    await workbench.lens(/decides\s2\suses/).waitFor();
  },

  async "an overloaded use leads to the instance that was chosen there"(workbench) {
    await workbench.until(workbench.status("Ln 8,"), async () => {
      await workbench.goTo(14, 9);
      await workbench.page.keyboard.press("F12");
    });
  },

  async "the default-clause fix removes the error"(workbench) {
    const { page } = workbench;
    await workbench.until(
      page.locator(".action-widget .monaco-list-row.focused", { hasText: /default clause/ }),
      async () => {
        await workbench.goTo(18, 10);
        await page.keyboard.press("Control+.");
      },
    );
    await workbench.screenshot("fix");
    await page.keyboard.press("Enter");
    await workbench.line("default (Mult").waitFor();
    await squiggles(workbench).waitFor({ state: "detached" });
    await workbench.view.locator("h2", { hasText: "Chosen by default clauses" }).waitFor();
    await workbench.screenshot("fixed");
  },

  async "an instance's lens lists its uses"(workbench) {
    const { page } = workbench;
    await workbench.until(page.locator(".reference-zone-widget"), () => workbench.lens(/[1-9]\d*\suse/).click());
    await page.keyboard.press("Escape");
  },

  async "a library definition opens as a read-only file"(workbench) {
    const { page } = workbench;
    await workbench.open("Main.amb");
    await workbench.until(workbench.line("putStrLn :: String"), async () => {
      await workbench.goTo(7, 9);
      await page.keyboard.press("F12");
    });
    await workbench.until(page.locator(".monaco-editor-overlaymessage", { hasText: "read-only" }), () =>
      page.keyboard.type("x"),
    );
    await workbench.open("Main.amb");
  },

  async "a name is renamed at every use"(workbench) {
    const { page } = workbench;
    const input = page.locator(".rename-box input:focus");
    await workbench.until(input, async () => {
      await workbench.goTo(4, 2);
      await page.keyboard.press("F2");
    });
    await input.fill("twice");
    await page.keyboard.press("Enter");
    await workbench.line("show (twice 4)").waitFor();
  },

  async "a comment is evaluated, and a binding's translation is shown"(workbench) {
    await workbench.until(workbench.line("-- 42"), () => workbench.lens("Evaluate").click());
    await workbench.goTo(5, 1);
    await workbench.command("Ambit: Show Core Translation");
    await workbench.page
      .locator('.monaco-editor[data-uri^="ambit-core"] .view-line', { hasText: "twice" })
      .first()
      .waitFor();
  },

  async "main runs in a terminal"(workbench) {
    await workbench.until(workbench.page.locator(".xterm-rows"), () => workbench.lens("Run").click());
    await workbench.page.locator(".xterm-rows", { hasText: /doubled:\s8/ }).waitFor();
    await workbench.screenshot("run");
  },

  async "a Haskell file is served only while the user opts in"(workbench) {
    await workbench.goTo(1, 1);
    await workbench.open("Wrong.hs");
    await workbench.status("Plain Text").waitFor();
    assert.equal(await squiggles(workbench).count(), 0);
    await workbench.configure({ "ambit.haskellFiles": true });
    await squiggles(workbench).waitFor({ state: "attached" });
    await workbench.configure({});
    await workbench.status("Plain Text").waitFor();
    await squiggles(workbench).waitFor({ state: "detached" });
  },

  async "the server has logged no fault"(workbench) {
    await workbench.eventually("the last restart", () => workbench.log().match(/^Starting /gm)?.length === 4);
    assert.doesNotMatch(workbench.log(), /^\S+\s+(WARN|ERROR) .*|.*panicked.*/m);
  },

  async "a missing server is explained"(workbench) {
    await workbench.configure({ "ambit.server.path": "~/no-such-ambit" });
    await workbench.page.locator(".notification-toast", { hasText: "no-such-ambit" }).waitFor();
  },
};
