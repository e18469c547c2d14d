import { expect, test } from "vitest";
import { findObstacles } from "../../dist/build/syntax/portability.js";

test.each([
  ["a: for (;;) break a;", "a label"],
  ["function f(a = 1) {}", "a default value"],
  ["var {a} = exports;", "destructuring"],
  ["exports(...exports);", "spread"],
  ["exports = {[exports]: 1};", "a computed key"],
  ["exports?.a;", "?."],
  ["2 ** 3;", "**"],
  ["for (let i = 0; ; ) exports(() => i);", "let"],
  ["Math.trunc(1);", "Math.trunc"],
  ["new Map();", "Map"],
  ["f(); function f() {}", "f used"],
  ["function f() { g(); } f(); function g() {}", "declared below"],
  ["function f() { a = 1; var a; }", "a used"],
  ["function f(b) { if (b) { var a = 1; } return a; }", "a used"],
])("%s is an obstacle", (code, what) => {
  expect(findObstacles(code, ["exports", "Math"])[0].what).toContain(what);
});
