// Espruino's own command line puts each module onto the real interpreter, as docs/web-ide.md says.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { buildFitted } from "../../dist/build/module/fitted.js";
import { readUsage } from "../../dist/build/usage/usage.js";
import { Folder, launch, ROOT } from "../support/command.js";
import { PLAIN } from "../support/panels.js";
import { PINS } from "../support/rig.js";
import { overSocket, ServedBoard, stayingOn } from "../support/served-board.js";
import { missing } from "../support/tools.js";

const COMMAND = join(ROOT, "node_modules/espruino/bin/espruino-cli.js");
const config = (...settings) => settings.flatMap((setting) => ["--config", setting]);
/** Without these it fetches the board's description, and any module that it lacks, from its website. */
const OFFLINE = ["--no-ble", ...config("BOARD_JSON_URL=.", "MODULE_URL=modules")];
const UNTHROTTLED = config("SERIAL_THROTTLE_SEND=2");
const TO_FLASH = config("SAVE_ON_SEND=1");

const MINIFIER = { on: ["--minify"], off: config("MODULE_MINIFICATION_LEVEL=") };
const PRETOKENISER = { on: config("PRETOKENISE=1"), off: [] };
const SETTINGS = Object.keys(MINIFIER).flatMap((minifier) =>
  Object.keys(PRETOKENISER).map((pretokeniser) => ({
    title: `minifier ${minifier}, pretokeniser ${pretokeniser}`,
    flags: [...MINIFIER[minifier], ...PRETOKENISER[pretokeniser]],
  })),
);

const THREE_WIRE = { ...PLAIN, keys: { a: [1, 1], b: [2, 2], both: ["a", "b"] } };
const TWO_WIRE = { chip: "TM1637", digits: 4, keys: { a: [1, 1], b: [2, 2] } };
const EVENTS = ["press", "release", "click", "double", "hold", "repeat", "lost", "found", "scrolled"];
const DRIVER_STEPS = [
  'panel.print("-1.5°", { align: "right" })',
  "panel.number(-2.345, { decimals: 2 })",
  "panel.number(7, { zeros: true, at: 1, width: 3 })",
  "panel.time(9, 5, { colon: false })",
  'panel.scroll("HELLO", { stepMs: 60 })',
  'panel.glyph("x", 73).print("x").raw(3, 128).brightness(6).blink([0], 300)',
  "panel.batch(function () { panel.blink([]).clear().power(false); })",
  "panel.power(true).sleep(100)",
  'panel.wake().print("8").refresh()',
  "panel.raw(9, 1)",
  'clearInterval(); panel.wake().print("End")',
];
const KIT_STEPS = [
  'kit = require("TM16xx-kit").attach(panel, { draw: function () { panel.print("Idle"); } }); kit.redraw()',
  'kit.key("a", function () { print("a"); }); kit.say("Hi", 600)',
  'kit.countdown(1, function () { print("done"); })',
  "kit.lock(true, [])",
];

const read = (file) => readFileSync(join(ROOT, "dist", file), "latin1");
/** The paste file is statements to put above an app, and no module. */
const MODULES = readdirSync(join(ROOT, "dist")).filter((file) => /^TM16xx.*(?<!\.paste)\.js$/.test(file));

async function caseOf(file) {
  const plain = { wiring: THREE_WIRE, options: { ...THREE_WIRE, ...PINS }, steps: DRIVER_STEPS };
  if (file === "fitted") return { ...plain, options: PINS, modules: { TM16xx: (await buildFitted(THREE_WIRE)).code } };
  if (file.includes("-kit"))
    return { ...plain, steps: KIT_STEPS, modules: { TM16xx: read("TM16xx.min.js"), "TM16xx-kit": read(file) } };
  const modules = { TM16xx: read(file) };
  if (!file.includes("-2wire")) return { ...plain, modules };
  return { ...plain, wiring: TWO_WIRE, options: { ...TWO_WIRE, clk: PINS.clk, dio: PINS.dio }, modules };
}

function appOf({ options, steps }) {
  return `var kit, panel = require("TM16xx").connect(${JSON.stringify(options)});
${JSON.stringify(EVENTS)}.forEach(function (event) { panel.on(event, function (key) { print(event, key); }); });
var steps = [${steps.map((step) => `function () { ${step}; }`).join(",\n")}];
panel.print("boot");
`;
}

