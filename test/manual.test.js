// The manual's samples are run, and its links followed.
import { cpSync, existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { readBoardFile } from "../dist/files/board-file.js";
import { readPanelFile } from "../dist/files/panel-file.js";
import { simulate } from "../dist/index.js";
import { expectFailure, expectSuccess, Folder, ROOT } from "./support/command.js";
import { PAGES, readPage, samplesOf } from "./support/manual.js";
import { attend } from "./support/owner.js";
import { onEachRuntime } from "./support/rig.js";

// These pages have tests of their own: one's samples build on each other, and the other's are each a whole app.
const SAMPLED_PAGES = PAGES.filter((page) => !["docs/your-own-project.md", "docs/recipes.md"].includes(page));
// The sample of a test needs the installed package, and runs in package.test.js.
const appOf = (page) =>
  samplesOf(page, "js")
    .filter((code) => !code.includes("vitest"))
    .join("");
const commands = SAMPLED_PAGES.flatMap((page) =>
  samplesOf(page, "sh")
    .flatMap((code) => code.match(/(?<=^npx tm16xx ).*/gm) ?? [])
    .map((line) => [line, page]),
);

onEachRuntime((runtime) => {
  test.each(SAMPLED_PAGES.filter(appOf))("the code in %s shows what it says", async (page) => {
    const code = appOf(page);
    const claims = [...code.matchAll(/\/\/ shows "(.*)"$/gm)];
    expect(claims).not.toEqual([]);
    const start = (text) => simulate(new Folder().write("app.js", text), { espruino: runtime === "espruino" });
    for (const claim of claims) expect((await start(code.slice(0, claim.index))).view.text).toBe(claim[1]);
    const whole = await start(code);
    for (const name of whole.panel.keyNames) whole.press(name).press(name, 700);
  });
});

test("the samples of files open", () => {
  const [panel, board] = samplesOf("docs/panel-files.md", "json").map((text) =>
    new Folder().write("sample.json", text),
  );
  expect([readPanelFile(panel).panel.chip, readBoardFile(board).pins.stb]).toEqual(["FD668", "D18"]);
});

test.each(commands.filter(([line]) => !line.includes("--web")))("tm16xx %s", async (line, page) => {
  const folder = new Folder();
  folder.write("app.js", appOf(page));
  cpSync(join(ROOT, "examples"), folder.at("examples"), { recursive: true });
  // A test must never reach a board that happens to be plugged in.
  const command = folder.start(
    ...line.split(" ").map((word) => (word.startsWith("/dev/") ? folder.at("no-port") : word)),
  );
  // Nobody answers the questions of `map`.
  const result = await (line.startsWith("map ") ? attend(command, () => undefined) : command.done);
  if (line.includes("--port /dev/")) expectFailure(result, 1, /There is no port/);
  else if (line.startsWith("map ")) expectFailure(result, 1, /Stopped/);
  else expectSuccess(result);
  if (line.includes("docs/microwave.svg"))
    expect(folder.read("docs/microwave.svg")).toBe(readPage("docs/microwave.svg"));
});

test.each(PAGES)("the links in %s lead somewhere", (page) => {
  for (const [, path, anchor] of readPage(page).matchAll(/\]\((?!https:)([^)#]*)(?:#([^)]*))?\)/g)) {
    const target = path ? join(dirname(page), path) : page;
    const anchors = () =>
      readPage(target)
        .match(/^#+ .*/gm)
        .map((title) =>
          title
            .toLowerCase()
            .replace(/^#+ |[^\w -]/g, "")
            .replaceAll(" ", "-"),
        );
    expect(existsSync(join(ROOT, target)), target).toBe(true);
    if (anchor) expect(anchors()).toContain(anchor);
  }
});
