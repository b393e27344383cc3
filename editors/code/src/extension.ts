// The entry point: connects the server, the commands and the resolution view.

import * as vscode from "vscode";

import { registerCommands } from "./commands";
import { isServed, setHaskellLanguage } from "./documents";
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
    setHaskellLanguage(document);
    if (isServed(document)) started.startOnce();
    markActiveEditor();
  };
  context.subscriptions.push(
    panel,
    ...registerCommands(started, panel),
    vscode.workspace.onDidOpenTextDocument(notice),
    vscode.window.onDidChangeActiveTextEditor(markActiveEditor),
    vscode.workspace.onDidChangeConfiguration((change) => {
      if (!NEED_RESTART.some((section) => change.affectsConfiguration(section))) return;
      // The client passes every change on to the server, and must not be stopped halfway through.
      setImmediate(() => {
        if (started.isWanted) void started.restart();
        vscode.workspace.textDocuments.forEach(notice);
      });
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
