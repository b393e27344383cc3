// Starts, restarts and talks to the language server.

import * as os from "node:os";
import * as vscode from "vscode";
import { ExecuteCommandRequest, LanguageClient, RevealOutputChannelOn } from "vscode-languageclient/node";
import type { TextDocumentPositionParams } from "vscode-languageclient/node";

import { servedDocuments, settings } from "./documents";
import { locateServer } from "./locate";

/** The commands of ours that the server may put in lenses and code actions. */
const CLIENT_COMMANDS = ["ambit.showReferences", "ambit.runInTerminal", "ambit.showResolution"];

export class Server {
  readonly log = vscode.window.createOutputChannel("Ambit");
  /** Each start and stop waits for the one before, so two servers never run at once. */
  private connection: Promise<LanguageClient | undefined> | undefined;

  constructor(private readonly extensionFolder: string) {}

  /** Whether anything has asked for the server yet. */
  get isWanted(): boolean {
    return this.connection !== undefined;
  }

  startOnce(): void {
    this.connection ??= this.connect();
  }

  async restart(): Promise<void> {
    this.connection = this.stop().then(() => this.connect());
    await this.connection;
  }

  async stop(): Promise<void> {
    const client = await this.connection;
    await client?.dispose().catch((error: unknown) => {
      this.log.appendLine(`The server did not stop cleanly: ${describe(error)}`);
    });
  }

  async client(): Promise<LanguageClient> {
    this.startOnce();
    const client = await this.connection;
    if (!client?.isRunning()) throw new Error('The Ambit server is not running. Try "Ambit: Restart Server".');
    return client;
  }

  /** Runs one of the server's commands, with a button that cancels it. */
  async execute(title: string, command: string, parameters: unknown[]): Promise<unknown> {
    const client = await this.client();
    const options = { title, location: vscode.ProgressLocation.Notification, cancellable: true };
    return vscode.window.withProgress(options, async (_, token): Promise<unknown> => {
      try {
        return await client.sendRequest(ExecuteCommandRequest.type, { command, arguments: parameters }, token);
      } catch (error) {
        if (token.isCancellationRequested) return undefined;
        throw error;
      }
    });
  }

  /** The binary's path. If there is none, it tells the user what to do. */
  binary(): string | undefined {
    const located = locateServer({
      setting: settings().get("server.path", ""),
      extension: this.extensionFolder,
      workspace: vscode.workspace.workspaceFolders?.[0]?.uri.fsPath,
      home: os.homedir(),
      environment: process.env,
    });
    if ("path" in located) return located.path;
    void this.reportMissing(located.problem);
    return undefined;
  }

  private async connect(): Promise<LanguageClient | undefined> {
    const command = this.binary();
    if (command === undefined) return undefined;
    this.log.appendLine(`Starting ${command}`);
    const env = { ...process.env, AMBIT_LOG: settings().get("server.logLevel", "warn") };
    const client = new LanguageClient(
      "ambit",
      "Ambit",
      { command, args: ["lsp"], options: { env } },
      {
        documentSelector: servedDocuments(),
        outputChannel: this.log,
        revealOutputChannelOn: RevealOutputChannelOn.Never,
        initializationOptions: () => ({ ...allSettings(), commands: CLIENT_COMMANDS }),
        middleware: {
          executeCommand: (name, parameters, next): unknown =>
            name === "ambit.evaluate" ? this.execute("Evaluating", name, parameters) : next(name, parameters),
        },
      },
    );
    // The client shows a failure to start by itself.
    return client.start().then(
      () => client,
      () => undefined,
    );
  }

  private async reportMissing(problem: string): Promise<void> {
    this.log.appendLine(problem);
    const choice = await vscode.window.showErrorMessage(problem, "Open Setting", "Try Again");
    if (choice === "Try Again") await this.restart();
    if (choice === "Open Setting") {
      await vscode.commands.executeCommand("workbench.action.openSettings", "ambit.server.path");
    }
  }
}

function allSettings(): object {
  return vscode.workspace.getConfiguration().get<object>("ambit", {});
}

export function cursorOf(editor: vscode.TextEditor): TextDocumentPositionParams {
  const { line, character } = editor.selection.active;
  return { textDocument: { uri: editor.document.uri.toString() }, position: { line, character } };
}

export function describe(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
