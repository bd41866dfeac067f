// Finding the server. Free of the vscode module, so that it can be tested alone.
import { accessSync, constants, realpathSync, statSync } from "node:fs";
import * as path from "node:path";

export interface Surroundings {
  /** The setting `sorites.server.path`. In an untrusted workspace VS Code gives only the user's own value. */
  configured: string;
  folders: string[];
  trusted: boolean;
  searchPath: string;
  home: string;
}

const WINDOWS = process.platform === "win32";
const EXECUTABLE = WINDOWS ? "sorites.exe" : "sorites";
const ENVIRONMENTS = [".venv", "venv", "env"];

export function findServer(around: Surroundings): string | undefined {
  return candidates(around).find((file) => isExecutable(file) && (around.trusted || !inWorkspace(file, around)));
}

function candidates({ configured, folders, searchPath, home }: Surroundings): string[] {
  // A relative entry of PATH would be resolved against whatever folder is current.
  const onPath = (name: string) =>
    searchPath
      .split(path.delimiter)
      .filter((folder) => path.isAbsolute(folder))
      .map((folder) => path.join(folder, name));
  if (!configured) {
    const local = folders.flatMap((folder) => ENVIRONMENTS.map((name) => programIn(path.join(folder, name), "sorites")));
    return [...local, ...onPath(EXECUTABLE)];
  }
  const named = configured.replace(/^~(?=[/\\])/, () => home).replace(/^\$\{workspaceFolder\}/, ".");
  if (path.isAbsolute(named)) return WINDOWS ? [named, `${named}.exe`] : [named];
  if (named === path.basename(named)) return [...onPath(named), ...(WINDOWS ? onPath(`${named}.exe`) : [])];
  return folders.map((folder) => path.resolve(folder, named));
}

/** Where a Python environment keeps a program. */
export function programIn(environment: string, name: string, platform = process.platform): string {
  return platform === "win32" ? path.win32.join(environment, "Scripts", `${name}.exe`) : path.posix.join(environment, "bin", name);
}

export function isExecutable(file: string): boolean {
  try {
    accessSync(file, constants.X_OK);
    return statSync(file).isFile();
  } catch {
    return false;
  }
}

/** Either as named or through a link: a workspace's link to a program elsewhere is still its choice. */
export function inWorkspace(file: string, { folders }: Pick<Surroundings, "folders">): boolean {
  const within = (folder: string, inner: string) => {
    const route = path.relative(folder, inner);
    return route.split(path.sep)[0] !== ".." && !path.isAbsolute(route);
  };
  return folders.some((folder) => within(folder, file) || within(real(folder), real(file)));
}

function real(file: string): string {
  try {
    return realpathSync(file);
  } catch {
    return file;
  }
}
