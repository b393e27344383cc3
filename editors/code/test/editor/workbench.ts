// What a user does in VS Code's window.

import * as fs from "node:fs";
import * as path from "node:path";
import type { FrameLocator, Locator, Page } from "playwright-core";

/** How long anything may take. Only a failure waits this long, so it allows for a very busy machine. */
export const PATIENCE = 120_000;
const RETRY_AFTER = 10_000;

export class Workbench {
  constructor(
    readonly page: Page,
    private readonly results: string,
    private readonly home: string,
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
    await this.status(`Ln ${line}, Col ${column}`).waitFor();
  }

  /** Makes a gesture until it has its effect. VS Code drops a hover or a menu when new lenses or errors arrive. */
  async until(effect: Locator, gesture: () => Promise<void>): Promise<void> {
    const deadline = Date.now() + PATIENCE;
    for (;;) {
      await gesture();
      try {
        await effect.first().waitFor({ timeout: RETRY_AFTER });
        return;
      } catch (error) {
        if (Date.now() > deadline) throw error;
      }
    }
  }

  async eventually(what: string, condition: () => boolean): Promise<void> {
    const deadline = Date.now() + PATIENCE;
    while (!condition()) {
      if (Date.now() > deadline) throw new Error(`timed out waiting for ${what}`);
      await this.page.waitForTimeout(200);
    }
  }

  /** The "Ambit" output channel: the server's log, and every message to and from it. */
  log(): string {
    const logs = path.join(this.home, "data/logs");
    const log = fs.readdirSync(logs, { recursive: true, encoding: "utf8" }).find((file) => file.endsWith("-Ambit.log"));
    return log === undefined ? "" : fs.readFileSync(path.join(logs, log), "utf8");
  }

  /** Shows the hover at a place, keeps a screenshot of it, and closes it. */
  async hover(line: number, column: number, text: RegExp, screenshot: string): Promise<void> {
    await this.until(this.page.locator(".monaco-hover:visible", { hasText: text }), async () => {
      await this.goTo(line, column);
      await this.command("Show or Focus Hover");
    });
    await this.screenshot(screenshot);
    await this.page.keyboard.press("Escape");
  }

  lens(title: string | RegExp): Locator {
    return this.page.locator(".codelens-decoration a:visible", { hasText: title }).first();
  }

  status(text: string | RegExp): Locator {
    return this.page.locator(".statusbar-item", { hasText: text }).first();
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
    // The list does not grow when a command becomes available, and closes if anything takes the focus.
    await this.until(
      this.page.locator(".quick-input-list .monaco-list-row.focused:visible", { hasText: row }),
      async () => {
        await this.page.keyboard.press("F1");
        await this.page.locator(".quick-input-box input").fill(query);
      },
    );
    await this.page.keyboard.press("Enter");
  }
}
