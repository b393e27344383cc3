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
  if (servesHaskell()) {
    filters.push({ scheme: "file", pattern: "**/*.{hs,lhs}" }, { scheme: "untitled", language: "haskell" });
  }
  return filters;
}

export function isServed(document: vscode.TextDocument): boolean {
  return vscode.languages.match(servedDocuments(), document) > 0;
}

/** The Haskell files that have our language because we gave it to them. */
const adopted = new Set<string>();

/** Gives our grammar to a served Haskell file that no other extension colours, until the user opts out. */
export function setHaskellLanguage(document: vscode.TextDocument): void {
  const key = document.uri.toString();
  if (!servesHaskell()) {
    if (adopted.delete(key)) void vscode.languages.setTextDocumentLanguage(document, "plaintext");
  } else if (document.languageId === "plaintext" && isServed(document)) {
    adopted.add(key);
    const language = document.fileName.endsWith(".lhs") ? "ambit-literate" : "ambit";
    void vscode.languages.setTextDocumentLanguage(document, language);
  }
}

function servesHaskell(): boolean {
  return settings().get("haskellFiles", false);
}
