// Large and deep apps either build, or are refused by name.
import { expect, test } from "vitest";
import { build } from "./support.js";
import { expectFailure, Folder } from "../support/command.js";

const repeated = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const DEEP = {
  "a sum": (depth) => `s = ${repeated(depth, () => '"a"').join(" + ")};`,
  "arrays in arrays": (depth) => `s = ${"[".repeat(depth)}${"]".repeat(depth)};`,
  "functions in functions": (depth) => `s = ${"function () { return ".repeat(depth)}${"}".repeat(depth)};`,
};
const BUILD = ["build", "--panel", "hob"];

test("hundreds of functions that need the same rewrite all get it", async () => {
  const line = (n) => `function f${n}() { for (;;) switch (a) { case 1: try { continue; } finally { g(); } } }`;
  const { code } = await build(repeated(300, line).join("\n"));
  expect(code).not.toContain("finally");
  expect(code.match(/let _continues/g)).toHaveLength(300);
});

test("code that is nested up to the limit builds, with lowering", async () => {
  const lines = Object.entries(DEEP).map(([kind, make]) => make(kind === "a sum" ? 1000 : 100));
  const { status, err } = await new Folder({ "app.js": `var [a] = b;\n${lines.join("\n")}` }).tm16xx(
    ...BUILD,
    "app.js",
  );
  expect([status, err]).toEqual([0, ""]);
});

test.each([
  ["a sum", "app.js", 2500],
  ["a sum", "app.ts", 100_000],
  ["arrays in arrays", "app.js", 5000],
  ["arrays in arrays", "app.ts", 100_000],
])("%s in %s, %d deep, is refused with its place and the limit", async (kind, file, depth) => {
  const folder = new Folder({ [file]: `\n${DEEP[kind](depth)}` });
  expectFailure(await folder.tm16xx(...BUILD, file), 1, /^tm16xx: app\.[jt]s(:2)?: .*nested too deeply.* 100 levels/);
});

test("the file that makes an app too large is named", async () => {
  const names = repeated(5, (n) => `${n}.js`);
  const files = Object.fromEntries(names.map((name) => [name, `/*${" ".repeat(1_000_000)}*/`]));
  const app = names.map((name) => `require("./${name}");`).join("");
  await expect(build({ "app.js": app, ...files })).rejects.toThrow(/^4\.js: .*over the limit of 4 MB/);
});
