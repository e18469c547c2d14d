import { expect, test } from "vitest";
import { build, expectProvenText, onEveryBoard } from "./support.js";

const LONG_NAME = "ANameThatIsFarTooLongForStorage";

const PROJECTS = [
  [
    "a file runs when it is required",
    { "app.js": 'print("first"); require("./local");', "local.js": 'print("second");' },
    "first|second",
  ],
  [
    "JSON, a folder and TypeScript are required",
    {
      "app.js":
        'print(require("./a.json").name, require("./lib").n, require("./c").c, require("./c.js") === require("./c.ts"));',
      "a.json": { name: "开" },
      "lib/index.js": 'exports.n = require("../a").name.length;',
      "c.ts": "export const c: number = 2;",
    },
    "开 3 2 true",
  ],
  [
    "imports are live and run in order",
    {
      "app.js":
        'import { n, add } from "./a.js";\nimport b, { two } from "./b.cjs";\nimport * as all from "./a.js";\nimport data from "./d.json";\nadd();\nexport function onInit() {}\nprint(n, all.n, b.two, two, data.x, typeof global.onInit);',
      "a.js": 'print("a");\nexport let n = 0;\nexport function add() { n++; }',
      "b.cjs": 'print("b");\nexports.two = 2;',
      "d.json": { x: 3 },
    },
    "a|b|1 1 2 2 3 function",
  ],
  [
    "a file that is both imported and required runs once",
    {
      "app.js":
        'import { list } from "./shared.js";\nlist.push(1);\nprint(require("./b.js").size());\nimport("./shared.js").then((all) => print(all.list.length));',
      "shared.js": 'print("once");\nexport const list = [];',
      "b.js": 'import { list } from "./shared.js";\nexport const size = () => list.length;',
    },
    "once|1|1",
  ],
  [
    "files may import each other",
    {
      "app.js": 'import { f } from "./a.js";\nexport function g() { return 1; }\nprint(f());',
      "a.js": 'import { g } from "./app.js";\nexport const f = () => g() + 1;',
    },
    "2",
  ],
  [
    "files may require each other",
    {
      "app.js": 'print(require("./a.js").sum());',
      "a.js": 'exports.one = 1;\nvar b = require("./b.js");\nexports.sum = () => b.two + b.late();\nexports.three = 3;',
      "b.js": 'var a = require("./a.js");\nmodule.exports = { two: a.one + 1, late: () => a.three };',
    },
    "5",
  ],
  [
    "a package loses what is not imported, even what Espruino lacks",
    {
      "app.js": 'import { clamp } from "tools";\nimport old from "old";\nprint(clamp(9), old(), require("@s/umd").v);',
      "node_modules/tools/package.json": { exports: { import: "./esm.js", require: "./none.js" } },
      "node_modules/tools/esm.js":
        "export const clamp = (x) => Math.min(x, 5);\nexport function* unused() { yield new Map(); }",
      "node_modules/old/package.json": { main: "lib/old" },
      "node_modules/old/lib/old.js":
        'Object.defineProperty(exports, "__esModule", { value: true });\nexports.default = () => 6;',
      "node_modules/@s/umd/index.js":
        '(function (root, make) { typeof module == "object" ? (module.exports = make()) : (root.umd = make()); })(this, function () { return { v: 7 }; });',
    },
    "5 6 7",
  ],
  [
    "modules/ is searched from any file, and wins over a package",
    {
      "app.js": `import Pid from "Pid";\nprint(Pid(), require("./lib/a.js"), require("${LONG_NAME}"));`,
      "lib/a.js": 'exports = require("Small");',
      "modules/Pid.js": 'exports = () => "own";',
      "modules/Small.min.js": 'exports="small"',
      [`modules/${LONG_NAME}.js`]: 'exports = "long";',
      "node_modules/Pid/index.js": 'module.exports = () => "npm";',
    },
    "own small long",
  ],
  [
    "a class extends one of another file",
    {
      "app.js": 'class B extends require("./a") { m() { return super.m() + 1; } }\nprint(new B(2).m());',
      "a.js": "exports = class { constructor(x) { this.x = x; } m() { return this.x; } };",
    },
    "3",
  ],
  [
    "private names and a RangeError cross files",
    {
      "app.js": `class B extends require("./a") { #n = 2; own() { return this.#n; } }
        try { new B().fail(); } catch (e) { print(new B().own(), e.message, e instanceof RangeError); }`,
      "a.js": 'exports = class { #n = 1; fail() { throw new RangeError("" + this.#n); } };',
    },
    "2 1 true",
  ],
  [
    "TypeScript, with its name in capitals",
    {
      "APP.TS": `import type { Panel } from "TM16xx";
        import { Shape } from "./types.js";
        import legacy = require("./legacy");
        enum Mode { Off, On }
        const enum Level { High = 7 }
        namespace Limits { export const top = 9; }
        abstract class Base { kept?: number; constructor(protected gain: number) { this.kept = 4; } }
        class Pid extends Base { kept?: number; declare other: Shape; read = <T,>(x: T) => this.gain; }
        print(Mode[Mode.On], Level.High, Limits.top, new Pid(2).read(0), new Pid(2).kept!, legacy satisfies number);`,
      "types.ts": "export interface Shape {}",
      "legacy.ts": "export = 5;",
    },
    "On 7 9 2 4 5",
  ],
  [
    "TypeScript's fields see its parameter properties, and a namespace may export a variable",
    {
      "app.ts": `class A { next = this.n + 1; constructor(private n: number) {} }
        class B extends A { last = this.next + this.step; constructor(readonly step: number) { super(1); } }
        namespace Count { export let n = 1; export function add() { n++; } }
        Count.add();
        print(new B(10).last, Count.n);`,
    },
    "12 2",
  ],
  [
    "TypeScript's decorators",
    {
      "app.ts": `const named = (Class: any, { kind }: any) => class extends Class { kind() { return kind; } };
        const logged = (method: any, { name }: any) => function (this: any) { print(name); return method.call(this); };
        const doubled = () => (value: number) => 2 * value;
        @named class A { @doubled n = 2; @logged read() { return this.n; } }
        print(new A().read(), (new A() as any).kind());`,
    },
    "read|4 class",
  ],
  [
    "the firmware's own module is imported in each way",
    {
      "app.js": `import storage, { read } from "Storage";
        import * as all from "Storage";
        print(typeof storage.read, typeof all.read, read("none"));`,
    },
    "function function undefined",
  ],
];

