import { type ChildProcess, execFileSync, spawn } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import * as path from "node:path";
import { createInterface } from "node:readline";
import { type Browser, chromium, type Locator, type Page } from "playwright-core";
import { findCommand } from "../src/launcher";

/** The packed extension in a new code-server on loopback, seen through Chromium. */
export class Editor {
  private readonly home = mkdtempSync(path.join(tmpdir(), "pika-vscode-"));
  private readonly project = path.join(this.home, "a project");
  private server?: ChildProcess;
  private browser?: Browser;
  page!: Page;

  async start(files: Record<string, string>): Promise<void> {
    mkdirSync(this.project);
    for (const [name, text] of Object.entries(files)) {
      writeFileSync(path.join(this.project, name), text);
    }
    this.configure({});
    const address = await this.serve();
    this.browser = await chromium.launch({
      executablePath: program("CHROMIUM", "chromium"),
      args: ["--disable-background-networking", "--disable-component-update"],
    });
    this.page = await this.browser.newPage({ viewport: { width: 1280, height: 720 } });
    await this.page.route(
      (url) => url.hostname !== "127.0.0.1",
      (route) => route.abort(),
    );
    this.page.setDefaultTimeout(60_000);
    await this.page.goto(`${address}?folder=${encodeURIComponent(this.project)}`);
    await this.inExplorer(Object.keys(files)[0] ?? "").waitFor();
  }

  async stop(): Promise<void> {
    await this.browser?.close();
    if (this.server?.pid !== undefined) {
      process.kill(-this.server.pid, "SIGKILL");
    }
    rmSync(this.home, { recursive: true, force: true, maxRetries: 5 });
  }

  configure(changes: Record<string, unknown>): void {
    const settings = {
      "pika.path": process.env.PIKA ?? path.resolve("../../pika"),
      "workbench.startupEditor": "none",
      "workbench.secondarySideBar.defaultVisibility": "hidden",
      "chat.disableAIFeatures": true,
      "extensions.autoCheckUpdates": false,
      "telemetry.telemetryLevel": "off",
      "git.enabled": false,

      "editor.experimental.asyncTokenization": false,
      "files.autoSave": "off",
      ...changes,
    };
    // A browser's window is a remote one, so it takes the path of a program from the machine's settings.
    for (const scope of ["User", "Machine"]) {
      mkdirSync(path.join(this.home, "data", scope), { recursive: true });
      writeFileSync(path.join(this.home, "data", scope, "settings.json"), JSON.stringify(settings));
    }
  }

  /** The file's text on disk, which is empty if there is no such file. */
  saved(name: string): string {
    try {
      return readFileSync(path.join(this.project, name), "utf8");
    } catch {
      return "";
    }
  }

  inExplorer(name: string): Locator {
    return this.page.getByRole("treeitem", { name, exact: true });
  }

  async open(name: string): Promise<void> {
    await this.inExplorer(name).dblclick();
    await this.page.locator(`.monaco-editor.focused[data-uri$="${name}"]`).waitFor();
  }

  async goTo(line: number, column: number): Promise<void> {
    await this.press("Control+Home", ...Array(line - 1).fill("ArrowDown"), ...Array(column - 1).fill("ArrowRight"));
  }

  async press(...keys: string[]): Promise<void> {
    for (const key of keys) {
      await this.page.keyboard.press(key);
    }
  }

  /** VS Code colours a line when it is idle, and until then neither indents nor closes brackets below it. */
  async type(text: string): Promise<void> {
    for (const line of text.split(/(?<=\n)/)) {
      await this.page.evaluate("new Promise(idle => requestIdleCallback(() => requestIdleCallback(idle)))");
      await this.page.keyboard.type(line, { delay: 60 });
    }
  }

  async command(title: string): Promise<void> {
    await this.press("F1");
    await this.page.locator(".quick-input-box input").fill(`>${title}`);
    await this.page.locator(".quick-input-list .monaco-list-row", { hasText: title }).first().click();
  }

  async sees(selector: string, hasText: string | RegExp): Promise<void> {
    await this.page.locator(selector, { hasText }).filter({ visible: true }).first().waitFor();
  }

  async photograph(name: string): Promise<void> {
    await this.page.screenshot({ path: `target/screenshots/${name.replace(/\W+/g, "-")}.png` });
  }

  private async serve(): Promise<string> {
    const command = program("CODE_SERVER", "code-server");
    // It needs the Node that is installed beside it.
    const PATH = path.dirname(command) + path.delimiter + process.env.PATH;
    const env = {
      ...process.env,
      PATH,
      EXTENSIONS_GALLERY: "{}",
      XDG_CONFIG_HOME: this.home,
      XDG_DATA_HOME: this.home,
    };
    const data = [
      "--user-data-dir",
      path.join(this.home, "data"),
      "--extensions-dir",
      path.join(this.home, "extensions"),
    ];
    execFileSync(command, [...data, "--install-extension", path.resolve("target/pika.vsix")], { env });
    const quiet = ["--disable-telemetry", "--disable-update-check", "--disable-workspace-trust"];
    const server = spawn(command, [...data, ...quiet, "--auth", "none", "--bind-addr", "127.0.0.1:0"], {
      env,
      detached: true,
      stdio: ["ignore", "pipe", "ignore"],
    });
    this.server = server;
    for await (const line of createInterface(server.stdout)) {
      const address = /http:\/\/127\.0\.0\.1:\d+\//.exec(line);
      if (address) {
        server.stdout.resume();
        return address[0];
      }
    }
    throw new Error("code-server ended before it listened");
  }
}

function program(variable: string, name: string): string {
  const found = findCommand(process.env[variable] ?? name, process.cwd());
  if (found === undefined) {
    throw new Error(`put ${name} on the PATH, or name it in ${variable}`);
  }
  return found;
}
