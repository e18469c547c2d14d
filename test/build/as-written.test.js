// A program that runs on Espruino as written prints the same when it is built.
import { expect, test } from "vitest";
import { build, expectProvenText, onEachInterpreter, onEveryBoard } from "./support.js";

/** These go to the board byte for byte. Each is a title, the app, what it prints, and the modules beside it. */
const UNTOUCHED = [
  ["top-level this", "this.level = 3;\nprint(level, global.level); // a comment\n", "3 3"],
  ["a template", "var none;\nprint(`a${none}b${null}${[1, 2]}${`c${1}`}`);", "aundefinedbnull1,2c1"],
  ["for…of over an object", "for (var x of { a: 1, b: 2 }) print(x);", "1|2"],
  ["a subclass of Error", 'class A extends Error { m() { return 1; } }\nprint(new A("x").m());', "1"],
  ["a subclass of Array", "class A extends Array { m() { return 2; } }\nprint(new A().m());", "2"],
  [
    "two levels of classes",
    `class A { constructor(x) { this.x = x; } get twice() { return this.x * 2; } m() { return 1; } }
     class B extends A { constructor() { super(4); } m() { return super.m() + this.twice; } }
     print(new B().m());`,
    "9",
  ],
  ["its own Math.trunc", "Math.trunc = function (x) { return x | 0; };\nprint(Math.trunc(-2.5));", "-2"],
  ["its own Map and at", "function Map() {}\nMap.prototype.at = () => 5;\nprint(new Map().at(0));", "5"],
  ["a test for a built-in", 'print(typeof Symbol == "number" ? Symbol() : "none");', "none"],
  [
    "let in a loop's body",
    "var f = [];\nfor (let i = 0; i < 2; i++) { const j = i; f.push(() => j); }\nprint(f[0]());",
    "0",
  ],
  ["a timer above its function", "setTimeout(() => late(), 1);\nprint(1);\nfunction late() { print(2); }", "1|2"],
  [
    "the syntax that 2v16 has",
    "var a = 1_0, o = { a, m() { return null ?? 0b11; }, if: [1, , 2] };\nprint(o.a, o.m(), o.if.length,);",
    "10 3 3",
  ],
  [
    "a guarded export",
    'function onInit() {}\nif (typeof module !== "undefined") module.exports = 1;\nprint(typeof global.onInit);',
    "function",
  ],
  [
    "exports = X",
    'print(new (require("Pid"))(2).gain);',
    "2",
    { Pid: "function Pid(gain) { this.gain = gain; }\nexports = Pid;" },
  ],
  [
    "module.exports and this",
    'print(require("A")(), require("B").b);',
    "1 2",
    { A: "module.exports = () => 1;", B: "this.b = 2;" },
  ],
  [
    "modules that run when first required, and once",
    'print("first");\nfunction never() { require("B"); }\nprint(require("A") === require("A"), typeof own);',
    "first|A|true undefined",
    { A: 'var own = 1;\nprint("A");', B: 'print("B");' },
  ],
  ["a module that reads the app's globals", 'var limit = 7;\nrequire("A");', "7", { A: "print(limit);" }],
];

/** The build changes these, to be safe, though they happen to run. */
const CHANGED = [
  ["a comment beyond ASCII", "print(1); // 25 °C, 开始\nprint(2);", "1|2"],
  ["a var in a branch", "function f(a) { if (a) { var b = 1; } else { var b = 2; } return b; }\nprint(f(0));", "2"],
  ["a function that a callback might call", "[].forEach(() => f());\nfunction f() { return 1; }\nprint(f());", "1"],
  ["a loop's let in a closure that runs at once", "for (let i = 0; i < 2; i++) [0].forEach(() => print(i));", "0|1"],
  ["its own E", "const E = 16;\nprint(E + 1, { E }.E);", "17 16"],
  [
    "a module's subclass",
    'print(new (require("B"))().m());',
    "2",
    { B: "class A { m() { return 1; } }\nclass B extends A { m() { return super.m() + 1; } }\nexports = B;" },
  ],
];

const rows = (list) => list.map(([title, code, printed, modules = {}]) => ({ title, code, printed, modules }));
const asWritten = ({ code, modules }) => ({
  code: Buffer.from(code).toString("latin1"),
  modules: Object.entries(modules).map(([name, code]) => ({ name, code })),
});
const built = ({ code, modules }) =>
  build({
    "app.js": code,
    ...Object.fromEntries(Object.entries(modules).map(([name, text]) => [`modules/${name}.js`, text])),
  });

test.each(rows(UNTOUCHED))("$title is left as it is", async (program) => {
  const { code, modules, warnings } = await built(program);
  expect([code, warnings]).toEqual([program.code, []]);
  expect(Object.fromEntries(modules.map(({ name, code }) => [name, code]))).toEqual(program.modules);
});

test.each(rows(CHANGED))("the text of $title", async (program) => expectProvenText(await built(program)));

onEachInterpreter((run) => {
  test.each(rows([...UNTOUCHED, ...CHANGED]))("$title runs as written", async (program) => {
    expect(await run(asWritten(program))).toBe(program.printed);
  });
});

onEveryBoard((run) => {
  test.each(rows([...UNTOUCHED, ...CHANGED]))("$title runs the same when built", async (program) => {
    expect(await run(await built(program))).toBe(program.printed);
  });
});
