// Runs VS Code, as code-server, on the loopback interface with a scratch home folder.

import { execFileSync, spawn } from "node:child_process";
import * as fs from "node:fs";
import * as path from "node:path";
import { createInterface } from "node:readline";

export interface CodeServer {
  address: string;
  stop(): void;
}

/** No first-run pages, and no requests to any service. */
const QUIET = {
  "workbench.startupEditor": "none",
  "workbench.tips.enabled": false,
  "workbench.enableExperiments": false,
  "workbench.activityBar.location": "hidden",
  "workbench.colorTheme": "Default Dark Modern",
  "editor.minimap.enabled": false,
  "editor.occurrencesHighlight": "off",
  "editor.autoClosingBrackets": "never",
  "editor.autoClosingQuotes": "never",
  "editor.autoSurround": "never",
  "breadcrumbs.enabled": false,
  "chat.commandCenter.enabled": false,
  "extensions.autoCheckUpdates": false,
  "files.autoSave": "off",
  "git.enabled": false,
  "remote.autoForwardPorts": false,
  "telemetry.telemetryLevel": "off",
  "terminal.integrated.gpuAcceleration": "off",
  "ambit.trace.server": "verbose",
};

export async function startCodeServer(entry: string, home: string, vsix: string): Promise<CodeServer> {
  const data = path.join(home, "data");
  fs.mkdirSync(path.join(data, "User"), { recursive: true });
  fs.writeFileSync(path.join(data, "User/settings.json"), JSON.stringify(QUIET));

  const env = { PATH: process.env.PATH, HOME: home, EXTENSIONS_GALLERY: "{}" };
  const common = [entry, "--user-data-dir", data];
  execFileSync(process.execPath, [...common, "--install-extension", vsix], { env, stdio: "inherit" });

  const flags = ["--auth", "none", "--bind-addr", "127.0.0.1:0", "--disable-telemetry", "--disable-update-check"];
  flags.push("--disable-workspace-trust", "--disable-proxy");
  // Its own process group lets one signal end it together with everything that it starts.
  const child = spawn(process.execPath, [...common, ...flags], {
    env,
    detached: true,
    stdio: ["ignore", "pipe", "inherit"],
  });
  let running = true;
  child.on("exit", () => (running = false));
  const stop = () => {
    if (running && child.pid !== undefined) process.kill(-child.pid, "SIGKILL");
    running = false;
  };
  process.on("exit", stop);
  const timeout = setTimeout(stop, 120_000);
  for await (const line of createInterface(child.stdout)) {
    const address = /listening on (http:\/\/127\.0\.0\.1:\d+)/.exec(line)?.[1];
    if (address === undefined) continue;
    clearTimeout(timeout);
    child.stdout.resume();
    return { address, stop };
  }
  throw new Error("code-server ended before it listened");
}
