// Programs that were written against release 0.1.0 show what they showed with it.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { simulate } from "../../dist/index.js";
import { expectSuccess, Folder, launch, MAIN, ROOT, until } from "../support/command.js";
import { onEachRuntime } from "../support/rig.js";
import { missing } from "../support/tools.js";
import { COMMANDS, fixture, playProgram, PROGRAMS, RUNS } from "./sessions.js";

/** A key is reported at the next scan, whose times are not promised. */
const LEEWAY_MS = 60;
/** The pictures within one redraw are not promised either. */
const GLIMPSE_MS = 50;
const HOB = ["examples/hob/app.js", "--panel", "boards/panels/hob.json"];

const recorded = JSON.parse(readFileSync(new URL("recorded.json", import.meta.url), "utf8"));
const start = (...args) => launch(process.execPath, [MAIN, ...args], { cwd: fixture("") });
/** That release's microwave has a chord on one K line, which now draws a warning. */
const lessChordWarning = (result) => ({ ...result, err: result.err.replace(/^tm16xx: .*: The chord .*\n/, "") });
const tm16xx = async (...args) => expectSuccess(lessChordWarning(await start(...args).done));
/** The first picture is the blank of `connect`, which lasts as long as the board is slow. */
const seen = (timeline) => timeline.filter(({ ms }, index) => index && !(timeline[index + 1]?.ms - ms < GLIMPSE_MS));

function expectSameRun(result, { ms, timeline, ...end }) {
  expect(result).toMatchObject(end);
  expect(seen(result.timeline)).toMatchObject(seen(timeline).map(({ ms: _ms, ...moment }) => moment));
  const lateness = seen(timeline).map((moment, index) => seen(result.timeline)[index].ms - moment.ms);
  // The first picture comes when connect is done, which is a matter of the board's speed.
  expect([result.ms - ms, ...lateness.slice(1)].filter((late) => !(Math.abs(late) <= LEEWAY_MS))).toEqual([]);
}

onEachRuntime((runtime) => {
  test.each(Object.keys(PROGRAMS))("%s, in simulate", async (name) => {
    const profile = name.includes("hob") ? "fastest" : "typical";
    const played = await playProgram(simulate, name, { espruino: runtime === "espruino", profile });
    expect(played).toMatchObject(recorded.programs[name]);
  });
});

test.for(Object.keys(RUNS))("run --json of the %s", async (name, { skip }) => {
  skip(RUNS[name].includes("--espruino") && Boolean(missing.interpreter));
  expectSameRun(JSON.parse(await tm16xx("run", ...RUNS[name].split(" "), "--json")), recorded.runs[name]);
});

test("run --demo prints each picture after its time", async () => {
  const out = await tm16xx("run", ...HOB, "--demo", "leftUp@300,rightUp@700+150");
  expect(out).toMatch(/^ {3}0\.3\d s {2}\[ 1 0\] leftHot\n {3}0\.7\d s {2}\[ 1 1\] leftHot rightHot$/m);
});

test("run --svg and --vcd write a picture, and a trace of STB, CLK and DIO", async () => {
  const folder = new Folder();
  await tm16xx("run", ...HOB, "--for", "100", "--svg", folder.at("a.svg"), "--vcd", folder.at("a.vcd"));
  expect(folder.read("a.svg")).toMatch(/<svg [^]*leftHot[^]*<\/svg>/);
  expect(
    folder
      .read("a.vcd")
      .match(/(?<=\$var wire 1 \S+ )\w+/g)
      .sort(),
  ).toEqual(["CLK", "DIO", "STB"]);
});

test("run --web has the same routes, takes the same input and streams the same fields", async () => {
  const command = start("run", ...HOB, "--web", "--web-port", "0");
  await until(() => /http:\S+\//.test(command.out));
  const [url] = /http:\S+\//.exec(command.out);
  const post = (body) => fetch(`${url}input`, { method: "POST", body: JSON.stringify(body) });
  const pages = await Promise.all(["", "page.css", "page.js"].map((path) => fetch(url + path)));
  expect(pages.map(({ status }) => status)).toEqual([200, 200, 200]);
  for (const action of ["press", "release"]) expect((await post({ action, key: 0 })).status).toBe(204);
  for (const action of ["brownOut", "scramble", "cable"]) expect((await post({ action })).status).toBe(204);

  let text = "";
  for await (const more of (await fetch(`${url}state`)).body.pipeThrough(new TextDecoderStream()))
    if ((text += more).includes("\n\n")) break;
  const state = JSON.parse(/^data: (.*)/.exec(text)[1]);
  expect(state).toMatchObject({
    panels: [expect.stringContaining("<svg")],
    isPlugged: false,
    console: [],
    problems: [],
  });
  expect(state.traffic[0]).toMatchObject({
    seconds: expect.any(String),
    bytes: expect.any(String),
    meaning: expect.any(String),
  });
});

test("build --all --board --out writes a module that has every method and needs no pins", async () => {
  const folder = new Folder();
  await tm16xx("build", ...HOB, "--board", "boards/esp32.json", "--all", "--out", folder.at("module.js"));
  expect(folder.read("module.js")).toMatch(/(?=[^]*\bscroll\b)(?=[^]*\bglyph\b)(?=[^]*\bD18\b)/);
});

test.each(COMMANDS)("%s has every flag that it had", async (name) => {
  const flags = (await tm16xx(name, "--help")).match(/(?<=^ {2})--[\w-]+(?: <)?/gm);
  expect(flags).toEqual(expect.arrayContaining(recorded.flags[name]));
});

test("the package has every entry that it had", () => {
  const { bin, exports } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
  expect(Object.keys(bin)).toEqual(expect.arrayContaining(Object.keys(recorded.entries.bin)));
  expect(Object.keys(exports)).toEqual(expect.arrayContaining(Object.keys(recorded.entries.exports)));
  const files = Object.values(exports).flatMap((entry) => (typeof entry === "string" ? entry : Object.values(entry)));
  expect(files.filter((file) => !existsSync(join(ROOT, file.replace("*", ""))))).toEqual([]);
});
