import assert from "node:assert/strict";
import * as fs from "node:fs";
import * as os from "node:os";
import * as path from "node:path";
import { after, test } from "node:test";

import { locateServer } from "../../src/locate";

const scratch = fs.mkdtempSync(path.join(os.tmpdir(), "ambit-locate"));
after(() => {
  fs.rmSync(scratch, { recursive: true });
});

/** Looks for the server on a machine that has just these programs. */
function locate(programs: string[], setting = "", mode = 0o755): string {
  const root = fs.mkdtempSync(path.join(scratch, "machine"));
  const inRoot = (name: string) => path.join(root, name);
  for (const program of programs.map(inRoot)) {
    fs.mkdirSync(path.dirname(program), { recursive: true });
    fs.writeFileSync(program, "", { mode });
  }
  const located = locateServer({
    setting,
    extension: inRoot("extension"),
    workspace: inRoot("project"),
    home: inRoot("home"),
    environment: { PATH: [inRoot("sbin"), inRoot("bin")].join(path.delimiter) },
  });
  return "path" in located ? path.relative(root, located.path) : located.problem;
}

test("the bundled server comes first, then PATH, then cargo's folder", () => {
  const programs = ["extension/server/ambit", "bin/ambit", "home/.cargo/bin/ambit"];
  programs.forEach((expected, index) => {
    assert.equal(locate(programs.slice(index)), expected);
  });
});

test("the setting may be under the home folder, under the workspace, or a name on PATH", () => {
  const programs = ["extension/server/ambit", "home/tools/ambit", "project/target/ambit", "bin/ambit-next"];
  assert.equal(locate(programs, "~/tools/ambit"), "home/tools/ambit");
  assert.equal(locate(programs, "target/ambit"), "project/target/ambit");
  assert.equal(locate(programs, "${workspaceFolder}/target/ambit"), "project/target/ambit");
  assert.equal(locate(programs, "ambit-next"), "bin/ambit-next");
});

test("a wrong setting is reported even when another server exists", () => {
  assert.match(locate(["bin/ambit"], "~/typo"), /ambit\.server\.path is "~\/typo"/);
});

test("with no program, the message says how to get one", () => {
  assert.match(locate([]), /cargo xtask install/);
  assert.match(locate(["bin/ambit"], "", 0o644), /cargo xtask install/);
  assert.match(locate(["bin/ambit/inside"]), /cargo xtask install/);
});
