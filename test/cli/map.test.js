import { existsSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { readPanelFile } from "../../dist/files/panel-file.js";
import { SEED, wirings } from "../support/arbitraries.js";
import { expectFailure, expectSuccess, Folder } from "../support/command.js";
import { Owner } from "../support/owner.js";
import { SHIPPED } from "../support/panels.js";
import { Rig } from "../support/rig.js";
import { BOARD_FILE, ServedBoard } from "../support/served-board.js";
import { missing } from "../support/tools.js";

const SMALL = { chip: "AiP1617", digits: 2, keys: { up: [1, 5] } };

async function workshop(wiring, files) {
  const served = await ServedBoard.start(wiring);
  const folder = new Folder({ "board.json": BOARD_FILE, ...files });
  const start = () =>
    folder.start("map", "--chip", wiring.chip.toLowerCase(), "--board", "board.json", "--port", served.port);
  return { served, folder, start };
}

/** The written file drives the true panel, through the real module. */
async function expectRightFile(folder, wiring) {
  const rig = await Rig.load({ runtime: "node" }, wiring);
  const { digits, icons, keys } = rig.panel.layout;
  rig.wiring = readPanelFile(folder.at("panel.json")).panel;
  rig.connect();
  const text = digits.map((lamps, index) => "1234567890"[index] + (lamps[7] ? "." : "")).join("");
  expect(rig.run(`p.print("${text}")`).view()).toMatchObject({ text, icons: [] });
  for (const name of icons.keys()) expect(rig.run(`p.clear().icon("${name}")`).view().icons).toEqual([name]);
  expect(Object.entries(rig.wiring.keys ?? {})).toEqual([...keys]);
  expect(existsSync(folder.at("panel.json.progress"))).toBe(false);
}

async function recover(wiring, meddle) {
  const { served, folder, start } = await workshop(wiring);
  const owner = new Owner(served, meddle);
  const out = expectSuccess(await owner.attend(start()));
  await expectRightFile(folder, wiring);
  expect([served.files(), served.board.wires.breaches]).toEqual([[], []]);
  return { out, questions: owner.questions, file: JSON.parse(folder.read("panel.json")) };
}

/** Gives each wrong answer once, to the first question that matches. */
function slips(...rows) {
  return (question, answer) => {
    const index = rows.findIndex(([pattern]) => pattern.test(question));
    return index < 0 ? answer : rows.splice(index, 1)[0][1];
  };
}

test("an unknown chip is a wrong call", async () => {
  expectFailure(
    await new Folder().tm16xx("map", "--chip", "TM1637", "--board", "esp32", "--port", "none"),
    2,
    /Did you mean/,
  );
});

describe.skipIf(missing.interpreter)("an owner who sees only the lamps", () => {
  test.each(Object.keys(SHIPPED))("recovers %s", async (name) => {
    const { chip, icons = {}, keys = {}, commonAnode } = SHIPPED[name];
    const { questions, file } = await recover(SHIPPED[name]);
    if (!chip.endsWith("1722"))
      expect(questions.length).toBeLessThanOrEqual(30 + Object.keys(icons).length + Object.keys(keys).length);
    expect(file.commonAnode).toBe(commonAnode);
  });

  test.each(fc.sample(wirings, { seed: SEED, numRuns: 8 }))("recovers random panel %#", async (wiring) => {
    expect((await recover(wiring)).file.chip).toBe(wiring.chip);
  });

  test("gets the shortest file for a regular panel, with a colon on a point's lamp", async () => {
    const wiring = { chip: "CS1668", digits: 4, icons: { colon: [2, 8], x: [1, 14] } };
    expect((await recover(wiring)).file).toEqual(wiring);
  });

  test("can take an answer back, and is asked again after one that makes no sense", async () => {
    const { out, questions } = await recover(
      SMALL,
      slips([/GRID1/, "1a"], [/GRID2/, "back"], [/SEG5/, "9z"], [/SEG6/, "3a"]),
    );
    expect(questions.filter((question) => /GRID1|SEG5|SEG6/.test(question))).toHaveLength(6);
    expect(out).toMatch(/"9z" is not[^]*There is no digit 3/);
    expect(out).not.toContain("does not add up");
  });

  test("has a contradiction pointed out, and settled lamp by lamp", async () => {
    const { out } = await recover(SMALL, slips([/SEG6/, "*a"]));
    expect(out).toMatch(/does not add up: 1a was lit by GRID1 and SEG5 and SEG6[^]*GRID1, SEG6 alone/);
  });

  test("may call a line a jumble", async () => {
    expect(
      (await recover(SMALL, slips([/GRID2/, "?"]))).questions.filter((question) => /GRID2, .* alone/.test(question)),
    ).toHaveLength(8);
  });

  test("who has swapped two segments sees it in the test text, and goes lamp by lamp", async () => {
    const { questions } = await recover(SMALL, slips([/All of SEG5/, "*b"], [/All of SEG6/, "*a"]));
    expect(questions.filter((question) => question.includes("Does it show"))).toHaveLength(2);
  });

  test("is told when no key was pressed", async () => {
    const { served, start } = await workshop(SMALL);
    const owner = new Owner(served, slips([/Press a key/, "up"]));
    owner.keysLeft = [];
    expect(expectSuccess(await owner.attend(start()))).toContain("No key was pressed");
  });

  test("can stop, and go on later", async () => {
    const { served, folder, start } = await workshop(SMALL);
    const first = start();
    const stop = () => new Promise(() => first.stdin.end());
    expectFailure(
      await new Owner(served, (question, answer) => (question.includes("SEG9") ? stop() : answer)).attend(first),
      1,
      /answers are kept/,
    );
    const owner = new Owner(served);
    expectSuccess(await owner.attend(start()));
    expect(owner.questions[0]).toContain("SEG9");
    await expectRightFile(folder, SMALL);
  });

  test("has no file overwritten unasked", async () => {
    const { served, folder, start } = await workshop(SMALL, { "panel.json": "mine" });
    expectFailure(await new Owner(served).attend(start()), 1, /left as it is/);
    expect(folder.read("panel.json")).toBe("mine");
    expectSuccess(await new Owner(served, slips([/Overwrite/, "y"])).attend(start()));
    await expectRightFile(folder, SMALL);
  });
});
