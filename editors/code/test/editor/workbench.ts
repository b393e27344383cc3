// What a user does in VS Code's window.

import * as path from "node:path";
import type { FrameLocator, Locator, Page } from "playwright-core";

export class Workbench {
  constructor(
    readonly page: Page,
    private readonly results: string,
  ) {}

  /** The inside of the resolution view. */
  get view(): FrameLocator {
    return this.page.frameLocator("iframe.webview").frameLocator("#active-frame");
  }

  /** A line of any editor. VS Code draws spaces as non-breaking ones. */
  line(text: string): Locator {
    const pattern = text.replace(/[^\w\s]/g, "\\$&").replaceAll(" ", "\\s");
    return this.page.locator(".view-line", { hasText: new RegExp(pattern) }).first();
  }

  async open(file: string): Promise<void> {
    await this.pick(file, file);
    await this.page.locator(".tab.active", { hasText: file }).waitFor();
  }

  async command(title: string): Promise<void> {
    await this.pick(`>${title}`, title);
  }

  /** Lines and columns count from 1. */
  async goTo(line: number, column: number): Promise<void> {
    await this.page.keyboard.press("Control+1");
    await this.pick(`:${line}:${column}`, `line ${line}`);
  }

  /** Replaces the workspace's settings. This build watches no files, so it is done in an editor. */
  async configure(settings: Record<string, unknown>): Promise<void> {
    const { keyboard } = this.page;
    await keyboard.press("Control+1");
    await this.command("Preferences: Open Workspace Settings (JSON)");
    const editor = this.page.locator('.monaco-editor.focused[data-uri$="settings.json"]');
    await editor.waitFor();
    await keyboard.press("Control+a");
    await keyboard.insertText(JSON.stringify(settings));
    await this.page.locator(".tab.dirty", { hasText: "settings.json" }).waitFor();
    await keyboard.press("Control+s");
    await this.page.locator(".tab:not(.dirty)", { hasText: "settings.json" }).click({ button: "middle" });
    await editor.waitFor({ state: "detached" });
  }

  async screenshot(name: string): Promise<void> {
    await this.page.screenshot({ path: path.join(this.results, `${name}.png`), animations: "disabled" });
  }

  private async pick(query: string, row: string): Promise<void> {
    await this.page.keyboard.press("F1");
    await this.page.locator(".quick-input-box input").fill(query);
    await this.page.locator(".quick-input-list .monaco-list-row.focused", { hasText: row }).waitFor();
    await this.page.keyboard.press("Enter");
  }
}
