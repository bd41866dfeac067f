import { homedir } from "node:os";
import * as vscode from "vscode";
import { LanguageClient, State, type InitializeParams } from "vscode-languageclient/node";
import { findServer } from "./discovery";
import { LANGUAGES, Status, type Counts } from "./status";

const SERVER_SETTING = "sorites.server.path";

class Client extends LanguageClient {
  protected override fillInitializeParams(params: InitializeParams): void {
    super.fillInitializeParams(params);
    params.capabilities.experimental = { soritesStatus: true };
  }
}

let client: Client | undefined;
// Restarts wait for one another, so that two servers never run at once.
let restarting = Promise.resolve();

export function activate(context: vscode.ExtensionContext): Promise<void> {
  const status = new Status();
  const output = vscode.window.createOutputChannel("Sorites");
  const restart = () => (restarting = restarting.then(deactivate).then(() => start(status, output)));
  context.subscriptions.push(
    status,
    output,
    vscode.commands.registerCommand("sorites.restart", restart),
    vscode.workspace.onDidGrantWorkspaceTrust(restart),
    vscode.workspace.onDidChangeConfiguration((change) => change.affectsConfiguration(SERVER_SETTING) && restart()),
  );
  return restart();
}

export async function deactivate(): Promise<void> {
  const stopping = client;
  client = undefined;
  await stopping?.dispose().catch(() => undefined);
}

async function start(status: Status, outputChannel: vscode.OutputChannel): Promise<void> {
  const configured = vscode.workspace.getConfiguration().get(SERVER_SETTING, "").trim();
  const command = findServer({
    configured,
    folders: (vscode.workspace.workspaceFolders ?? []).map((folder) => folder.uri.fsPath),
    trusted: vscode.workspace.isTrusted,
    searchPath: process.env.PATH ?? "",
    home: homedir(),
  });
  status.setRunning(Boolean(command));
  if (!command) return void explainMissingServer(configured);

  outputChannel.appendLine(`Starting ${command}`);
  client = new Client(
    "sorites",
    "Sorites",
    // Not in the workspace, from which Python might otherwise import modules.
    { command, args: ["serve"], options: { cwd: homedir() } },
    {
      documentSelector: LANGUAGES.flatMap((language) => ["file", "untitled"].map((scheme) => ({ language, scheme }))),
      initializationOptions: () => vscode.workspace.getConfiguration().get("sorites"),
      outputChannel,
    },
  );
  client.onNotification("sorites/status", (counts: Counts) => status.update(counts));
  client.onDidChangeState(({ newState }) => status.setRunning(newState !== State.Stopped));
  // The client shows its own message when the server fails to start.
  await client.start().catch(() => status.setRunning(false));
}

async function explainMissingServer(configured: string): Promise<void> {
  const cause = configured
    ? `The setting ${SERVER_SETTING} does not name a program that can be run.`
    : "The Sorites server was not found.";
  const remedy = 'To install it, run "pip install ." in a clone of Sorites, with Python 3.11 or later.';
  const trust = vscode.workspace.isTrusted ? "" : " This workspace is not trusted, so no program inside it is run.";
  const choice = await vscode.window.showErrorMessage(`${cause} ${remedy}${trust}`, "Set Path", "Try Again");
  if (choice === "Set Path") await vscode.commands.executeCommand("workbench.action.openSettings", SERVER_SETTING);
  if (choice === "Try Again") await vscode.commands.executeCommand("sorites.restart");
}
