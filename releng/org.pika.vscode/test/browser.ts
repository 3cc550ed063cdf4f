import assert from "node:assert/strict";
import { after, before, describe, it } from "node:test";
import { setTimeout } from "node:timers/promises";
import { Editor } from "./editor";

const shapes = `data Path := End | Step Int Path;

Cells : Path >-> layout[x];
Cells End := emp;
Cells (Step size rest) := x :-> size, (x+1) :-> rest, Cells rest;

-- How far the path leads.
distance : Path -> Int;
distance End := 0;
distance (Step size rest) := size + distance rest;
`;

const walks = `import "shapes.pika";

%generate longer [Cells[readonly]] Cells
longer : Path -> Path;
longer path := Step (distance path) path;
`;

/** The steps build on one another, as a user's would. */
describe("the extension in VS Code", () => {
  const editor = new Editor();
  before(() => editor.start({ "walks.pika": walks, "shapes.pika": shapes, "broken.sus": "void f(loc x) { x :-> }\n" }));

  after(() => editor.stop());

  let failed = false;
  function step(name: string, actions: () => Promise<void>) {
    it(name, async () => {
      assert.ok(!failed, "an earlier step failed");
      failed = true;
      await actions().finally(() => editor.photograph(name));
      failed = false;
    });
  }

  async function becomes(file: string, expected: RegExp) {
    for (let tries = 0; tries < 300 && !expected.test(editor.saved(file)); tries++) {
      await setTimeout(200);
    }
    assert.match(editor.saved(file), expected);
  }

  step("shows a hidden copy", async () => {
    await editor.open("walks.pika");
    await editor.sees(".view-line", /copy/);
  });

  step("shows a type and its comment on hover", async () => {
    await editor.goTo(5, 24);
    await editor.press("Control+k", "Control+i");
    await editor.sees(".monaco-hover", /distance : Path -> Int[\s\S]*How far the path leads/);
  });

  step("goes to a definition in another file", async () => {
    await editor.press("Escape", "F12");
    await editor.sees(".tab.active", "shapes.pika");
    await editor.sees(".statusbar-item", "Ln 8, Col 1");
  });

  step("closes brackets, indents a guard and completes", async () => {
    await editor.open("walks.pika");
    await editor.press("Control+End");
    await editor.type("\n%generate far\nfar : Path -> Bool;\nfar path \n| (dis");
    await editor.sees(".suggest-widget .monaco-list-row.focused", "distance");
    await editor.sees(".view-line", /^\s\s\|\s\(dis\)$/);
  });

  step("gives the parameters of a call", async () => {
    await editor.press("Tab", "Space");
    await editor.sees(".parameter-hints-widget", "Path -> Int");
  });

  step("reports an error in the unsaved text", async () => {
    await editor.type("pathh) > 9 := true;\n| otherwise := false;\n");
    await editor.press("Escape", "Control+Shift+m");
    await editor.sees(".markers-panel .marker-message", "`pathh`");
  });

  step("mends it with a quick fix", async () => {
    await editor.page.locator(".markers-panel .marker-message", { hasText: "`pathh`" }).dblclick();
    await editor.page.locator(".lightBulbWidget").click();
    await editor.sees(".action-widget .monaco-list-row.focused", "path");
    await editor.press("Enter");
    await editor.sees(".markers-panel", "No problems");
  });

  step("formats, and writes the C on save", async () => {
    await editor.command("Format Document");
    await editor.sees(".view-line", /^far\spath$/);
    await editor.press("Control+s");
    await becomes("walks.h", /bool far\(/);
  });

  step("renames across files", async () => {
    await editor.goTo(5, 24);
    await editor.press("F2");
    await editor.page.locator("input.rename-input").fill("reach");
    await editor.press("Enter");
    await becomes("shapes.pika", /^reach End := 0;/m);
    await becomes("walks.pika", /Step \(reach path\)/);
  });

  step("updates an import when its file is renamed", async () => {
    await editor.inExplorer("shapes.pika").click();
    await editor.press("F2");
    await editor.page.locator(".explorer-folders-view input").fill("trails.pika");
    await editor.press("Enter");
    await editor.page.getByRole("button", { name: "OK" }).click();
    await editor.sees(".tab.active", "trails.pika");
    await editor.sees(".tab.dirty", "walks.pika");
    await editor.page.locator(".tab", { hasText: "walks.pika" }).click();
    await editor.sees(".view-line", /import\s"trails.pika"/);
  });

  step("reports an error in SSL", async () => {
    await editor.open("broken.sus");
    await editor.sees(".markers-panel .monaco-list-row", "broken.sus");
  });

  step("says when the command is missing, and recovers", async () => {
    editor.configure({ "pika.path": "no-such-pika", "workbench.colorTheme": "Dark Modern" });
    await editor.sees(".notification-list-item", "Cannot find `no-such-pika`");
    await editor.sees(".markers-panel", "No problems");
    editor.configure({ "workbench.colorTheme": "Dark Modern" });
    await editor.sees(".markers-panel .monaco-list-row", "broken.sus");
    await editor.open("walks.pika");
    await editor.sees(".view-line", /copy/);
  });
});