/** Switches the board on, runs each step with a press after it, and gives all that is shown and printed. */
async function exercise(served, { steps }) {
  const { board, panel } = served;
  const seen = [];
  const printed = new Set();
  await served.powerCycle();
  board.on("line", (line) => printed.add(line)).on("uncaught", ({ message }) => expect.unreachable(message));
  for (const index of steps.keys()) {
    seen.push(panel.view(), [...printed]);
    printed.clear();
    board.run(`try { steps[${index}](); } catch (error) { print(error.message); }`);
    panel.press("a");
    panel.release("a", { afterMs: 250 });
    board.wait(830);
  }
  panel.press("b");
  board.wait(1000);
  expect(board.wires.breaches).toEqual([]);
  return [...seen, panel.view(), [...printed]];
}

async function boardFor({ wiring }) {
  const served = await ServedBoard.create(wiring);
  onTestFinished(() => served.board.release());
  return served;
}

/** What the app does when its files are put into Storage as they are. */
async function untouched(job) {
  const served = await boardFor(job);
  for (const [name, code] of Object.entries({ ...job.modules, ".bootcde": appOf(job) })) served.board.store(name, code);
  const seen = await exercise(served, job);
  expect([seen[0].text, seen.at(-1)]).toEqual(["boot", expect.arrayContaining(["hold b"])]);
  return seen;
}

async function sendWithEspruino(job, files, flags) {
  const served = await boardFor(job);
  // Over TCP the command sends UTF-8, and over a serial port plain bytes. This stands for the serial port.
  const port = await overSocket(served, "utf8");
  const folder = new Folder({ ...files, "app.js": appOf(job) });
  const line = [...stayingOn(port, folder), COMMAND, ...OFFLINE, ...UNTHROTTLED, "--port", port, ...flags, "app.js"];
  const { status, out, err } = await launch(process.execPath, line, { cwd: folder.path }).done;
  expect([status, out], err).toEqual([0, expect.not.stringMatching(/Uncaught|MEMORY/)]);
  // The minifier sends what it cannot parse as it is, with this complaint.
  expect(err).not.toMatch(/Error: Line \d+/);
  return served;
}

function fromModulesFolder(job, flags) {
  const files = Object.entries(job.modules).map(([name, code]) => [`modules/${name}.js`, code]);
  return sendWithEspruino(job, Object.fromEntries(files), flags);
}

function withStorageOption(job, flags) {
  const storing = Object.keys(job.modules).flatMap((name) => ["--storage", `${name}:${name}`]);
  return sendWithEspruino(job, job.modules, [...storing, ...flags]);
}

/** The command mostly waits, so the uploads run side by side. Nothing else runs meanwhile, or it would time out. */
async function expectUnharmed(send, settingsByFile) {
  const trials = [];
  for (const [file, settings] of Object.entries(settingsByFile)) {
    const job = await caseOf(file);
    const expected = await untouched(job);
    trials.push(...settings.map(({ title, flags }) => ({ title: `${file}, ${title}`, flags, job, expected })));
  }
  const boards = await Promise.allSettled(trials.map(({ job, flags }) => send(job, [...TO_FLASH, ...flags])));
  for (const [index, { title, job, expected }] of trials.entries()) {
    const { value: served, reason } = boards[index];
    expect.soft(served ? await exercise(served, job) : reason, title).toEqual(expected);
  }
}

describe.skipIf(missing.interpreter)("the espruino command", () => {
  // The readable module is slow to run, so it meets the minifier and the pretokeniser one at a time.
  test.each([...MODULES, "fitted"])("sends %s from modules/, and it works as it does untouched", (file) =>
    expectUnharmed(fromModulesFolder, { [file]: file === "TM16xx.js" ? SETTINGS.slice(1, 3) : SETTINGS }),
  );

  // No setting changes a file that goes this way, so one module is enough to try them all.
  // The command takes 40 seconds over the readable module, which is left out.
  test("sends each minified module with --storage, and it works as it does untouched", () => {
    const minified = MODULES.filter((file) => file.endsWith(".min.js")).map((file) => [file, SETTINGS.slice(0, 1)]);
    return expectUnharmed(withStorageOption, { ...Object.fromEntries(minified), fitted: SETTINGS });
  });

  test("sends an app to RAM, with a fitted module from modules/ or the universal one in Storage", async () => {
    const small = { wiring: THREE_WIRE, options: PINS, steps: DRIVER_STEPS.slice(0, 5) };
    const boards = await Promise.all([
      fromModulesFolder(
        { ...small, modules: { TM16xx: (await buildFitted(THREE_WIRE, readUsage(appOf(small)))).code } },
        [],
      ),
      withStorageOption(await caseOf("TM16xx.min.js"), []),
    ]);
    expect(boards.map(({ panel }) => panel.view().text)).toEqual(["boot", "boot"]);
  });
});
