import assert from "node:assert/strict";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { after, test } from "node:test";
import { findServer } from "../dist/discovery.js";

const home = mkdtempSync(join(tmpdir(), "sorites-"));
after(() => rmSync(home, { recursive: true }));

const [onPath, inEnvironment, named] = ["bin/sorites", "work/.venv/bin/sorites", "work/tools/run"].map((name) => {
  const file = join(home, name);
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, "", { mode: 0o755 });
  return file;
});
const find = (changes) =>
  findServer({ configured: "", folders: [join(home, "work")], trusted: true, searchPath: dirname(onPath), home, ...changes });

test("the setting comes first, then the workspace's environment, then PATH", () => {
  assert.equal(find({ configured: "${workspaceFolder}/tools/run" }), named);
  assert.equal(find({ configured: "~/bin/sorites" }), onPath);
  assert.equal(find({}), inEnvironment);
  assert.equal(find({ folders: [] }), onPath);
});

test("a setting that names nothing is not passed over", () => {
  assert.equal(find({ configured: "/no/such/file" }), undefined);
});

test("nothing inside an untrusted workspace is run, however it is reached", () => {
  assert.equal(find({ trusted: false }), onPath);
  assert.equal(find({ trusted: false, configured: "tools/run" }), undefined);
  assert.equal(find({ trusted: false, searchPath: dirname(inEnvironment) }), undefined);
});
