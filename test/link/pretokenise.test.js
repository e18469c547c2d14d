import { describe, expect, test } from "vitest";
import { universalModule } from "../../dist/files/shipped.js";
import { pretokenise } from "../../dist/common/pretokenise.js";
import { PLAIN } from "../support/panels.js";
import { fitted } from "../support/rig.js";
import { BOARD_FILE } from "../support/served-board.js";
import { missing } from "../support/tools.js";
import { program, STORAGE, Workbench } from "./workbench.js";

const EVERY_BYTE = Array.from({ length: 256 }, (_, byte) => `\\x${byte.toString(16).padStart(2, "0")}`).join("");

/** It has every keyword and operator that can run, and each place where two tokens could join. */
const SAMPLE = `var r = [], a = 13, b = 2, o = { default: 1, if: 2, "k y": 3, catch() { return this.if; } };
  r.push(a == "13", a === "13", a != "13", a !== "13", a <= b, a << b, a >= b, -a >> b, -a >>> b, a && b, a || b);
  r.push(a <<= 3, a >>= 1, a >>>= 1, a += 5, a -= 2, a++, a--, a *= 6, a /= 2, a %= 50, a &= 29, a |= 66, a ^= 7);
  r.push(a + +b, a - -b, a + ++b, a-- - --b, 1 .toFixed(1), 8 / /4/.exec("4")[0], /a/ instanceof RegExp, "8" / 2);
  if (!r) r.push(0); else do { let i = 0; while (true) { if (i++) break; else continue; } } while (false);
  for (const key in o) r.push(key);
  for (var each of [null, undefined, void 0]) r.push(typeof each);
  try { throw new Error("e"); } catch (e) { r.push(e.message); } finally { r.push(delete o.default, o.catch()); }
  switch (b) { case 9: r.push(9); default: r.push("default"); }
  class A { static s() { return "s"; } m() { return 1; } }
  class B extends A { m() { return super.m() + 1; } }
  r.push(A.s(), new B().m(), (x => x + "}")("{"), (() => "a string at the very end")(), "", "if ==", o["k y"]) // if
  r.push(\`a  \${b == 2 ? \`if  \${"x"}\` : 0}  var\`, function () { return"\\"\\n\\\\"; }());
  var bytes = () => "${EVERY_BYTE}", wrong = 0;
  for (a = 0; a < 256; a++) wrong += bytes().charCodeAt(a) !== a;
  exports = r.concat(wrong, bytes().length, "\\xc2\\xb0".length);`;

/** The forms that an upload chose, by what it stored. */
async function storedForms(bench) {
  const module = 'exports = "ab" == 1;';
  await bench.upload({ module, app: { ...(await program("")).app, code: "" } });
  const stored = atob(await bench.ask(`btoa(${STORAGE}.read("TM16xx"))`));
  return [[], ["words"], ["words", "strings"]].find((forms) => pretokenise(module, forms) === stored);
}

test("the bytes are those of the firmware's table", () => {
  expect(pretokenise('if (a == "\\xff\\0") for (x of "") y => 1')).toBe('\xa3(a\x8a\xd1\x02\xff\0)\xa7(x\xc6"")y\xa21');
  expect(pretokenise(`"${"x".repeat(258)}"`).slice(0, 4)).toBe("\xd2\x02\x01x");
  expect(pretokenise('"\\u00b0", "a" == 1', ["words"])).toBe('"\\u00b0","a"\x8a1');
  expect(pretokenise('"\\u00b0"')).toBe('"\\u00b0"');
});

test("no two tokens join when the spaces go", () => {
  const run = (code) => new Function(`var exports; ${code}\nreturn exports`)();
  expect(run(pretokenise(SAMPLE, []))).toEqual(run(SAMPLE));
});

test("the driver comes out smaller by a twentieth at least", () => {
  expect(pretokenise(universalModule()).length).toBeLessThan(universalModule().length * 0.95);
});

test("a board that knows no form gets plain text", async () => {
  expect(await storedForms(await Workbench.create("node"))).toEqual([]);
});

describe.skipIf(missing.interpreter)("on the real interpreter", () => {
  test("the forms are those of its version, and code means the same in them", async () => {
    const bench = await Workbench.create("espruino");
    const { board } = bench.served;
    const forms = await storedForms(bench);
    const hasStrings = parseInt(board.evaluate("process.version").slice(2)) >= 21;
    expect(forms).toEqual(hasStrings ? ["words", "strings"] : ["words"]);
    board.store("plain", SAMPLE);
    board.store("compact", pretokenise(SAMPLE, forms));
    await bench.withLink((link) => link.addModule("inRam", pretokenise(SAMPLE, forms)));
    const expected = board.evaluate('require("plain")');
    expect(expected.slice(-3)).toEqual([0, 256, 2]);
    expect([board.evaluate('require("compact")'), board.evaluate('require("inRam")')]).toEqual([expected, expected]);
  });

  test.each([
    ["the universal driver in flash", false],
    ["a fitted one in RAM", true],
  ])("%s shows, scans and refuses as it should", async (_, toRam) => {
    const module = toRam ? await fitted(PLAIN) : universalModule();
    const bench = await Workbench.create("espruino");
    const { board, panel } = bench.served;
    const [key] = panel.keyNames;
    const options = JSON.stringify({ ...(!toRam && PLAIN), ...BOARD_FILE.pins });
    const code = `var keys = [], p = require("TM16xx").connect(${options}); p.on("press", (key) => keys.push(key));`;
    await bench.upload({ module, app: { ...(await program("")).app, code } }, toRam);
    const shown = ['print("Ab-°")', "number(-1.25, { decimals: 2 })", "time(9, 5)"].map((call) => {
      board.run(`p.${call}`);
      return bench.text;
    });
    panel.press(key);
    board.wait(200);
    expect([shown, board.evaluate("keys"), board.wires.breaches]).toEqual([["Ab-°", "-1.25", " 9:05"], [key], []]);
    expect(() => board.run("p.icon('nope')")).toThrow(/TM16xx: .*nope/);
  });
});
