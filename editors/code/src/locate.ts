// Finds the `ambit` binary.

import * as fs from "node:fs";
import * as path from "node:path";

export interface Places {
  /** The `ambit.server.path` setting. */
  setting: string;
  extension: string;
  workspace: string | undefined;
  home: string;
  environment: Partial<Record<string, string>>;
}

export type Located = { path: string } | { problem: string };

const SUFFIX = process.platform === "win32" ? ".exe" : "";

/** A setting that is wrong is reported, since falling back would hide the mistake. */
export function locateServer(places: Places): Located {
  const setting = places.setting.trim();
  const found = (setting === "" ? usualPlaces(places) : meaningsOf(setting, places)).find(isProgram);
  if (found !== undefined) return { path: found };
  if (setting !== "") return { problem: `The setting ambit.server.path is "${setting}", which is not a program.` };
  return {
    problem:
      'The Ambit server was not found on PATH or in cargo\'s bin folder. Run "cargo xtask install" in ' +
      "Ambit's repository, or set ambit.server.path to the ambit binary.",
  };
}

function usualPlaces(places: Places): string[] {
  const cargo = places.environment.CARGO_HOME ?? path.join(places.home, ".cargo");
  const folders = [path.join(places.extension, "server"), ...searchPath(places), path.join(cargo, "bin")];
  return folders.map((folder) => path.join(folder, `ambit${SUFFIX}`));
}

function meaningsOf(setting: string, places: Places): string[] {
  const base = places.workspace ?? places.home;
  const expanded = setting.replace(/^~(?=[/\\])/, () => places.home).replace("${workspaceFolder}", () => base);
  const folders = /[/\\]/.test(expanded) ? [base] : searchPath(places);
  return folders.map((folder) => path.resolve(folder, expanded)).flatMap((file) => [file, file + SUFFIX]);
}

/** A relative entry would let the folder that happens to be current choose the program. */
function searchPath(places: Places): string[] {
  return (places.environment.PATH ?? "").split(path.delimiter).filter((folder) => path.isAbsolute(folder));
}

function isProgram(file: string): boolean {
  try {
    fs.accessSync(file, fs.constants.X_OK);
    return fs.statSync(file).isFile();
  } catch {
    return false;
  }
}
