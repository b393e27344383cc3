// The entry point: connects the server, the commands and the resolution view.

import * as vscode from "vscode";

import { registerCommands } from "./commands";
import { adoptHaskellFile, isServed } from "./documents";
import { ResolutionPanel } from "./resolution/panel";
import { Server } from "./server";

/** The settings that a running server cannot take on. */
const NEED_RESTART = ["ambit.server", "ambit.haskellFiles"];

let server: Server | undefined;

export function activate(context: vscode.ExtensionContext): void {
  const started = new Server(context.extensionPath);
  const panel = new ResolutionPanel(context.extensionUri, started);
  server = started;

  const notice = (document: vscode.TextDocument) => {
    adoptHaskellFile(document);
    if (isServed(document)) started.startOnce();
    markActiveEditor();
  };
  context.subscriptions.push(
    panel,
    ...registerCommands(started, panel),
    vscode.workspace.onDidOpenTextDocument(notice),
    vscode.window.onDidChangeActiveTextEditor(markActiveEditor),
    vscode.workspace.onDidChangeConfiguration((change) => {
      if (NEED_RESTART.some((section) => change.affectsConfiguration(section))) {
        if (started.isWanted) void started.restart();
        vscode.workspace.textDocuments.forEach(notice);
      } else if (change.affectsConfiguration("ambit")) {
        void started.sendSettings();
      }
    }),
  );
  vscode.workspace.textDocuments.forEach(notice);
}

export async function deactivate(): Promise<void> {
  await server?.stop();
}

/** Sets the context key that shows our menu items. */
function markActiveEditor(): void {
  const document = vscode.window.activeTextEditor?.document;
  void vscode.commands.executeCommand("setContext", "ambit.active", document !== undefined && isServed(document));
}
