import * as vscode from "vscode";
import { LanguageClient } from "vscode-languageclient/node";
import { findCommand, serverProcess } from "./launcher";

let client: LanguageClient | undefined;

/** Starts and stops take turns, so that there is never a second server. */
let pending: Promise<void> = Promise.resolve();

export function activate(context: vscode.ExtensionContext): Promise<void> {
  const output = vscode.window.createOutputChannel("Pika", { log: true });
  const restart = (): Promise<void> => inTurn(() => stop().then(() => start(output)));
  context.subscriptions.push(
    output,
    vscode.commands.registerCommand("pika.restart", restart),
    vscode.workspace.onDidGrantWorkspaceTrust(restart),
    vscode.workspace.onDidChangeConfiguration((change) => change.affectsConfiguration("pika") && restart()),
  );
  return restart();
}

export function deactivate(): Promise<void> {
  return inTurn(stop);
}

function inTurn(action: () => Promise<void>): Promise<void> {
  pending = pending.then(action, action);
  return pending;
}

async function start(outputChannel: vscode.LogOutputChannel): Promise<void> {
  const settings = vscode.workspace.getConfiguration("pika");
  const name = settings.get("path", "pika");
  const command = findCommand(name, vscode.workspace.workspaceFolders?.[0]?.uri.fsPath);
  if (command === undefined) {
    void offerSettings(`Cannot find \`${name}\`. Put Pika's bin folder on the PATH, or set pika.path.`);
    return;
  }
  client = new LanguageClient("pika", "Pika", serverProcess(command), {
    documentSelector: ["pika", "pika-ssl"].map((language) => ({ scheme: "file", language })),
    initializationOptions: { buildOnSave: settings.get("buildOnSave"), keepCNames: settings.get("keepCNames") },
    outputChannel,
  });
  await client.start();
}

async function stop(): Promise<void> {
  const running = client;
  client = undefined;
  if (running?.isRunning()) {
    // The server first finishes the build of a save.
    await running.dispose(30_000);
  }
}

async function offerSettings(problem: string): Promise<void> {
  if (await vscode.window.showErrorMessage(problem, "Open Settings")) {
    await vscode.commands.executeCommand("workbench.action.openSettings", "pika.path");
  }
}
