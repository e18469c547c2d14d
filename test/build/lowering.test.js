// What Espruino lacks or gets wrong is given its standard meaning.
import { expect, test } from "vitest";
import { build, expectProvenText, onEveryBoard } from "./support.js";

const r = String.raw;

const PROGRAMS = [
  [
    "destructuring",
    "var {a, b: [c, , d = 4], ...r} = {a: 1, b: [2, 3], x: 5};\nprint(a, c, d, JSON.stringify(r));",
    '1 2 4 {"x":5}',
  ],
  [
    "patterns in a loop and a catch",
    "for (const [k, v] of [[1, 2]]) print(k, v);\ntry { throw {m: 3}; } catch ({m}) { print(m); }",
    "1 2|3",
  ],
  [
    "spread of bytes and text",
    'var [a, ...r] = new Uint8Array([1, 9]);\nprint(a, Math.max(...r, 3), [..."ab", 1].join());',
    "1 9 a,b,1",
  ],
  [
    "spread in new",
    "class A { constructor(a, b) { this.s = a + b; } }\nprint(new A(...[1, 2]).s, new Date(...[5]).getTime());",
    "3 5",
  ],
  [
    "default and rest parameters",
    "function f(a, b = a + 1, ...r) { return a + b + r.length; }\nprint(f(1), f(1, 1, 1, 1), ((...a) => a.length)(1));",
    "3 4 1",
  ],
  [
    "arguments, or a rest parameter, inside a function that has them too",
    "function bind(f, first = 1) { return (...rest) => f(first, ...rest); }\nbind(print)(2, 3);\nfunction outer() { return arguments[0] && function () { return arguments[0]; }; }\nprint(outer(4)(5));",
    "1 2 3|5",
  ],
  [
    "the same where global is hidden",
    "(function (global = 1) { ((...rest) => print(global, rest.join()))(2, 3); })();",
    "1 2,3",
  ],
  [
    "a static method above the constructor",
    "class A { static make() { return new A(2); } constructor(n) { this.n = n; } }\nprint(A.make().n);",
    "2",
  ],
  [
    "computed keys and object spread",
    'var k = "a", o = {[k + 1]: 1, ...{b: 2}, get [k]() { return 3; }};\nprint(o.a1, o.b, o.a);',
    "1 2 3",
  ],
  [
    "new operators",
    "var o = {x: 2, f() { return this.x; }}, z;\nz ??= 2; z ||= 3; z **= 3;\nprint(o?.f(), o.b?.c, o.b?.(), z);",
    "2 undefined undefined 8",
  ],
  ["a catch with no name", "try { throw 1; } catch { print(2); }", "2"],
  ["a tagged template", "function t(s, v) { return s[0] + v + s.raw[1]; }\nprint(t`a${1}\\t`);", r`a1\t`],
  [
    "templates that Espruino misreads",
    'var u;\nprint(`${"}"}${u}`, `\\${1}`, `${/\\d/.test("1")}`);',
    "}undefined ${1} true",
  ],
  [
    "an arrow whose only this is in a template",
    "var o = { v: 1, m() { return [1].map((x) => `${this.v + x}${undefined}`)[0]; } };\nprint(o.m());",
    "2undefined",
  ],
  [
    "a class in a block",
    "for (const n of [1, 2]) { class A { m() { return n; } } print(new A().m()); }\n{ class A { m() { return 3; } } print(new A().m()); }",
    "1|2|3",
  ],
  ["arguments in an arrow", "function f() { return (() => arguments[0])(2); }\nprint(f(1));", "1"],
  [
    "a closure over a loop's let",
    "var f = [];\nfor (let i = 0; i < 2; i++) f.push(() => i);\nfor (const j of [2, 3]) f.push(() => j);\nprint(f.map((g) => g()).join());",
    "0,1,2,3",
  ],
  ["a closure above a block's let", "{ var g = () => a; let a = 1; print(g()); }", "1"],
  [
    "a function declared in a loop",
    "var f = [];\nfor (var i = 0; i < 2; i++) { let j = i; function g() { return j; } f.push(g); }\nprint(f[0](), f[1]());",
    "0 1",
  ],
  ["a const in a switch", "for (var i = 0; i < 2; i++) switch (1) { case 1: const a = i; print(a); }", "0|1"],
  [
    "calls above declarations",
    "print(f(), x)\nfunction f() { return g(); function g() { return h(); } }\nvar x = 2\nfunction h() { return 1; }",
    "1 undefined",
  ],
  ["a callback's call above a declaration", "[1].forEach((x) => show(x));\nfunction show(x) { print(x); }", "1"],
  [
    "a var below its use",
    "function f() { set(); var n; function set() { n = 1; } return n; }\nprint(f(), typeof n);",
    "1 undefined",
  ],
  [
    "fields and private names",
    `class A { list = []; static n = 3; #p = 1; static #q = 2; static { A.z = 4; } #m() { return this.#p + A.#q; } get v() { return this.#m(); } }
     class B extends A { size = this.list.length; }
     new A().list.push(1);
     print(new B().size, B.n, A.z, new B().v, new B() instanceof A);`,
    "0 3 4 3 true",
  ],
  [
    "three levels of classes",
    `class A { constructor(x) { this.x = x; } m() { return this.x; } static s() { return 1; } }
     class B extends A { constructor(x) { super(x + 1); } m() { return super.m() + 1; } }
     class C extends B { m() { return [0].map(() => super.m() + 1)[0]; } }
     print(new C(1).m(), C.s());`,
    "4 1",
  ],
  [
    "new.target",
    "function F() { if (!new.target) return new F(); this.x = 1; }\nclass A { constructor() { print(new.target === A); } }\nclass B extends A {}\nnew A(); new B(); print(F().x);",
    "true|false|1",
  ],
  ["an inherited static getter", "class A { static get K() { return 5; } }\nclass B extends A {}\nprint(B.K);", "5"],
  [
    "a subclass of Error that calls super",
    `class Hot extends Error { constructor(t) { super("at " + t); this.name = "Hot"; } code() { return 5; } }
     try { throw new Hot(99); } catch (e) { print(e.code(), e.message, e instanceof Hot, e instanceof Error, "" + e); }`,
    "5 at 99 true true Hot: at 99",
  ],
  [
    "a subclass of Array that calls super",
    "class S extends Array { constructor() { super(); } top() { return this[this.length - 1]; } }\nvar s = new S(); s.push(1, 2); print(s.top(), s.join());",
    "2 1,2",
  ],
  [
    "class members that Espruino cannot parse",
    'var n = {A: class { delete() { return 1; }; "a b"() { return 2; } }};\nclass B extends n.A {}\nprint(new B().delete(), new B()["a b"]());',
    "1 2",
  ],
  [
    "async",
    `async function f(x) {
       try { var a = await x; await Promise.reject(2); } catch (e) { print("caught", e); } finally { print("finally"); }
       for (const b of [1, 2]) a += await b;
       return Promise.resolve(a);
     }
     class A { async m() { throw await (async () => this.x + (await f(Promise.resolve(1))))(); } }
     var a = new A(); a.x = 10; a.m().catch((e) => print(e));`,
    "caught 2|finally|14",
  ],
  [
    "continue in a switch",
    'for (var i = 0; i < 2; i++) { switch (i) { case 0: switch (1) { case 1: continue; } print("no"); } print(i); }',
    "1",
  ],
  [
    "jumps past finally",
    'function f() { try { try { return print("r"), 1 } finally { print("a"); } } finally { print("b"); } }\nprint(f());\nfor (;;) try { break; } finally { print("c"); }',
    "r|a|b|1|c",
  ],
  [
    "throws around finally",
    'function f() { try { return 1; } catch (e) { print("no"); } finally { throw 2; } }\nfunction g() { try { f(); } catch (e) { throw e + 1; } finally { print("g"); } }\ntry { g(); } catch (e) { print(e); }',
    "g|3",
  ],
  [
    "line breaks that end a statement",
    "var a = 1, b = 1\nfunction f() { return\n a = 9 }\nf()\na\n++b\nprint(a, b)",
    "1 2",
  ],
  [
    "slashes",
    'var i = 4, o = {if: 6};\nif (i) /[/]/.test("/") && print(i++ / 2 / 1, o.if / 2 / 1, true / 1 / 1);',
    "2 3 1",
  ],
  [
    "names that Espruino reserves",
    "var of = 1;\n(function (undefined) { print(of, typeof undefined); })();",
    "1 undefined",
  ],
  [
    "an arrow's parameter that is named as a built-in",
    "var f = (a, load) => (trace) => a + ({ load }).load + trace, g = (D1, LED) => D1 + LED;\nprint(f(1, 2)(3), g(2, 3), typeof load$);",
    "6 5 undefined",
  ],
  [
    "a borrowed method",
    "function f() { return Array.prototype.slice.call(arguments, 1).join(); }\nprint(f(1, 2, 3));",
    "2,3",
  ],
  [
    "a RangeError",
    'try { throw new RangeError("far"); } catch (e) { print("" + e, e instanceof RangeError, e instanceof Error); }\nprint(new Error() instanceof RangeError);',
    "RangeError: far true true|false",
  ],
  ["two functions of one name", "function f() { return 1; }\nprint(f());\nfunction f() { return 2; }", "2"],
  ["a function that is a parameter too", "function g(f) { print(typeof f); function f() {} }\ng(1);", "function"],
  [
    "a jump in a finally",
    'var n = 0;\nfunction f() { try { return 1; } finally { if (n) return 2; print("x"); } }\nprint(f()); n = 1; print(f());',
    "x|1|2",
  ],
  [
    "a jump past a catch and a finally",
    'for (var i = 0; i < 2; i++) try { try { if (i) break; continue; } catch (e) { print("no"); } } finally { var last = i; }\nprint(last);',
    "1",
  ],
  ["a throw in a finally", "try { try { print(1); } finally { throw 2; } } catch (e) { print(e); }", "1|2"],
  [
    "commas after throw and case, and in an index",
    "var i = 0;\nswitch (1) { case i++, i: try { throw i++, [7, 8, 9][0, i]; } catch (e) { print(e); } }",
    "9",
  ],
  [
    "globals that are named as the lowering's own",
    "var a;\nfunction g() { [a] = [5].slice(); return ref; }\nvar ref = 7;\nfor (let q of [1]) a = () => q;\nvar q = 2;\nprint(g(), global.ref, global.q);",
    "7 7 2",
  ],
  [
    "a private method or a block's variable that is named as a built-in",
    "class A { #getTime() { return 1; } m() { return this.#getTime(); } }\nfor (let isNaN of [2]) print(new A().m(), (() => isNaN)());\nprint(global.getTime() >= 0, global.isNaN(NaN));",
    "1 2|true true",
  ],
  [
    "private names in chains, beside super, and on a stranger",
    `class A { m() { return 1; } }
     class B extends A {
       #self = this; #f = () => 2;
       #m() { return super.m(); }
       sum(o) { return o?.#self.#f() + o.#self?.#m(); }
       static owns(o) { try { o.#self; return true; } catch { return false; } }
     }
     print(new B().sum(new B()), B.owns(new B()), B.owns({}));`,
    "3 true false",
  ],
  [
    "static fields with super or no value, and a computed field",
    `var key = "k";
     class A { static n = 1; static m = 1; }
     class B extends A { static n = super.n + 1; static m; static { B.z = super.n; } [key] = 3; }
     key = "other";
     print(B.n, B.m, B.z, new B().k);`,
    "2 undefined 1 3",
  ],
  [
    "a constructor's default and rest parameters",
    "class A { constructor(a = 1, { b } = { b: 2 }, ...c) { this.s = a + b + c.length; } static k() { return 4; } }\nclass B extends class {} {}\nprint(new A().s, A.k());",
    "3 4",
  ],
  ["an optional method in brackets", "var o = { k: 1, m() { return this.k; } };\nprint((o?.m)());", "1"],
  ["a loop's var pattern, after the loop", "for (var [a, b] of [[1, 2]]);\nprint(a, b);", "1 2"],
  [
    "a const that becomes a var",
    'const c = 1;\nfor (let i of [0]) [0].map(() => i);\ntry { c = 2; } catch (e) { print("refused"); }\nprint(c);',
    "refused|1",
  ],
  [
    "await in a try with no catch, beside a class and a loop's closure",
    `async function f() {
       class K { m() { return 1; } }
       var later = [];
       try { for (const n of new Uint8Array([2, 3])) { await n; later.push(() => n); } }
       finally { print(new K().m(), later.map((g) => g()).join()); }
     }
     f();`,
    "1 2,3",
  ],
  ["a hashbang and an early return", "#!/usr/bin/env node\nprint(1);\nif (1) return;\nprint(2);", "1"],
  [
    "text beyond ASCII",
    'var 温度 = 1, o = {温度, 开始: 2};\nprint(o.温度 + o["开始"], "°".length, /°/.test("a°"), `${温度}开`, "\\u{5f00}", "a\\\nb");',
    "3 1 true 1开 开 ab",
  ],
  ["a main script that exports", "function f() {}\nmodule.exports = f;\nprint(typeof global.f);", "function"],
];

