// The checks made in real VS Code, in order: each starts from where the one before left off.

import assert from "node:assert/strict";

import type { Workbench } from "./workbench";

type Step = (workbench: Workbench) => Promise<void>;

const squiggles = ({ page }: Workbench) => page.locator(".squiggly-error").first();

export const STEPS: Record<string, Step> = {
  async "an ambiguity is underlined"(workbench) {
    await workbench.open("Matrix.amb");
    await squiggles(workbench).waitFor({ state: "attached" });
    await workbench.page.keyboard.press("Control+b");
  },

  async "hover shows the constrained type"(workbench) {
    await workbench.goTo(14, 9);
    await workbench.command("Show or Focus Hover");
    await workbench.page.locator(".monaco-hover:visible", { hasText: /Mult\sa\sb\sc/ }).waitFor();
    await workbench.screenshot("hover");
    await workbench.page.keyboard.press("Escape");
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
    await workbench.configure({ "workbench.colorTheme": "Default Light Modern" });
    await workbench.view.locator("body.vscode-light").waitFor();
    await workbench.screenshot("resolution-light");
  },

  async "the view's nodes lead to the source, and its tree folds"({ view, page }) {
    await view.locator(".candidate [data-link]", { hasText: "Mult Matrix Vector Matrix" }).first().click();
    await page.keyboard.press("Control+1");
    await page.locator(".statusbar-item", { hasText: /Ln 9,/ }).waitFor();
    await view.getByText("Fold all", { exact: true }).click();
    assert.equal(await view.locator(".row.solution:visible").count(), 0);
    assert.equal(await view.locator("h2", { hasText: "Ambiguous" }).count(), 1);
  },

  async "the view follows the cursor"(workbench) {
    await workbench.goTo(14, 9);
    await workbench.view.locator("h2", { hasText: "Decided by the instances" }).first().waitFor();
    await workbench.screenshot("resolution-resolved");
  },

  async "the default-clause fix removes the error"(workbench) {
    const { page } = workbench;
    await workbench.goTo(18, 10);
    await page.keyboard.press("Control+.");
    await page.locator(".action-widget .monaco-list-row.focused", { hasText: /default clause/ }).waitFor();
    await workbench.screenshot("fix");
    await page.keyboard.press("Enter");
    await workbench.line("default (Mult").waitFor();
    await squiggles(workbench).waitFor({ state: "detached" });
    await workbench.view.locator("h2", { hasText: "Chosen by default clauses" }).waitFor();
    await workbench.screenshot("fixed");
  },

  async "an instance's lens lists its uses"({ page }) {
    await page
      .locator(".codelens-decoration a", { hasText: /[1-9]\d*\suse/ })
      .first()
      .click();
    await page.locator(".reference-zone-widget").waitFor();
    await page.keyboard.press("Escape");
  },

  async "a comment is evaluated, and a binding's translation is shown"(workbench) {
    await workbench.open("Main.amb");
    await workbench.page.locator(".codelens-decoration a", { hasText: "Evaluate" }).click();
    await workbench.line("-- 42").waitFor();
    await workbench.line("double n").click({ position: { x: 10, y: 8 } });
    await workbench.command("Ambit: Show Core Translation");
    await workbench.page
      .locator('.monaco-editor[data-uri^="ambit-core"] .view-line', { hasText: "double" })
      .first()
      .waitFor();
  },

  async "main runs in a terminal"(workbench) {
    await workbench.page.locator(".codelens-decoration a", { hasText: "Run" }).click();
    await workbench.page.locator(".xterm-rows", { hasText: /doubled:\s8/ }).waitFor();
    await workbench.screenshot("run");
  },

  async "a Haskell file is served once the user opts in"(workbench) {
    await workbench.goTo(1, 1);
    await workbench.open("Wrong.hs");
    await workbench.page.locator(".statusbar-item", { hasText: "Plain Text" }).waitFor();
    assert.equal(await squiggles(workbench).count(), 0);
    await workbench.configure({ "ambit.haskellFiles": true });
    await squiggles(workbench).waitFor({ state: "attached" });
  },

  async "a missing server is explained"(workbench) {
    await workbench.configure({ "ambit.server.path": "~/no-such-ambit" });
    await workbench.page.locator(".notification-toast", { hasText: "no-such-ambit" }).waitFor();
  },
};
