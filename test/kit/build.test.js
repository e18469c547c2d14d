// The build brings the kit when an app requires it, and the app pays only for what it uses.
import { describe, expect, test } from "vitest";
import { withReturnsEnded } from "../../dist/build/module/rewrites.js";
import { buildProject } from "../../dist/build/project.js";
import { simulate } from "../../dist/index.js";
import { expectSuccess, Folder } from "../support/command.js";
import { onEachRuntime } from "../support/rig.js";
import { missing } from "../support/tools.js";
import { KIT, startKit, WIRING } from "./bench.js";

const CONNECT = 'var panel = require("TM16xx").connect();';
const DRAW = 'var n = 0; function draw() { panel.print("n" + (n | 0)); } function more() { n++; }';
const appWith = (code, options = "draw: draw") =>
  `${CONNECT} ${DRAW}\nvar ui = require("TM16xx-kit").attach(panel, {${options}});\n${code}`;
const edit = (more = "") => `ui.edit({value: 1, min: 0, max: 9, up: "up", ok: "ok"${more}}, more)`;

function folderOf(app, files) {
  const folder = new Folder({ "p.json": WIRING, "app.js": app, ...files });
  return { folder, sources: { app: folder.at("app.js"), panel: folder.at("p.json") } };
}

async function build(app, { files, all } = {}) {
  const project = await buildProject({ ...folderOf(app, files).sources, all });
  const warnings = project.warnings.map((warning) => warning.replace(/^.*app\.js/, "app.js"));
  return { ...project, warnings, kit: project.app.modules.find(({ name }) => name === "TM16xx-kit")?.code };
}

/** For each part of the kit, a text that only it has. */
const MARKS = {
  keys: '"press"',
  double: "double",
  holdMs: "holdMs",
  steps: ".step",
  messages: "say",
  scrolling: ".match(",
  edit: "timeoutMs",
  countdown: "running",
  lock: '"Loc"',
  standby: ".sleep(",
  buzzer: "digitalWrite",
  tone: "analogWrite",
};
const partsOf = (kit) => Object.keys(MARKS).filter((part) => kit.includes(MARKS[part]));

/** A use of the kit, the parts that it needs, what it shows after a tap of `up`, and the options of `attach`. */
const USES = [
  ["ui.redraw()", [], "n0  "],
  ['ui.key("up", more)', ["keys"], "n1  "],
  ['ui.key("up", {step: more})', ["keys", "steps"], "n1  "],
  ['var actions = {double: more}; ui.key("up", actions)', ["keys", "double"], "    "],
  ['ui.key("up", {hold: more, holdMs: 50})', ["keys", "holdMs"], "n1  "],
  ['ui.say("12")', ["messages"], "12  "],
  ['ui.say("12345")', ["messages", "scrolling"], "1234"],
  [edit(), ["keys", "steps", "edit"], "   2"],
  ["ui.countdown(0.1, more)", ["countdown"], "n1  "],
  ["ui.lock(true)", ["keys", "lock"], "Loc "],
  ["ui.standby({afterMs: 130})", ["keys", "standby"], "n0  "],
  ["ui.beep(9)", ["buzzer"], "    ", "buzzer: D4"],
  ["ui.beep(9)", ["buzzer", "tone"], "    ", "buzzer: D4, tone: 900"],
];

test.each(USES)("%s keeps %j", async (code, parts, text, options) => {
  const { kit, warnings } = await build(appWith(code, options));
  expect([partsOf(kit), warnings]).toEqual([parts, []]);
  const { sources } = folderOf(appWith(code, options));
  const app = await simulate(sources.app, { panel: sources.panel, espruino: !missing.interpreter });
  expect(app.wait(150).press("up", 150).view.text).toBe(text);
});

test("an app that does not require the kit gets none", async () => {
  expect((await build(`${CONNECT} panel.print("1")`)).app.modules).toEqual([]);
});

test.each([
  ['ui.say("12")', 'panel.batch(draw).print("12")'],
  ['ui.say("\\u2103")', 'panel.batch(draw).print("\\u2103")'],
  ["ui.countdown(1)", "panel.batch(draw)"],
  ['ui.key("a", more)', 'panel.batch(draw).on("click", more)'],
  [edit(", show: draw"), 'panel.batch(draw).on("click", more)'],
  [edit(), 'panel.batch(draw).number(n).on("click", more)'],
  ["ui.standby({afterMs: 9})", 'panel.batch(draw).sleep(50).wake().on("press", more)'],
  // The kit must not make the build lose sight of the panel, which an arrow that draws gives back.
  [
    `ui.key("a", {click: () => panel.print("1"), hold: () => ui.redraw(), holdMs: 9}); JSON.parse("{}")[n + ""]`,
    'panel.batch(draw).on("click", more)',
  ],
])("with %s, the driver is that of %s", async (withKit, bare) => {
  const [one, other] = [await build(appWith(withKit)), await build(`${CONNECT} ${DRAW} ${bare}`)];
  expect([one.module, one.warnings]).toEqual([other.module, []]);
});

test("the kit is followed through the app's modules, and a copy in modules/ is passed over", async () => {
  const files = {
    "ui.ts": 'import { attach } from "TM16xx-kit"; export const start = (panel: never) => attach(panel);',
    "modules/TM16xx-kit.min.js": KIT,
  };
  const { kit } = await build(`${CONNECT} require("./ui.ts").start(panel).countdown(1)`, { files });
  expect(partsOf(kit)).toEqual(["countdown"]);
});

