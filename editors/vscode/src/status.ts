// The status item: how many questions of the active document held, failed or are unknown.
import * as vscode from "vscode";
import { isOurs } from "./documents";

/** The parameters of the server's `sorites/status` notification. */
export interface Counts {
  uri: string;
  held: number;
  failed: number;
  unknown: number;
  busy: boolean;
}

export class Status implements vscode.Disposable {
  private readonly item = vscode.window.createStatusBarItem("status", vscode.StatusBarAlignment.Left);
  private readonly counts = new Map<string, Counts>();
  private running = true;
  private readonly listeners = [
    vscode.window.onDidChangeActiveTextEditor(() => this.show()),
    vscode.workspace.onDidCloseTextDocument((document) => this.counts.delete(document.uri.toString())),
  ];

  constructor() {
    this.item.name = "Sorites";
  }

  update(counts: Counts): void {
    this.counts.set(counts.uri, counts);
    this.show();
  }

  setRunning(running: boolean): void {
    this.running = running;
    this.counts.clear();
    this.show();
  }

  private show(): void {
    const document = vscode.window.activeTextEditor?.document;
    const isShown = document !== undefined && isOurs(document);
    void vscode.commands.executeCommand("setContext", "sorites.isOurs", isShown);
    void vscode.commands.executeCommand("setContext", "sorites.running", this.running && this.counts.size > 0);
    if (!isShown) return this.item.hide();
    const counts = this.counts.get(document.uri.toString());
    if (this.running) {
      const icon = !counts || counts.busy ? "$(sync~spin)" : counts.failed || counts.unknown ? "$(law)" : "$(pass)";
      const summary = counts ? `${counts.held} held, ${counts.failed} failed, ${counts.unknown} unknown` : "Sorites";
      this.item.text = `${icon} ${summary}`;
    } else {
      this.item.text = "$(debug-disconnect) Sorites is not running";
    }
    this.item.tooltip = this.running ? "Sorites: show the problems" : "Start the Sorites server";
    this.item.command = this.running ? "workbench.actions.view.problems" : "sorites.restart";
    this.item.show();
  }

  dispose(): void {
    [this.item, ...this.listeners].forEach((disposable) => disposable.dispose());
  }
}
