// The language client.
import * as vscode from "vscode";
import {
  DocumentFormattingRequest,
  DocumentRangeFormattingRequest,
  LanguageClient,
  type DynamicFeature,
  type InitializeParams,
  type StaticFeature,
} from "vscode-languageclient/node";
import { LANGUAGES, selector } from "./documents";

const FORMATTING: string[] = [DocumentFormattingRequest.method, DocumentRangeFormattingRequest.method];

export class Client extends LanguageClient {
  protected override fillInitializeParams(params: InitializeParams): void {
    super.fillInitializeParams(params);
    params.capabilities.experimental = { soritesStatus: true, soritesPanel: true };
  }

  /** A document has one formatter, and that of a Markdown file is not to be ours. */
  override registerFeature(feature: StaticFeature | DynamicFeature<unknown>): void {
    if ("registrationType" in feature && FORMATTING.includes(feature.registrationType.method)) {
      const initialize = feature.initialize.bind(feature);
      feature.initialize = (capabilities) => initialize(capabilities, selector(LANGUAGES));
    }
    super.registerFeature(feature);
  }

  /** For Markdown, they are within the logic blocks. */
  async formattingEdits(document: vscode.TextDocument): Promise<vscode.TextEdit[]> {
    const edits = await this.sendRequest(DocumentFormattingRequest.type, {
      textDocument: this.code2ProtocolConverter.asTextDocumentIdentifier(document),
      options: { tabSize: 2, insertSpaces: true },
    });
    return (await this.protocol2CodeConverter.asTextEdits(edits)) ?? [];
  }
}
