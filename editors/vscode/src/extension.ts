import { homedir } from "node:os";
import * as vscode from "vscode";
import { State } from "vscode-languageclient/node";
import { Client } from "./client";
import { hasBlocks, HOSTS, isOurs, LANGUAGES, selector } from "./documents";
import { Marks } from "./marks";
import { Panel } from "./panel";
import { SERVER_SETTING, Setup } from "./setup";
import { Status, type Counts } from "./status";

let client: Client | undefined;
// Restarts wait for one another, so that two servers never run at once.
let restarting: Promise<void> | undefined;

export function activate(context: vscode.ExtensionContext): Promise<void> | undefined {
  const output = vscode.window.createOutputChannel("Sorites");
  const running = () => (client?.isRunning() ? client : undefined);
  const views = { status: new Status(), marks: new Marks(), panel: new Panel(context.extensionUri, running) };
  const setup = new Setup(context, output);
  const restart = () =>
    (restarting = (restarting ?? Promise.resolve()).then(deactivate).then(async () => start(await setup.command(), views, output)));
  // Any Markdown file activates the extension, and most have no logic.
  const startFor = (document: vscode.TextDocument) => void (!restarting && isOurs(document) && restart());
  context.subscriptions.push(
    ...Object.values(views),
    output,
    vscode.commands.registerCommand("sorites.restart", restart),
    vscode.commands.registerCommand("sorites.install", async () => (running() || (await setup.install())) && restart()),
    vscode.commands.registerCommand("sorites.openPanel", () => views.panel.open()),
    vscode.commands.registerCommand("sorites.firstProof", () => openFirstProof(context)),
    vscode.workspace.onDidOpenTextDocument(startFor),
    vscode.workspace.onDidChangeTextDocument(({ document }) => startFor(document)),
    vscode.workspace.onWillSaveTextDocument((event) => formatBlocks(event, running())),
    vscode.workspace.onDidGrantWorkspaceTrust(() => restarting && restart()),
    vscode.workspace.onDidChangeConfiguration((change) => change.affectsConfiguration(SERVER_SETTING) && restarting && restart()),
  );
  vscode.workspace.textDocuments.forEach(startFor);
  return restarting;
}

export async function deactivate(): Promise<void> {
  const stopping = client;
  client = undefined;
  await stopping?.dispose().catch(() => undefined);
}

async function start(
  command: string | undefined,
  { status, marks, panel }: { status: Status; marks: Marks; panel: Panel },
  outputChannel: vscode.OutputChannel,
): Promise<void> {
  const setRunning = (running: boolean) => {
    status.setRunning(running);
    marks.clear();
    panel.refresh();
  };
  setRunning(Boolean(command));
  if (!command) return;

  outputChannel.appendLine(`Starting ${command}`);
  client = new Client(
    "sorites",
    "Sorites",
    // Not in the workspace, from which Python might otherwise import modules.
    { command, args: ["serve"], options: { cwd: homedir() } },
    {
      documentSelector: selector([...LANGUAGES, ...HOSTS]),
      initializationOptions: () => vscode.workspace.getConfiguration().get("sorites"),
      outputChannel,
      middleware: {
        async provideInlayHints(document, range, token, next) {
          const hints = await next(document, range, token);
          return hints && !token.isCancellationRequested ? marks.take(document, range, hints) : undefined;
        },
      },
    },
  );
  client.onNotification("sorites/status", (counts: Counts) => {
    status.update(counts);
    panel.refresh();
  });
  client.onDidChangeState(({ newState }) => setRunning(newState !== State.Stopped));
  // The client shows its own message when the server fails to start.
  await client.start().catch(() => setRunning(false));
}

function formatBlocks(event: vscode.TextDocumentWillSaveEvent, running: Client | undefined): void {
  const isWanted = vscode.workspace.getConfiguration("sorites", event.document).get("editor.formatBlocksOnSave");
  if (running && isWanted && event.reason !== vscode.TextDocumentSaveReason.AfterDelay && hasBlocks(event.document)) {
    event.waitUntil(running.formattingEdits(event.document));
  }
}

async function openFirstProof(context: vscode.ExtensionContext): Promise<void> {
  const text = await vscode.workspace.fs.readFile(vscode.Uri.joinPath(context.extensionUri, "media", "first-proof.logic"));
  const document = await vscode.workspace.openTextDocument({ language: "logic", content: Buffer.from(text).toString() });
  await vscode.window.showTextDocument(document, vscode.ViewColumn.Beside);
}
