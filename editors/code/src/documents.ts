// Which documents Ambit serves. Haskell files belong to other extensions until the user opts in.

import * as vscode from "vscode";

type Filter = { scheme: string; language: string } | { scheme: string; pattern: string };

export function settings(): vscode.WorkspaceConfiguration {
  return vscode.workspace.getConfiguration("ambit");
}

export function servedDocuments(): Filter[] {
  const filters: Filter[] = ["ambit", "ambit-literate"].flatMap((language) => [
    { scheme: "file", language },
    { scheme: "untitled", language },
  ]);
  if (settings().get<boolean>("haskellFiles", false)) {
    filters.push({ scheme: "file", pattern: "**/*.{hs,lhs}" }, { scheme: "untitled", language: "haskell" });
  }
  return filters;
}

export function isServed(document: vscode.TextDocument): boolean {
  return vscode.languages.match(servedDocuments(), document) > 0;
}

/** Gives our grammar to a served Haskell file that no other extension colours. */
export function adoptHaskellFile(document: vscode.TextDocument): void {
  if (document.languageId !== "plaintext" || !isServed(document)) return;
  const language = document.fileName.endsWith(".lhs") ? "ambit-literate" : "ambit";
  void vscode.languages.setTextDocumentLanguage(document, language);
}