test.each([
  ['ui[n ? "say" : "lock"]("1")', "a method of the kit is looked up by a computed name"],
  ['eval("ui.redraw()")', "eval may run any code"],
  ['require("onBoard").use(ui)', "the kit reaches a module that the build cannot see"],
])("%s keeps the whole kit, and the build says why", async (code, cause) => {
  const { kit, warnings } = await build(appWith(code));
  expect(partsOf(kit)).toEqual(Object.keys(MARKS));
  expect(warnings).toContain(`app.js:3: ${cause}, so the whole kit is kept.`);
});

test("--all keeps the whole kit", async () => {
  const { kit, warnings } = await build(appWith(""), { all: true });
  expect([partsOf(kit), warnings]).toEqual([Object.keys(MARKS), []]);
});

test("the build warns of each key that the panel lacks, and of text that the font lacks", async () => {
  const { warnings } = await build(
    appWith(`ui.key("upp", more); ui.lock(true, ["ok", "okk"]);
      ui.standby({afterMs: 1, wake: "onn"}); ${edit(', down: "dwn"')}; ui.say("\\u20ac");
      ({key: more}).key("other")`),
  );
  expect(warnings).toEqual([
    'app.js:3: The panel has no key "upp". Did you mean "up"?',
    'app.js:3: The panel has no key "okk". Did you mean "ok"?',
    'app.js:4: The panel has no key "onn". Did you mean "on"?',
    'app.js:4: The panel has no key "dwn". Did you mean "down"?',
    'app.js:4: The font has no "€". Such a character is blank on the panel.',
  ]);
});

test("build writes the fitted kit beside the driver", async () => {
  const { folder } = folderOf(appWith("ui.countdown(1)"));
  const out = expectSuccess(await folder.tm16xx("build", "app.js", "--panel", "p.json", "--out", "out/a.js"));
  expect(out).toContain("TM16xx-kit.min.js");
  expect(partsOf(folder.read("out/TM16xx-kit.min.js"))).toEqual(["countdown"]);
});

onEachRuntime((runtime) => {
  const espruino = runtime === "espruino";

  test("a key that the panel lacks throws at the app's line, whether a file or connect has the wiring", async () => {
    const app = appWith('ui.key("st" + "art", more)');
    const { folder, sources } = folderOf(app);
    const error = /app\.js:3: .*TM16xx-kit: bad key "start"/;
    await expect(simulate(sources.app, { panel: sources.panel, espruino })).rejects.toThrow(error);
    folder.write(
      "app.js",
      app.replace("connect()", `connect(${JSON.stringify({ ...WIRING, stb: 1, clk: 2, dio: 3 })})`),
    );
    await expect(simulate(sources.app, { espruino })).rejects.toThrow(error);
  });

  test.each(["TM1637", "TM1650"])("it edits a value, and wakes from standby on a %s", async (chip) => {
    const app = appWith(`ui.key("a", function () { ${edit()}; }); ui.standby({afterMs: 3000}); ui.redraw()`);
    const { sources } = folderOf(app, { "p.json": { chip, digits: 4, keys: { a: [1, 1], up: [1, 2], ok: [2, 3] } } });
    const started = await simulate(sources.app, { panel: sources.panel, espruino });
    const textAfter = (key) => started.press(key, 250).view.text;
    expect(["a", "up", "ok"].map(textAfter)).toEqual(["   1", "   2", "n1  "]);
    expect([started.wait(3500).view.text, textAfter("a")]).toEqual(["    ", "n1  "]);
  });

  test("a gesture that was left out is refused at the console, and not ignored", async () => {
    const { sources } = folderOf(appWith('ui.key("a", more)'));
    const app = await simulate(sources.app, { panel: sources.panel, espruino });
    expect(() => app.evaluate('ui.key("a", {double: more})')).toThrow('bad option "double"');
  });
});

describe.skipIf(missing.interpreter)("on the real interpreter, the whole kit", () => {
  test("leaks no block", async () => {
    const rig = await startKit("espruino", { options: "draw: draw, buzzer: D4" });
    rig.run('k.key("a", {click: draw, double: draw, hold: draw, holdMs: 300}); k.standby({afterMs: 300})');
    const blocks = Array.from({ length: 6 }, () => {
      rig.run(`k.say("12345", 100); k.countdown(0.6, draw); k.beep(20, 20, 20);
        k.edit({value: 1, min: 0, max: 9, up: "up", ok: "ok"}, draw)`);
      rig.tap("up", 900).tap("ok").tap("a").tap("a").tap("a", 400);
      return rig.run("k.lock(true)").tap("a").run("k.lock(false); draws = 0").wait(600).value("process.memory().usage");
    });
    expect(Math.max(...blocks.slice(3))).toBeLessThanOrEqual(Math.max(...blocks.slice(0, 3)));
  });
});

test("a bare return at the end of a minified function gets the semicolon that Espruino needs", () => {
  expect(withReturnsEnded("f(a=>{if(a){g();return}if(g())return})")).toBe("f(a=>{if(a){g();return}if(g())return;})");
});
