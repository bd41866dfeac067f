// Builds the server's wheel into dist, for the extension to carry.
import { spawnSync } from "node:child_process";
import { readdirSync, rmSync } from "node:fs";

readdirSync("dist").filter((name) => name.endsWith(".whl")).forEach((name) => rmSync(`dist/${name}`));
const python = process.env.PYTHON ?? (process.platform === "win32" ? "py" : "python3");
const pip = ["-m", "pip", "wheel", "--quiet", "--disable-pip-version-check", "--no-deps", "--wheel-dir", "dist", "../.."];
process.exit(spawnSync(python, pip, { stdio: "inherit" }).status ?? 1);
