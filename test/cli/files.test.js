import { readFileSync } from "node:fs";
import Ajv from "ajv";
import iconv from "iconv-lite";
import { expect, test } from "vitest";
import { buildFitted } from "../../dist/build/module/fitted.js";
import { panelPins, readBoardFile } from "../../dist/files/board-file.js";
import { readPanelFile } from "../../dist/files/panel-file.js";
import { locate, readPackageFile, shippedNames } from "../../dist/files/shipped.js";
import { readText } from "../../dist/files/text.js";
import { CHIP_NAMES } from "../../dist/sim/chips/datasheets.js";
import { Folder } from "../support/command.js";

const CLEAN = '{\n  "chip": "CS1668",\n  "digits": 4,\n  "icons": { "°é€": [5, 1] }\n}\n';
const moduleOf = async (content) =>
  (await buildFitted(readPanelFile(new Folder().write("p.json", content)).panel)).code;

test.each([
  ["a byte-order mark", iconv.encode(CLEAN, "utf8", { addBOM: true })],
  ["UTF-16 LE", iconv.encode(CLEAN, "utf16le", { addBOM: true })],
  ["UTF-16 BE", iconv.encode(CLEAN, "utf16be", { addBOM: true })],
  ["UTF-16 with no mark", iconv.encode(CLEAN, "utf16le")],
  ["Windows-1252", iconv.encode(CLEAN, "windows-1252")],
  ["CRLF", CLEAN.replaceAll("\n", "\r\n")],
  ["no-break and ideographic spaces", CLEAN.replaceAll("  ", "\u00a0 ").replace(": 4", ":\u30004")],
  ["comments", `// mine\n${CLEAN.replace("4,", "4, /* four */")}`],
  ["trailing commas", CLEAN.replace("1] }", "1,], },")],
  ["another letter case", CLEAN.replace("CS", "cS")],
])("a panel file with %s gives the same module", async (_title, content) => {
  expect(await moduleOf(content)).toBe(await moduleOf(CLEAN));
});

const keysNamed = (names, comment = "") =>
  `{ "chip": "CS1668", // ${comment}\n"keys": { ${names.map((name, index) => `"${name}": [1, ${index + 1}]`)} } }`;
const readSaved = (text, encoding) => readPanelFile(new Folder().write("p.json", iconv.encode(text, encoding))).panel;

test.each([
  ["gbk", "开始"],
  ["gbk", "开"],
  ["gbk", "上 下"],
  ["gbk", "开始 停止 童锁 温度＋ LED灯 键1"],
  ["gbk", "开始 预约 烘焙 開"],
  ["windows-1252", "Größe"],
  ["windows-1252", "ÄÄNI"],
  ["windows-1252", "AÇÃO"],
  ["windows-1252", "¿Él?"],
  ["windows-1252", "±½"],
  ["windows-1252", "ÄÖ"],
  ["windows-1252", "äöüß"],
  ["windows-1252", "°C µs Tür arrêt créée þýðing þú año «départ» ÉÈ"],
])("keys in %s named %s are read right", (encoding, names) => {
  expect(Object.keys(readSaved(keysNamed(names.split(" ")), encoding).keys)).toEqual(names.split(" "));
});

test.each([
  ["windows-1251", "Пуск"],
  ["windows-1253", "Έναρξη"],
  ["big5", "停止"],
  ["shift_jis", "スタート"],
])("in %s, a key named %s is refused, and a comment does no harm", (encoding, word) => {
  expect(() => readSaved(keysNamed([word]), encoding)).toThrow(/:2: The name .* is garbled.*Save the file as UTF-8/);
  expect(readSaved(keysNamed(["start"], word), encoding).keys).toEqual({ start: [1, 1] });
});

test("a no-break space in a name is kept, even after a quote in a comment", () => {
  expect(readSaved('{ /* 7" */ "chip": "CS1668", "name": "\\"a\u00a0b" }', "utf8").name).toBe('"a\u00a0b');
});

test("an app in GBK is read as its panel file is", () => {
  const app = 'if (key == "开始") start(); // 按下开始键\n';
  expect(readText(new Folder().write("app.js", iconv.encode(app, "gbk")))).toBe(app);
});

const lines = (...options) => `{\n"chip": "CS1668",\n${options.join(",\n")}\n}`;

