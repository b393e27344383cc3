// The resolution view's panel: it follows the cursor, and leads back to the source.

import { randomUUID } from "node:crypto";
import * as vscode from "vscode";
import { LSPErrorCodes, ResponseError } from "vscode-languageclient/node";
import type { TextDocumentPositionParams } from "vscode-languageclient/node";

import { isServed } from "../documents";
import type { Location, Resolution } from "../protocol";
import { cursorOf, describe } from "../server";
import type { Server } from "../server";
import type { FromView, ToView } from "./messages";
import { content, notice, shell } from "./page";
import type { Content } from "./page";

export class ResolutionPanel implements vscode.Disposable {
  private panel: vscode.WebviewPanel | undefined;
  private shown = notice("");
  private serial = 0;
  private request: vscode.CancellationTokenSource | undefined;
  private sourceColumn = vscode.ViewColumn.One;
  /** What a link last selected. The view does not follow that selection, or a click would replace it. */
  private followed: vscode.Location | undefined;

  constructor(
    private readonly extension: vscode.Uri,
    private readonly server: Server,
  ) {}

  show(at: TextDocumentPositionParams): void {
    this.sourceColumn = vscode.window.activeTextEditor?.viewColumn ?? this.sourceColumn;
    if (this.panel === undefined) this.panel = this.create();
    else this.panel.reveal(undefined, true);
    void this.load(at);
  }

  dispose(): void {
    this.panel?.dispose();
  }

  private create(): vscode.WebviewPanel {
    const folder = vscode.Uri.joinPath(this.extension, "dist");
    const panel = vscode.window.createWebviewPanel(
      "ambit.resolution",
      "Resolution",
      { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true },
      { enableScripts: true, enableForms: false, localResourceRoots: [folder] },
    );
    panel.iconPath = vscode.Uri.joinPath(this.extension, "icon.svg");
    const address = (file: string) => panel.webview.asWebviewUri(vscode.Uri.joinPath(folder, file)).toString();
    panel.webview.html = shell({
      origin: panel.webview.cspSource,
      style: address("view.css"),
      script: address("view.js"),
      nonce: randomUUID(),
    });
    const listeners = vscode.Disposable.from(
      panel.webview.onDidReceiveMessage(this.receive.bind(this)),
      panel.onDidChangeViewState(this.followCursor.bind(this)),
      vscode.window.onDidChangeTextEditorSelection(this.followCursor.bind(this)),
      vscode.window.onDidChangeActiveTextEditor(this.followCursor.bind(this)),
      // New diagnostics mean that the server has seen an edit, perhaps in an imported module.
      vscode.languages.onDidChangeDiagnostics(this.followCursor.bind(this)),
    );
    panel.onDidDispose(() => {
      listeners.dispose();
      this.request?.cancel();
      this.panel = undefined;
    });
    return panel;
  }

  private followCursor(): void {
    const editor = vscode.window.activeTextEditor;
    if (!this.panel?.visible || editor === undefined || !isServed(editor.document)) return;
    const { followed } = this;
    if (followed?.uri.toString() === editor.document.uri.toString() && followed.range.isEqual(editor.selection)) return;
    this.sourceColumn = editor.viewColumn ?? this.sourceColumn;
    void this.load(cursorOf(editor));
  }

  private async load(at: TextDocumentPositionParams): Promise<void> {
    this.request?.cancel();
    const { token } = (this.request = new vscode.CancellationTokenSource());
    let next: Content;
    try {
      const client = await this.server.client();
      next = content(await client.sendRequest<Resolution | null>("ambit/resolution", at, token));
    } catch (error) {
      // The edit that overtook this request will cause another.
      if (error instanceof ResponseError && error.code === LSPErrorCodes.ContentModified) return;
      next = notice(describe(error));
    }
    if (token.isCancellationRequested) return;
    // Equal markup is not sent again, so that the tree stays folded as the user left it.
    const changed = next.markup !== this.shown.markup;
    this.shown = next;
    if (changed) this.post();
  }

  private post(): void {
    this.serial += 1;
    void this.panel?.webview.postMessage({ markup: this.shown.markup, serial: this.serial } satisfies ToView);
  }

  private async receive(message: FromView): Promise<void> {
    if (message.kind === "ready") {
      this.post();
      return;
    }
    const location = this.shown.locations[message.link];
    if (location !== undefined && message.serial === this.serial) await this.reveal(location);
  }

  private async reveal({ uri, range: { start, end } }: Location): Promise<void> {
    const selection = new vscode.Range(start.line, start.character, end.line, end.character);
    const target = (this.followed = new vscode.Location(vscode.Uri.parse(uri), selection));
    await vscode.window.showTextDocument(target.uri, { viewColumn: this.sourceColumn, selection, preserveFocus: true });
  }
}
