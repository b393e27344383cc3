// The commands of the palette, and those that the server's lenses and code actions call.

import * as path from "node:path";
import * as vscode from "vscode";
import { ExecuteCommandRequest } from "vscode-languageclient/node";
import type { TextDocumentPositionParams } from "vscode-languageclient/node";

import { isServed, settings } from "./documents";
import type { Location, Position } from "./protocol";
import type { ResolutionPanel } from "./resolution/panel";
import { cursorOf, describe } from "./server";
import type { Server } from "./server";

const CORE_SCHEME = "ambit-core";

export function registerCommands(server: Server, panel: ResolutionPanel): vscode.Disposable[] {
  const core = new CoreDocument();
  return [
    vscode.workspace.registerTextDocumentContentProvider(CORE_SCHEME, core),
    command("ambit.restart", () => server.restart()),
    command("ambit.showLog", () => {
      server.log.show();
    }),
    // A menu passes the document's URI, and a code action passes a position.
    command("ambit.showResolution", (at?: TextDocumentPositionParams | vscode.Uri) => {
      panel.show(at !== undefined && "position" in at ? at : cursor());
    }),
    command("ambit.showCore", async () => {
      const at = cursor();
      await core.show(await (await server.client()).sendRequest<string>("ambit/core", at));
    }),
    command("ambit.evaluateComment", () => server.execute("Evaluating", "ambit.evaluate", [cursor()])),
    command("ambit.showUses", async () => {
      const at = cursor();
      const request = { command: "ambit.listUses", arguments: [at] };
      const uses = (await (await server.client()).sendRequest(ExecuteCommandRequest.type, request)) as Location[];
      if (uses.length > 0) await showReferences(server, at.textDocument.uri, at.position, uses);
    }),
    command("ambit.showReferences", (uri: string, position: Position, locations: Location[]) =>
      showReferences(server, uri, position, locations),
    ),
    command("ambit.runInTerminal", (uri?: string | vscode.Uri) => run(server, uri ?? cursor().textDocument.uri)),
  ];
}

/** Registers a command whose failure is shown as a plain message. */
function command(name: string, action: (...parameters: never[]) => unknown): vscode.Disposable {
  return vscode.commands.registerCommand(name, async (...parameters: never[]) => {
    try {
      await action(...parameters);
    } catch (error) {
      void vscode.window.showErrorMessage(describe(error));
    }
  });
}

function cursor(): TextDocumentPositionParams {
  const editor = vscode.window.activeTextEditor;
  if (editor === undefined || !isServed(editor.document)) throw new Error("Put the cursor in an Ambit file first.");
  return cursorOf(editor);
}

async function showReferences(server: Server, uri: string, position: Position, locations: Location[]): Promise<void> {
  const convert = (await server.client()).protocol2CodeConverter;
  await vscode.commands.executeCommand(
    "editor.action.showReferences",
    convert.asUri(uri),
    convert.asPosition(position),
    locations.map((location) => convert.asLocation(location)),
  );
}

/** Runs `main` as a task: it gets a terminal, and no shell reads the file's name. */
async function run(server: Server, target: string | vscode.Uri): Promise<void> {
  const uri = typeof target === "string" ? vscode.Uri.parse(target) : target;
  if (uri.scheme !== "file") throw new Error("Save the file first, to run it.");
  const binary = server.binary();
  if (binary === undefined) return;
  if (!vscode.workspace.isTrusted) throw new Error("Running a program needs a trusted workspace.");
  // The program may import any of them, and it is read from disk.
  for (const document of vscode.workspace.textDocuments) {
    if (document.isDirty && !document.isUntitled && isServed(document) && !(await document.save())) return;
  }

  const folder = vscode.workspace.getWorkspaceFolder(uri);
  const cwd = folder?.uri.fsPath ?? path.dirname(uri.fsPath);
  const rules = settings().get<string>("rules", "auto");
  const parameters = [
    "run",
    ...(rules === "auto" ? [] : ["--rules", rules]),
    ...settings()
      .get<string[]>("importFolders", [])
      .flatMap((imports) => ["-I", imports]),
    uri.fsPath,
  ];
  const task = new vscode.Task(
    { type: "ambit", file: uri.fsPath },
    folder ?? vscode.TaskScope.Workspace,
    `run ${path.basename(uri.fsPath)}`,
    "ambit",
    new vscode.ProcessExecution(binary, parameters, { cwd }),
  );
  task.presentationOptions = { clear: true, focus: true };
  await vscode.tasks.executeTask(task);
}

/** One read-only document, which holds the translation last asked for. */
class CoreDocument implements vscode.TextDocumentContentProvider {
  private readonly uri = vscode.Uri.from({ scheme: CORE_SCHEME, path: "/Core.amb" });
  private readonly changes = new vscode.EventEmitter<vscode.Uri>();
  readonly onDidChange = this.changes.event;
  private text = "";

  provideTextDocumentContent(): string {
    return this.text;
  }

  async show(text: string): Promise<void> {
    this.text = text;
    this.changes.fire(this.uri);
    await vscode.window.showTextDocument(this.uri, { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true });
  }
}
