// A step of the system time that the interpreter is not told of, as SNTP makes on an ESP32.
import { describe, expect, onTestFinished, test } from "vitest";
import { createBoard } from "../../dist/sim/boards/create.js";
import { missing } from "../support/tools.js";

const YEARS_56 = 56 * 365 * 86400;

describe.for(["node", "espruino"])("stepClock on %s", (runtime) => {
  const check = test.skipIf(runtime === "espruino" && missing.interpreter);

  async function ticking() {
    const board = await createBoard(runtime, "esp32");
    onTestFinished(() => board.release());
    board.run("var ticks = 0; setInterval(function () { ticks++; }, 100)");
    board.wait(250);
    return board;
  }

  check("makes an interval catch up after a step forward", async () => {
    const board = await ticking();
    board.stepClock(5);
    board.wait(700);
    expect(board.evaluate("ticks")).toBe(59);
  });

  check("keeps the board busy after a step of years, while a new timeout keeps its time", async () => {
    const board = await ticking();
    board.stepClock(YEARS_56);
    board.run("var isDone = false; setTimeout(function () { isDone = true; }, 1000)");
    board.wait(500);
    expect(board.evaluate(`[ticks > 100, isDone, Math.floor(getTime() / 100) * 100]`)).toEqual([true, false, YEARS_56]);
    board.wait(600);
    expect(board.evaluate("isDone")).toBe(true);
  });

  check("stalls an interval for as long as a step back", async () => {
    const board = await ticking();
    board.stepClock(-2);
    board.wait(1900);
    expect(board.evaluate("ticks")).toBe(2);
    board.wait(180);
    expect(board.evaluate("ticks")).toBe(3);
  });

  check("can fall in the middle of a call", async () => {
    const board = await ticking();
    board.stepClock(-60, 200);
    board.run("var from = getTime(), took; while ((took = getTime() - from) >= 0 && took < 1) digitalWrite(D4, 1);");
    expect(board.evaluate("Math.round(took)")).toBe(-60);
  });
});
