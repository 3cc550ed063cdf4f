import { statSync } from "node:fs";
import { homedir } from "node:os";
import * as path from "node:path";
import type { Executable } from "vscode-languageclient/node";

const windows: boolean = process.platform === "win32";

/** The launcher that a setting names. A bare name is sought on the PATH only, never in the workspace. */
export function findCommand(name: string, workspace: string | undefined): string | undefined {
  const places =
    path.basename(name) === name
      ? (process.env.PATH ?? "")
          .split(path.delimiter)
          .filter(path.isAbsolute)
          .map((folder) => path.join(folder, name))
      : [path.resolve(workspace ?? homedir(), name.replace(/^~(?=[/\\])/, homedir))];
  // On Windows `pika` itself is the shell script, which cannot run there.
  return places.map((place) => (windows && path.extname(place) === "" ? `${place}.cmd` : place)).find(isFile);
}

/** Node starts a batch file only through the shell. */
export function serverProcess(command: string): Executable {
  return windows ? { command: `"${command}" lsp`, options: { shell: true } } : { command, args: ["lsp"] };
}

function isFile(place: string): boolean {
  try {
    return statSync(place).isFile();
  } catch {
    return false;
  }
}