const THROWS = "var o = {};\n\nfunction fail() {\n  o.nothing();\n}\n";
const ERRORS = [
  ["the main script", { "app.js": `${THROWS}fail();` }, "app.js:4"],
  [
    "a module",
    { "app.js": '\nrequire("Pid").fail();', "modules/Pid.js": `${THROWS}exports.fail = fail;` },
    "modules/Pid.js:4",
  ],
  ["a module as it loads", { "app.js": '\nrequire("./a");', "a.js": `${THROWS}fail();` }, "a.js:4"],
  [
    "an imported file",
    { "app.ts": 'import { fail } from "./a";\nfail();', "a.ts": `type T = 1;\n${THROWS}export { fail };` },
    "a.ts:5",
  ],
  [
    "a function that was moved up",
    { "app.js": "var o = {};\nfail(...[]);\n\nfunction fail() {\n  o.nothing();\n}" },
    "app.js:5",
  ],
  ["a field", { "app.js": "var o = {};\nclass A {\n  x = o.nothing();\n  m() {}\n}\nnew A();" }, "app.js:3"],
  [
    "a loop that became a function",
    { "app.js": "var o = {};\nfor (let i of [1]) {\n  [].map(() => i);\n  o.nothing();\n}" },
    "app.js:4",
  ],
  [
    "code below a function that was moved up",
    { "app.js": "var o = f();\no.nothing();\nfunction f() {\n\n  return {};\n}" },
    "app.js:2",
  ],
];

test.each(PROJECTS)("the text where %s", async (_title, files) => expectProvenText(await build(files)));

onEveryBoard((run) => {
  test.each(PROJECTS)("%s", async (_title, files, printed) => {
    expect(await run(await build(files))).toBe(printed);
  });

  test.each(ERRORS)("an error in %s has its file and line", async (_title, files, place) => {
    expect(await run(await build(files))).toMatch(new RegExp(`Uncaught ${place}: .*nothing`));
  });

  test("a missing module has its line, and a place to put it", async () => {
    expect(await run(await build('\n\n\nrequire("Nope");'))).toMatch(
      /^Uncaught app\.js:4: .*Nope.*save it as modules.Nope\.js$/,
    );
  });

  test("a mock wins over modules/ and over the firmware", async () => {
    const files = {
      "app.js": 'print(require("DHT22").t, require("Storage").t, require("./a").t);',
      "a.js": 'exports = require("DHT22");',
      "modules/DHT22.js": 'exports.t = "real";',
      "fake.ts": 'export const t: string = "fake";',
      "storage.js": 'exports.t = "none";',
    };
    expect(await run(await build(files, { mocks: { DHT22: "fake.ts", Storage: "storage.js" } }))).toBe(
      "fake none fake",
    );
  });
});

test("only a module of modules/ keeps its name", async () => {
  const { modules } = await build({
    "app.js": `require("./Pid.js"); require("Pid"); require("./modules/Pid.js"); require("pkg"); require("${LONG_NAME}"); require("TM16xx");`,
    "Pid.js": "",
    "modules/Pid.js": "",
    "modules/Unused.js": "",
    "modules/TM16xx.js": "",
    [`modules/${LONG_NAME}.js`]: "",
    "node_modules/pkg/index.js": "",
  });
  expect(modules.map(({ name }) => name)).toEqual(["TM16xx.1", "Pid", "TM16xx.2", "TM16xx.3"]);
});

test("what only the board can have is listed with its place", async () => {
  const { requires } = await build({
    "app.js":
      'require("Pid");\ntry { require("Optional"); } catch (e) {}\nModules.addCached("Made", "");\nrequire("Made");\nrequire("http");',
    "modules/Pid.js": '\nexports.f = () => require("Nope");',
    "node_modules/http/index.js": "",
  });
  expect(requires).toEqual([
    expect.objectContaining({ name: "http", place: "app.js:5" }),
    {
      name: "Nope",
      place: "modules/Pid.js:2",
      ifMissing:
        "modules/Pid.js:2: The board lacks the module Nope. Nothing is downloaded: save it as modules/Nope.js.",
    },
  ]);
});

test.each([
  [{ DHT22: "gone.js" }, /^The mock for DHT22 is missing\. Cannot read gone\.js: there is no such file\.$/],
  [{ TM16xx: "app.js" }, /TM16xx is the driver/],
])("the mocks %j are refused", async (mocks, message) => {
  await expect(build("", { mocks })).rejects.toThrow(message);
});
