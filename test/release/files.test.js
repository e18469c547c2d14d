// Files that were stored with release 0.1.0 still open, whole.
import { readFileSync } from "node:fs";
import { basename } from "node:path";
import Ajv from "ajv";
import { expect, test } from "vitest";
import { readBoardFile } from "../../dist/files/board-file.js";
import { readPanelFile } from "../../dist/files/panel-file.js";
import { readPackageFile, shippedNames } from "../../dist/files/shipped.js";
import { simulate } from "../../dist/index.js";
import { ServedBoard } from "../../dist/sim/served/served-board.js";
import { Folder } from "../support/command.js";
import { Owner } from "../support/owner.js";
import { BOARD_FILE } from "../support/served-board.js";
import { missing } from "../support/tools.js";
import { BOARD_FILES, fixture, PANEL_FILES, playPanel } from "./sessions.js";

const recorded = JSON.parse(readFileSync(new URL("recorded.json", import.meta.url), "utf8"));

// Each board file, and each runtime, takes its turn.
test.each(PANEL_FILES.map((panel, index) => [panel, BOARD_FILES[index % BOARD_FILES.length], index]))(
  "%s sends the same bytes and hears the same keys, with %s",
  async (panel, board, index) => {
    const espruino = index % 3 === 1 && !missing.interpreter;
    expect(readPanelFile(fixture(panel)).panel).toEqual(recorded.options[panel]);
    expect(await playPanel(simulate, panel, { board: fixture(board), espruino })).toEqual(recorded.panels[panel]);
  },
);

test.each(BOARD_FILES)("%s has the same name, pins and speed", (board) => {
  expect(readBoardFile(fixture(board))).toMatchObject(recorded.boards[board]);
});

test.each([
  ["panel", PANEL_FILES],
  ["board", BOARD_FILES],
])("each %s that was shipped still fits the schema, and is still shipped", (kind, files) => {
  const fits = new Ajv({ strict: false }).compile(JSON.parse(readPackageFile(`boards/schemas/${kind}.json`)));
  const shipped = files.filter((file) => file.startsWith("boards/"));
  expect(shipped.filter((file) => !fits(JSON.parse(readFileSync(fixture(file), "utf8"))))).toEqual([]);
  expect(shippedNames(kind)).toEqual(expect.arrayContaining(shipped.map((file) => basename(file, ".json"))));
});

test.each([
  ["microwave", /^25\. Press another key/, ["stop"]],
  ["water-heater", /^30\. COM1, SEG7 alone/, []],
])("a mapping of the %s that was stopped goes on from the same question", async (name, question, keysLeft) => {
  const { panel } = readPanelFile(fixture(`boards/panels/${name}.json`));
  const folder = new Folder({ "resumed.json.progress": readFileSync(fixture(`progress/${name}.json.progress`)) });
  const owner = Object.assign(new Owner(new ServedBoard(panel, BOARD_FILE)), { keysLeft });
  await owner.map(folder.at("resumed.json"));
  await new Owner(new ServedBoard(panel, BOARD_FILE)).map(folder.at("whole.json"));
  expect(owner.questions[0]).toMatch(question);
  expect(folder.read("resumed.json")).toBe(folder.read("whole.json"));
});
