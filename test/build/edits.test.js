// An ordinary edit to the driver works in every build, or fails it with a line that says why.
import { cpSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { buildFitted } from "../../dist/build/module/fitted.js";
import { readUsage } from "../../dist/build/usage/usage.js";
import { ROOT } from "../support/command.js";
import { PLAIN } from "../support/panels.js";
import { Rig } from "../support/rig.js";

const APP = 'var p = require("TM16xx").connect({stb: D25, clk: D26, dio: D27}); p.time(1, 2).on("click", print);';

/** Builds from a copy of the compiled source, in which `edit` has had each of the driver's files. */
async function buildEdited(edit, app) {
  // Under node_modules, the copy finds the build's own dependencies.
  const cache = join(ROOT, "node_modules/.cache");
  mkdirSync(cache, { recursive: true });
  const copy = mkdtempSync(join(cache, "edit-"));
  onTestFinished(() => rmSync(copy, { recursive: true }));
  for (const part of ["device", "build", "common"])
    cpSync(join(ROOT, "dist", part), join(copy, part), { recursive: true });
  writeFileSync(join(copy, "package.json"), '{"type": "module"}');
  const files = readdirSync(join(copy, "device"), { recursive: true }).filter((file) => file.endsWith(".js"));
  const changed = files.filter((file) => {
    const code = readFileSync(join(copy, "device", file), "utf8");
    writeFileSync(join(copy, "device", file), edit(code));
    return edit(code) !== code;
  });
  expect(changed, "the edit found its place").not.toEqual([]);
  const fitted = await import(join(copy, "build/module/fitted.js"));
  return (await fitted.buildFitted(PLAIN, readUsage(app))).code;
}

const withMethod = (body) => (code) => code.replace("/** @methods */ {", `/** @methods */ { dashes() { ${body} },`);

async function run(module, app) {
  return (await Rig.load({ runtime: "node", module }, PLAIN)).run(app);
}

test("a new method is in the module of an app that calls it, and in no other", async () => {
  const edit = withMethod("return number(NaN);");
  expect((await run(await buildEdited(edit, `${APP} p.dashes()`), `${APP} p.dashes()`)).text()).toBe("----");
  expect(await buildEdited(edit, APP)).not.toContain("dashes");
});

test("a list of option names may move into a constant", async () => {
  const list = '["at", "width", "stepMs", "loop"]';
  const edit = (code) => (code.includes(list) ? `const NAMES = ${list};\n${code.replace(list, "NAMES")}` : code);
  const app = `${APP} var options = {at: 2}; p.scroll("3", options)`;
  const rig = await run(await buildEdited(edit, app), app);
  expect(rig.text()).toBe("_1:_3");
  expect(() => rig.run('p.scroll("3", {hue: 1})')).toThrow("bad option hue");
});

test("renaming functions and variables leaves the module's size as it is, within 1%", async () => {
  const edit = (code) =>
    code.replace(/\b(hasSeconds|joinMarks|follow|isInCharge|samples|layOut|scan)\b(?![.]js)/g, "$1Anew");
  const { code } = await buildFitted(PLAIN, readUsage(APP));
  expect(Math.abs((await buildEdited(edit, APP)).length - code.length)).toBeLessThan(code.length / 100);
});

test("two blocks may each have a variable of the same name", async () => {
  const edit = withMethod(
    "let show; { const n = 7; show = () => number(n); } { const n = now(); panel.n = n + n; } show();",
  );
  const withNow = (code) => edit(code.includes("@methods") ? `import { now } from "./natives.js";\n${code}` : code);
  expect((await run(await buildEdited(withNow, `${APP} p.dashes()`), `${APP} p.dashes()`)).text()).toBe("___7");
});

test.each([
  ["return this.number(1);", "it has no `this` or `arguments`"],
  ["return digitalWrite.bind(0, 1);", "A native function with bound arguments"],
  ["const { digitCount } = plan; return digitCount;", "Read `plan` a field at a time"],
])("a method with `%s` fails the build, which names the file and quotes the line", async (body, reason) => {
  const failure = await buildEdited(withMethod(body), APP).catch(({ message }) => message);
  for (const part of ["index.js", reason, body]) expect(failure).toContain(part);
});

test("a mistyped tag fails the build", async () => {
  await expect(buildEdited((code) => code.replace("@cold", "@cool"), APP)).rejects.toThrow("no tag @cool");
});
