// The evidence panel. The server draws what is at the cursor, and this shows it.
import { randomBytes } from "node:crypto";
import * as vscode from "vscode";
import type { Client } from "./client";
import { isOurs } from "./documents";

const PAUSE = 80; // milliseconds after the last movement

interface Evidence {
  html: string;
  css: string;
}

export class Panel implements vscode.Disposable {
  private panel: vscode.WebviewPanel | undefined;
  private editor: vscode.TextEditor | undefined;
  private timer: NodeJS.Timeout | undefined;
  private latest = 0;
  private readonly listeners = [
    vscode.window.onDidChangeTextEditorSelection(() => this.refresh()),
    vscode.window.onDidChangeActiveTextEditor(() => this.refresh()),
  ];

  constructor(
    private readonly extension: vscode.Uri,
    private readonly client: () => Client | undefined,
  ) {}

  open(): void {
    this.follow();
    if (this.panel) return this.panel.reveal(undefined, true);
    const media = vscode.Uri.joinPath(this.extension, "media");
    const place = { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true };
    const panel = vscode.window.createWebviewPanel("sorites.evidence", "Evidence", place, {
      enableScripts: true,
      localResourceRoots: [media],
    });
    panel.onDidDispose(() => (this.panel = undefined));
    panel.webview.onDidReceiveMessage(({ line }) => (Number.isInteger(line) ? this.goTo(line) : this.refresh()));
    panel.webview.html = frame(panel.webview.asWebviewUri(vscode.Uri.joinPath(media, "panel.js")));
    this.panel = panel;
  }

  refresh(): void {
    if (!this.panel) return;
    clearTimeout(this.timer);
    this.timer = setTimeout(() => void this.update(), PAUSE);
  }

  /** A click in the panel leaves no editor active, and the last one stays. */
  private follow(): void {
    const active = vscode.window.activeTextEditor;
    if (active && isOurs(active.document)) this.editor = active;
  }

  private async update(): Promise<void> {
    this.follow();
    const request = ++this.latest;
    const evidence = await this.ask();
    if (request === this.latest) await this.panel?.webview.postMessage(evidence);
  }

  private async ask(): Promise<Partial<Evidence>> {
    const client = this.client();
    if (!client) return { html: "<p>The Sorites server is not running.</p>" };
    try {
      const { editor } = this;
      const place = editor && client.code2ProtocolConverter.asTextDocumentPositionParams(editor.document, editor.selection.active);
      const evidence = place && (await client.sendRequest<Evidence | null>("sorites/evidence", place));
      return evidence ?? { html: "<p>Open a logic document to see its evidence.</p>" };
    } catch {
      return { html: "<p>The server gave no evidence. It may be older than this extension.</p>" };
    }
  }

  private async goTo(line: number): Promise<void> {
    if (!this.editor || line < 0 || line >= this.editor.document.lineCount) return;
    const { document, viewColumn } = this.editor;
    const start = new vscode.Position(line, document.lineAt(line).firstNonWhitespaceCharacterIndex);
    await vscode.window.showTextDocument(document, { viewColumn, selection: new vscode.Range(start, start) });
  }

  dispose(): void {
    clearTimeout(this.timer);
    [this.panel, ...this.listeners].forEach((disposable) => disposable?.dispose());
  }
}

function frame(script: vscode.Uri): string {
  const nonce = randomBytes(16).toString("hex");
  const policy = `default-src 'none'; style-src 'nonce-${nonce}'; script-src 'nonce-${nonce}'; base-uri 'none'; form-action 'none'`;
  return `<!DOCTYPE html><html><head><meta charset="utf-8"><meta http-equiv="Content-Security-Policy" content="${policy}">
<style id="style" nonce="${nonce}"></style></head>
<body class="panel"><main></main><script nonce="${nonce}" src="${script}"></script></body></html>`;
}