test.each([
  ["", /:1: This is not JSON/],
  ["[]", /:1: .*one object/],
  ['{\n"chip": "CS1668"\n"digits": 4}', /:3: This is not JSON: comma expected/],
  ["```json\n{}\n```", /:1: This is not JSON: invalid symbol, at ```json/],
  [iconv.encode(lines('"name": "時計の表示"'), "shift_jis"), /:3: This is not JSON.*Save the file as UTF-8/],
  ["{}", /:1: The chip is missing/],
  ['{\n"chip": "CS1688"}', /:2: Unknown chip "CS1688". Did you mean "CS1668"/],
  ['{"chip": 1668}', /:1: chip must be text/],
  [lines('"digit": 4'), /:3: Unknown option "digit". Did you mean "digits"/],
  [lines('"digits": 4', '"digits": 5'), /:4: "digits" is given twice/],
  [lines('"digits": 1e9'), /:3: Bad digits 1000000000/],
  [lines('"stb": "D1"'), /:3: Pins belong in a board file/],
  [lines('"slow": "no"'), /:3: slow must be true or false/],
  [lines('"digits": 4', '"holdMs": -1'), /:4: Bad holdMs -1/],
  [lines('"brightness": "max"'), /:3: Bad brightness "max"/],
  [lines('"bias": 2'), /:3: Bad bias 2. This chip has no such option/],
  [lines('"icons": {\n"a": [1, 1],\n"a b": [9, 1]}'), /:5: Bad icons\.a b \[9,1\]: not on the chip/],
  [lines('"digits": "4"'), /:3: Bad digits "4". Write numbers without quotes.$/],
  [lines('"icons": {"a": [1, "2"]}'), /:3: Bad icons.a \[1,"2"\].* Write numbers without quotes.$/],
  [lines('"keys": {"a": ["1", "2"]}'), /:3: Bad keys.a .* Write numbers without quotes.$/],
  [lines('"keys": {"1": [1, 1], "a": ["1", "2"]}'), /:3: Bad keys.a "2": not a key. Did you mean "1"/],
  [lines('"digits": [0, 1]'), /:3: Bad digits 0. The CS1668 has GRID1-7 and SEG1-10, 12-14.$/],
  ['{"chip": "TM1630", "keys": {"a": [1, 2]}}', /not on the chip. The TM1630 has K2 and KS2-8.$/],
  ['{"chip": "TM1616", "keys": {"a": [1, 2]}}', /not on the chip. The TM1616 has no keys.$/],
  ['{"chip": "TM1722", "backlights": 2, "digits": 2}', /COM0-3 and SEG4-7, 12-15, 20, 28-31. Each digit is a list/],
  [lines(`"name": "${"\\n".repeat(400_000)}`), /:3: This is not JSON/],
  [lines('"icons": {"__proto__": [1, 1]}'), /:3: __proto__ cannot be a name/],
  [lines('"icons": null'), /:3: Bad icons null/],
  [
    lines('"keys": {\n"start": [1, 1], "stop": [1, 2],\n"lock": ["strat", "stop"]}'),
    /:5: .*"strat".* Did you mean "start"/,
  ],
  [lines(`"digits": ${"[".repeat(200_000)}`), /:3: This is nested deeper/],
  [CLEAN + " ".repeat(1024 * 1024), /over 1 MB/],
])("broken panel file %#", (content, cause) => {
  const path = new Folder().write("p.json", content);
  expect(() => readPanelFile(path)).toThrow(cause);
  expect(() => readPanelFile(path)).toThrow(path);
});

test("a board file needs only pins", () => {
  expect(readBoardFile(new Folder().write("b.json", '{"pins": {"stb": "d4", "clk": 5, "dio": "B3",},}')).pins).toEqual({
    stb: "D4",
    clk: "D5",
    dio: "B3",
  });
});

test.each([
  ["{}", /:1: A board file needs pins/],
  ['{\n"pin": {}}', /:2: .*Did you mean "pins"/],
  ['{"pins": {"stb": "D1", "clk": "D2"}}', /dio is missing/],
  ['{"pins": {"stb": "D1", "clk": "D2",\n"doi": "D3"}}', /:2: .*Did you mean "dio"/],
  ['{"pins": {"stb": "D1", "clk": "D2",\n"dio": "d1"}}', /:2: .*used twice/],
  ['{"pins": {"stb": "D1", "clk": "D2", "dio": "D3);reset("}}', /Bad dio/],
  ['{"pins": {"stb": "D1", "clk": "D2", "dio": "D3"},\n"baud": "fast"}', /:2: Bad baud/],
])("broken board file %s", (content, cause) => {
  expect(() => readBoardFile(new Folder().write("b.json", content))).toThrow(cause);
});

test.each([
  ["panel", readPanelFile],
  ["board", readBoardFile],
])("every shipped %s opens and fits the schema, which refuses a misspelling", (kind, read) => {
  const fits = new Ajv({ strict: false }).compile(JSON.parse(readPackageFile(`boards/schemas/${kind}.json`)));
  for (const name of shippedNames(kind)) {
    const content = JSON.parse(readFileSync(read(name).path, "utf8"));
    expect([locate(kind, name), fits(content), fits({ ...content, nmae: "" })]).toEqual([read(name).path, true, false]);
  }
});

test("the schema offers every chip", () => {
  expect(JSON.parse(readPackageFile("boards/schemas/panel.json")).properties.chip.examples).toEqual(CHIP_NAMES);
});

test("a board file with no stb serves a two-wire chip alone, and a two-wire chip leaves any stb unused", () => {
  const board = readBoardFile(new Folder().write("b.json", { pins: { clk: 19, dio: 21 } }));
  for (const each of [board, readBoardFile("esp32")])
    expect(panelPins(each, "tm1637")).toEqual({ clk: "D19", dio: "D21" });
  expect(() => panelPins(board, "CS1668")).toThrow(/b\.json: The pin stb is missing. The CS1668 needs it/);
});

test("every shipped board is slow, and a file that does not say so is not", () => {
  const examples = ["kettle", "microwave"].map((name) => `examples/${name}/board.json`);
  expect([...shippedNames("board"), ...examples].filter((name) => !readBoardFile(name).slow)).toEqual([]);
  expect(readBoardFile("test/release/fixtures/boards/esp32.json").slow).toBeUndefined();
});

const KEYS = '"a": [1, 1], "b": [1, 2], "c": [2, 2]';
const warningsOf = (...options) => readPanelFile(new Folder().write("p.json", lines(...options))).warnings;

test("a chord with two keys on one K line draws a warning with both cures", () => {
  expect(warningsOf(`"keys": {${KEYS},\n"apart": ["a", "c"],\n"all": ["c", "a", "b"]}`)).toEqual([
    expect.stringMatching(/p\.json:5: The chord "all" has "a" and "b" on K1.*different K lines.*"diodes": true/),
  ]);
  expect(warningsOf('"diodes": true', `"keys": {${KEYS}, "both": ["a", "b"]}`)).toEqual([]);
});

test("no shipped file draws a warning", () => {
  const files = [...shippedNames("panel").map(readPanelFile), ...shippedNames("board").map(readBoardFile)];
  expect(files.flatMap((file) => file.warnings)).toEqual([]);
});
