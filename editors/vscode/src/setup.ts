// What the user sees of the server being found, installed and updated.
import { homedir } from "node:os";
import * as path from "node:path";
import * as vscode from "vscode";
import { findServer, inWorkspace } from "./discovery";
import { NotInstalled, PrivateServer } from "./install";

export const SERVER_SETTING = "sorites.server.path";

export class Setup {
  private readonly server: PrivateServer;
  private installing: Promise<boolean> | undefined;

  constructor(
    context: vscode.ExtensionContext,
    private readonly output: vscode.OutputChannel,
  ) {
    this.server = new PrivateServer(context.globalStorageUri.fsPath, context.asAbsolutePath("dist"));
  }

  /** The server's program. If there is none, the user has been told what to do. */
  async command(): Promise<string | undefined> {
    const configured = vscode.workspace.getConfiguration().get(SERVER_SETTING, "").trim();
    const around = { configured, folders: folders(), trusted: vscode.workspace.isTrusted, searchPath: searchPath(), home: homedir() };
    const found = findServer(around) ?? (configured ? undefined : this.server.command);
    if (found) return found;
    if (configured) return void explainWrongSetting();
    // Whoever agreed to install it once wants it kept in step with the extension.
    if (this.server.wasInstalled) return (await this.install("Updating")) ? this.server.command : undefined;
    return void offerToInstall();
  }

  /** Tells whether it is installed now. */
  install(verb = "Installing"): Promise<boolean> {
    if (this.server.command) return Promise.resolve(true);
    return (this.installing ??= this.installWithProgress(verb).finally(() => (this.installing = undefined)));
  }

  private async installWithProgress(verb: string): Promise<boolean> {
    const options = { location: vscode.ProgressLocation.Notification, title: `${verb} the Sorites server`, cancellable: true };
    const stop = new AbortController();
    try {
      await vscode.window.withProgress(options, (progress, cancellation) => {
        cancellation.onCancellationRequested(() => stop.abort());
        return this.server.install(
          { searchPath: searchPath(), home: homedir(), platform: process.platform },
          { step: (message) => progress.report({ message }), log: (text) => this.output.append(text), signal: stop.signal },
        );
      });
      return true;
    } catch (error) {
      if (!stop.signal.aborted) void this.explainFailure(error);
      return false;
    }
  }

  private async explainFailure(error: unknown): Promise<void> {
    const message = error instanceof NotInstalled ? error.message : `The server could not be installed: ${error}`;
    const help = message.includes("neither was found") ? "Get Python" : "Show Log";
    const choice = await vscode.window.showErrorMessage(message, "Try Again", help);
    if (choice === "Try Again") await vscode.commands.executeCommand("sorites.install");
    if (choice === "Get Python") await vscode.env.openExternal(vscode.Uri.parse("https://www.python.org/downloads/"));
    if (choice === "Show Log") this.output.show();
  }
}

function folders(): string[] {
  return (vscode.workspace.workspaceFolders ?? []).map((folder) => folder.uri.fsPath);
}

/** Nothing inside an untrusted workspace is run. */
function searchPath(): string {
  const entries = (process.env.PATH ?? "").split(path.delimiter);
  return entries.filter((entry) => vscode.workspace.isTrusted || !inWorkspace(entry, { folders: folders() })).join(path.delimiter);
}

async function offerToInstall(): Promise<void> {
  const message = "Sorites needs its server. It goes into a private Python environment, with libraries from PyPI.";
  const choice = await vscode.window.showWarningMessage(message, "Install", "Set Path");
  if (choice === "Install") await vscode.commands.executeCommand("sorites.install");
  if (choice === "Set Path") await vscode.commands.executeCommand("workbench.action.openSettings", SERVER_SETTING);
}

async function explainWrongSetting(): Promise<void> {
  const cause = `The setting ${SERVER_SETTING} does not name a program that can be run. Clear it to let Sorites set itself up.`;
  const trust = vscode.workspace.isTrusted ? "" : " This workspace is not trusted, so no program inside it is run.";
  const choice = await vscode.window.showErrorMessage(cause + trust, "Set Path", "Try Again");
  if (choice === "Set Path") await vscode.commands.executeCommand("workbench.action.openSettings", SERVER_SETTING);
  if (choice === "Try Again") await vscode.commands.executeCommand("sorites.restart");
}
