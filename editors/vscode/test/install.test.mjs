import assert from "node:assert/strict";
import { existsSync, mkdirSync, mkdtempSync, readdirSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, delimiter, join } from "node:path";
import { after, test } from "node:test";
import { fileURLToPath } from "node:url";
import { programIn } from "../dist/discovery.js";
import { PrivateServer, toolsOn } from "../dist/install.js";

const home = mkdtempSync(join(tmpdir(), "sorites-"));
after(() => rmSync(home, { recursive: true }));
const QUIET = { step() {}, log() {}, signal: new AbortController().signal };

function machineWith(programs) {
  const searchPath = mkdtempSync(join(home, "bin-"));
  Object.entries(programs).forEach(([name, script]) => writeFileSync(join(searchPath, name), `#!/bin/sh\n${script}`, { mode: 0o755 }));
  return { searchPath, home, platform: "linux" };
}

function newServer() {
  const storage = mkdtempSync(join(home, "storage-"));
  return [new PrivateServer(storage, fileURLToPath(new URL("../dist", import.meta.url))), storage];
}

test("no Python, or an old one, is said plainly", async () => {
  for (const programs of [{}, { python3: "exit 1" }]) {
    await assert.rejects(newServer()[0].install(machineWith(programs), QUIET), /Python 3.11 or later, or uv, and neither was found/);
  }
});

test("a failed install gives the reason and leaves nothing behind", async () => {
  const [server, storage] = newServer();
  const python3 = '[ "$2" = -c ] && exit 0; echo "ensurepip is not available" >&2; exit 1';
  await assert.rejects(server.install(machineWith({ python3 }), QUIET), /environment failed.*python3-venv/);
  assert.deepEqual([readdirSync(storage), server.command, server.wasInstalled], [[], undefined, false]);
});

test("uv alone is enough", async () => {
  const [[server], machine] = [newServer(), machineWith({})];
  const uv = process.env.PATH.split(delimiter).map((folder) => join(folder, "uv")).find(existsSync);
  symlinkSync(uv, join(machine.searchPath, "uv"));
  await server.install(machine, QUIET);
  assert.ok(existsSync(server.command));
});

test("on Windows, programs have their own names and places", () => {
  const launcher = join(home, "AppData/Local/Programs/Python/Launcher");
  mkdirSync(launcher, { recursive: true });
  writeFileSync(join(launcher, "py.exe"), "");
  const machine = { ...machineWith({ "uv.exe": "", python3: "" }), platform: "win32" };
  assert.deepEqual(toolsOn(machine).map((tool) => basename(tool)), ["uv.exe", "py.exe"]);
  assert.equal(programIn("C:\\env", "sorites", "win32"), "C:\\env\\Scripts\\sorites.exe");
});
