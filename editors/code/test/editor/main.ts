// Installs the packaged extension into real VS Code and runs the steps. `cargo xtask editors` calls this.

import * as fs from "node:fs";
import * as path from "node:path";
import { parseArgs } from "node:util";
import { chromium } from "playwright-core";

import { startCodeServer } from "./code-server";
import { STEPS } from "./steps";
import { PATIENCE, Workbench } from "./workbench";

const OPTIONS = ["code-server", "chromium", "vsix", "results", "home", "project"] as const;

const { values } = parseArgs({ options: Object.fromEntries(OPTIONS.map((name) => [name, { type: "string" }])) });

function option(name: (typeof OPTIONS)[number]): string {
  const value = values[name];
  if (typeof value !== "string") throw new Error(`--${name} is missing`);
  return value;
}

async function main(): Promise<void> {
  fs.rmSync(path.join(option("results"), "failure.png"), { force: true });
  const server = await startCodeServer(option("code-server"), option("home"), option("vsix"));
  const browser = await chromium.launch({
    executablePath: option("chromium"),
    args: [
      "--disable-background-networking",
      "--disable-component-update",
      "--disable-sync",
      // No name resolves, so the test cannot leave this machine.
      "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
    ],
  });
  const page = await browser.newPage({ viewport: { width: 1280, height: 760 } });
  const workbench = new Workbench(page, option("results"), option("home"));
  try {
    page.setDefaultTimeout(PATIENCE);
    await page.goto(`${server.address}/?folder=${encodeURIComponent(option("project"))}`);
    await page.locator(".explorer-item", { hasText: "Matrix.amb" }).waitFor();
    for (const [name, step] of Object.entries(STEPS)) {
      console.log(`- ${name}`);
      await step(workbench);
    }
  } catch (error) {
    await workbench.screenshot("failure");
    // Where only the output is kept, as in CI, this is all there is to go on.
    const messages = workbench.log().match(/^(\[|Starting ).*/gm) ?? [];
    console.error(["The last messages:", ...messages.slice(-60)].join("\n"));
    throw error;
  } finally {
    await browser.close();
    server.stop();
    fs.writeFileSync(path.join(option("results"), "server.log"), workbench.log());
  }
}

main().catch((error: unknown) => {
  console.error(error);
  process.exit(1);
});