test.each(PROGRAMS)("the text of %s", async (_title, code) => expectProvenText(await build(code)));

onEveryBoard((run) => {
  test.each(PROGRAMS)("%s", async (_title, code, printed) => {
    const app = await build(code);
    expect(app.code).toMatch(/^[\n -~]*$/);
    expect(await run(app)).toBe(printed);
  });

  test.each(["", "var [lowered] = [];"])("text reaches the board as bytes, after %j", async (before) => {
    const app = await build(`${before}print("°−℃".split("").map((byte) => byte.charCodeAt(0).toString(16)).join());`);
    expect(await run(app)).toBe("b0,e2,88,92,e2,84,83");
  });

  test("static accessors work, and 2v16 takes the first value, as the warning says", async () => {
    const app = await build(`var n = 1;
      class A { static get n() { return n; } static set n(half) { n = 2 * half; } }
      print(A.n); A.n = 3; print(n);`);
    const isOldest = (await run({ code: "print(process.version)" })) === "2v16";
    expect(await run(app)).toBe(isOldest ? "1|1" : "1|6");
  });
});

test("lowering keeps the lines, and the syntax that needs none", async () => {
  const { code } = await build("const {a} = b;\n\nclass A {}\nlet f = () => `${a}`;");
  expect(code.split("\n").slice(2)).toEqual(["class A{}", "let f=()=>`${a}`;"]);
});

test("a class that needs no lowering stays one, beside a class that does", async () => {
  const { code } = await build("class A { constructor(a = 1) {} static s() {} }\nclass B { delete() {} }");
  expect(code.match(/class \w+/g)).toEqual(["class A"]);
});

test("a whole number stays an integer, and a name that eval may read keeps its spelling", async () => {
  const { code } = await build('var [a] = b;\nk = 1000;\nfunction f() { var k = 1; return eval("k"); }');
  expect(code).toContain('k=1000;\nfunction f(){var k=1;return eval("k")}');
});

test("one file's helpers do not reach the next", async () => {
  await build("print(...list);");
  expect((await build("print(a ** 2);")).code).toBe("print(Math.pow(a,2));");
});

test("a project's own settings for SWC are not read", async () => {
  const app = await build({
    "app.ts": "print(a ** 2);",
    ".swcrc": "not JSON",
    "package.json": { browserslist: "?" },
  });
  expect(app.code).toContain("Math.pow");
});
