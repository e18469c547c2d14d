import { existsSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { Failure } from "../../dist/common/failure.js";
import { readPanelFile } from "../../dist/files/panel-file.js";
import { likelyMeant } from "../../dist/mapper/slips.js";
import { findDatasheet } from "../../dist/sim/chips/datasheets.js";
import { layOut } from "../../dist/sim/layout.js";
import { ServedBoard } from "../../dist/sim/served/served-board.js";
import { SEED, wirings } from "../support/arbitraries.js";
import { expectFailure, expectSuccess, Folder } from "../support/command.js";
import { attend, Owner } from "../support/owner.js";
import { SHIPPED } from "../support/panels.js";
import { BOARD_FILE, ServedBoard as RealBoard } from "../support/served-board.js";
import { missing } from "../support/tools.js";

const SMALL = { chip: "AiP1617", digits: 2, keys: { up: [1, 5] } };
const WITH_ICONS = { chip: "AiP1617", digits: 2, icons: { colon: [7, 5], bell: [7, 6] } };

const simulated = (wiring) => new ServedBoard(wiring, BOARD_FILE);

/** The driver takes the written file, and it puts every lamp and key where the true panel has it. */
function expectRightFile(path, wiring) {
  const [found, truth] = [readPanelFile(path).panel, wiring].map((each) => {
    const { digits, icons, keys } = layOut(each, findDatasheet(each.chip));
    return { digits, keys, icons: new Map([...icons].map(([name, lamps]) => [name, new Set(lamps.map(String))])) };
  });
  expect(found).toEqual(truth);
  expect(existsSync(`${path}.progress`)).toBe(false);
}

async function mapped(served, meddle) {
  const folder = new Folder();
  const owner = new Owner(served, meddle);
  await owner.map(folder.at("panel.json"));
  const { transcript, questions } = owner;
  return { transcript, questions, path: folder.at("panel.json"), file: JSON.parse(folder.read("panel.json")) };
}

async function recover(wiring, meddle, served = simulated(wiring)) {
  const result = await mapped(served, meddle);
  expectRightFile(result.path, wiring);
  return result;
}

/** Gives each wrong answer once, to the first question that matches. */
function slips(...rows) {
  return (question, answer) => {
    const index = rows.findIndex(([pattern]) => pattern.test(question));
    return index < 0 ? answer : rows.splice(index, 1)[0][1];
  };
}

function stopAt(pattern) {
  return (question, answer) => {
    if (pattern.test(question)) throw new Failure("Stopped");
    return answer;
  };
}

describe("an owner who sees only the lamps", () => {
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

  test.skipIf(missing.interpreter).each([
    ["a microwave", SHIPPED.microwave],
    ["a TM1638", SHIPPED["qyf-tm1638"]],
    ["an LCD", SHIPPED["water-heater"]],
    ["the corner keys of a PT6961", { ...SHIPPED["dvd-pt6961"], keys: { first: [1, 1], last: [3, 10] } }],
    ["an FD620, whose modes stop its scan", { ...SHIPPED.t95k, keys: { first: [1, 1], last: [1, 7] } }],
    ["the corner keys of a TM1637", { ...SHIPPED["tm1637-clock"], keys: { first: [1, 1], last: [2, 8] } }],
    ["a TM1650 with keys", SHIPPED["desk-handset"]],
  ])("recovers %s through the real interpreter, and stores nothing", async (_title, wiring) => {
    const served = await RealBoard.create(wiring);
    await recover(wiring, undefined, served);
    expect(served.files()).toEqual([]);
  });

  test.each([
    { chip: "TM1651", digits: 4, keys: { first: [1, 1], last: [1, 7] } },
    { chip: "FD650", digits: 4, keys: { first: [1, 1], last: [4, 7] } },
    { chip: "FD6551", digits: [2, 3, 4, 5], icons: { usb: [1, 7] } },
  ])("gets the shortest file for a $chip, with 10 nF on its lines", async (wiring) => {
    const served = simulated(wiring);
    served.panel.capacitancePf = 10_000;
    expect((await recover(wiring, undefined, served)).file).toEqual(wiring);
  });

  test.each([SMALL, SHIPPED["desk-handset"]])("is told when the $chip does not answer", async (wiring) => {
    const served = simulated(wiring);
    const pullOut = (question, answer) => {
      if (question.includes("key on the panel")) served.panel.unplug();
      served.board.wait(100);
      return answer;
    };
    await expect(mapped(served, pullOut)).rejects.toThrow("The chip does not answer");
  });

  test("gets the shortest file for a regular panel, with a colon on a point's lamp", async () => {
    const wiring = { chip: "CS1668", digits: 4, icons: { colon: [2, 8], x: [1, 14] } };
    expect((await recover(wiring)).file).toEqual(wiring);
  });

  test("can take an answer back, and is asked again after one that makes no sense", async () => {
    const { transcript, questions } = await recover(
      SMALL,
      slips([/How many/, "17"], [/GRID1/, "1a"], [/GRID2/, "back"], [/SEG5/, "9z"], [/SEG6/, "3a"]),
    );
    expect(questions.filter((question) => /GRID1|SEG5|SEG6/.test(question))).toHaveLength(6);
    expect(transcript).toMatch(/from 0 to 16[^]*"9z" is not[^]*There is no digit 3/);
    expect(transcript).not.toContain("does not add up");
  });

  test("has a contradiction pointed out, and settled lamp by lamp", async () => {
    const { transcript } = await recover(SMALL, slips([/SEG6/, "*a"]));
    expect(transcript).toMatch(/does not add up: 1a was lit by GRID1 and SEG5 and SEG6[^]*GRID1, SEG6 alone/);
  });

  test("may call a line a jumble", async () => {
    const { questions } = await recover(SMALL, slips([/GRID2/, "?"]));
    expect(questions.filter((question) => /GRID2, .* alone/.test(question))).toHaveLength(8);
  });

  test("who has swapped two segments sees it in the test text, and goes lamp by lamp", async () => {
    const { questions } = await recover(SMALL, slips([/All of SEG5/, "*b"], [/All of SEG6/, "*a"]));
    expect(questions.filter((question) => question.includes("Does it show"))).toHaveLength(2);
  });

  test("is told when no key was pressed", async () => {
    const { transcript } = await recover({ ...SMALL, keys: {} }, slips([/Press a key/, "up"]));
    expect(transcript).toContain("No key was pressed");
  });

  test("is told how far along the mapping is", async () => {
    const counted = (what, count) => Array.from({ length: count }, (_, index) => `${what} ${index + 1} of ${count}`);
    expect((await recover(SMALL, slips([/GRID2/, "?"]))).transcript.match(/^Step .*/gm)).toEqual([
      "Step 1 of 4, the digits",
      ...[...counted("line", 11), ...counted("lamp", 8)].map((place) => `Step 2 of 4, the lamps: ${place}`),
      "Step 3 of 4, the keys: 0 named, of at most 6",
      "Step 3 of 4, the keys: 1 named, of at most 6",
      "Step 4 of 4, the check",
    ]);
  });

  test("counts only the lit lines' lamps on an LCD, which has no step for keys", async () => {
    const { transcript } = await recover({ chip: "AiP1722", icons: { sun: [1, 5], moon: [0, 28] } });
    expect(transcript).toMatch(/line 15 of 15[^]*lamp 1 of 8[^]*lamp 8 of 8[^]*Step 3 of 3, the check/);
  });

  test("can stop, and go on later", async () => {
    const path = new Folder().at("panel.json");
    await expect(new Owner(simulated(SMALL), stopAt(/SEG9/)).map(path)).rejects.toThrow(/answers are kept/);
    const owner = new Owner(simulated(SMALL));
    await owner.map(path);
    expect(owner.transcript).toMatch(/^Going on after 8 answers.*\n\nStep 2 of 4, the lamps: line 8 of 11\n/);
    expectRightFile(path, SMALL);
  });

  test("is asked again for a key whose record was damaged, and cannot go on with another chip", async () => {
    const folder = new Folder();
    const path = folder.at("panel.json");
    await expect(new Owner(simulated(SMALL), stopAt(/Does it show/)).map(path)).rejects.toThrow("Stopped");
    folder.write("panel.json.progress", folder.read("panel.json.progress").replace("[[1,5]]", "[[1,5"));
    await expect(new Owner(simulated({ chip: "TM1638" })).map(path)).rejects.toThrow(
      "not a record of mapping a TM1638",
    );
    await new Owner(simulated(SMALL)).map(path);
    expectRightFile(path, SMALL);
  });

  test("has no file overwritten unasked", async () => {
    const folder = new Folder({ "panel.json": "mine" });
    await expect(new Owner(simulated(SMALL)).map(folder.at("panel.json"))).rejects.toThrow(/left as it is/);
    expect(folder.read("panel.json")).toBe("mine");
    await new Owner(simulated(SMALL), slips([/Overwrite/, "y"])).map(folder.at("panel.json"));
    expectRightFile(folder.at("panel.json"), SMALL);
  });
});

describe("a slip in an icon's name", () => {
  const offers = ({ questions }) => questions.filter((question) => question.includes("Did you mean"));

  test.each([
    ["colom", "colon"],
    ["Colon", "colon"],
    ["coln", "colon"],
    ["paly", "play"],
    ["plays", "play"],
    ["dsic1", "disc1"],
    ["tempratur", "temperature"],
    ["USB", "usb"],
    ["colon2", undefined],
    ["disc2", undefined],
    ["pm", undefined],
    ["usd", undefined],
    ["pause", undefined],
    ["rightHot", undefined],
  ])("%s is taken for %s", (name, meant) => {
    expect(likelyMeant(name, ["colon", "play", "disc1", "temperature", "usb", "am", "leftHot"])).toBe(meant);
  });

  test("is mended on a yes, for the colon and for a name already given", async () => {
    const result = await recover(
      WITH_ICONS,
      slips([/GRID7/, "colom, bell"], [/mean "colon"/, "y"], [/SEG6/, "*b bel"], [/mean "bell"/, "yes"]),
    );
    expect(offers(result)).toEqual([
      '"colom" is a new name. Did you mean "colon"? (y/N)',
      '"bel" is a new name. Did you mean "bell"? (y/N)',
    ]);
    expect(result.transcript).not.toContain("does not add up");
  });

  test("is kept on a no, and not asked about again, even after a stop", async () => {
    const wiring = { ...WITH_ICONS, icons: { color: [7, 5] } };
    const path = new Folder().at("panel.json");
    const owners = [new Owner(simulated(wiring), stopAt(/SEG5/)), new Owner(simulated(wiring))];
    await expect(owners[0].map(path)).rejects.toThrow("Stopped");
    await owners[1].map(path);
    expect(owners.map((owner) => offers(owner).length)).toEqual([1, 0]);
    expectRightFile(path, wiring);
  });

  test("can be typed anew after back", async () => {
    const { questions } = await recover(WITH_ICONS, slips([/GRID7/, "colom"], [/Did you mean/, "back"]));
    expect(questions.slice(3, 6).map((question) => question.slice(0, 7))).toEqual(["4. All ", '"colom"', "4. All "]);
  });

  test("is not suspected of two names in one answer", async () => {
    const wiring = { ...WITH_ICONS, icons: { colon: [7, 5], color: [7, 6] } };
    expect(offers(await recover(wiring))).toEqual([]);
  });
});

describe("the command", () => {
  const start = (folder, chip, port) => folder.start("map", "--chip", chip, "--board", "esp32", "--port", port);

  test.each([
    ["TM1636", "none", /Unknown chip "TM1636". Did you mean/],
    ["TM1638", "sim:microwave", /sim:microwave has no TM1638. Give --chip CS1668/],
  ])("refuses --chip %s with --port %s", async (chip, port, cause) => {
    expectFailure(await start(new Folder(), chip, port).done, 2, cause);
  });

  test("on a simulated board, draws the lamps and has the keys, and goes on after a stop", async () => {
    const icons = {
      sun: [
        [1, 5],
        [2, 5],
      ],
      moon: [7, 11],
    };
    const folder = new Folder({ "true.json": { chip: "AiP1617", icons, keys: { up: [1, 5], down: [1, 8] } } });
    const atKeys = ["press upp", "press up", "more", "down", ""];
    const answer = (question, shown) => {
      if (question.includes("How many")) return 0;
      if (question.includes("key on the panel")) return atKeys.shift();
      const lit = shown.match(/(?<=● )\w+/g) ?? [];
      return question.includes("Does it show") ? (lit.length === 2 ? "y" : undefined) : lit.join(" ");
    };
    const stopping = (question, shown) => (question.includes("SEG9") ? undefined : answer(question, shown));

    expectFailure(await attend(start(folder, "aip1617", "sim:true.json"), stopping), 1, /answers are kept/);
    const out = expectSuccess(await attend(start(folder, "aip1617", "sim:true.json"), answer));
    expect(out).toMatch(/has the keys up, down[^]*no key "upp". Did you mean "up"[^]*Pressed[^]*Wrote panel.json/);
    expect(JSON.parse(folder.read("panel.json"))).toEqual({
      chip: "AiP1617",
      icons,
      keys: { more: [1, 5], down: [1, 8] },
    });
  });
});
