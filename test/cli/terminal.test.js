// A run in the terminal: what fits on its screen, and the keyboard on a real pseudo-terminal.
import { stripVTControlCharacters } from "node:util";
import { describe, expect, test } from "vitest";
import { drawScreen } from "../../dist/cli/runner/screen.js";
import { LiveRun } from "../../dist/sim/live-run.js";
import { loadSimulation } from "../../dist/sim/load.js";
import { example, Folder, KETTLE, launch, MAIN } from "../support/command.js";
import { onEachRuntime } from "../support/rig.js";
import { missing } from "../support/tools.js";

const THIRTY_KEYS = Object.fromEntries(
  Array.from({ length: 30 }, (_, index) => [`key${index}`, [1 + (index % 3), 1 + Math.floor(index / 3)]]),
);

test("no size of terminal crops a digit or scrolls", async () => {
  const app = new Folder().write(
    "app.js",
    `var TM16xx = require("TM16xx");
    TM16xx.connect({chip: "TM1629A", stb: 18, clk: 19, dio: 21, commonAnode: true, digits: 16}).print("8888888888888888");
    TM16xx.connect({chip: "PT6961", stb: 4, clk: 19, dio: 21, keys: ${JSON.stringify(THIRTY_KEYS)}});
    for (var line = 0; line < 9; line++) console.log("line");`,
  );
  const live = new LiveRun(await loadSimulation({ app }));
  live.simulation.start();
  for (const [columns, rows, stroke, count] of [
    [140, 50, "┃", 64],
    [140, 16, "|", 64],
    [80, 24, "|", 64],
    [40, 40, "|", 64],
    [40, 8, "8", 16],
    [12, 2, "8", 16],
  ]) {
    const lines = drawScreen(live, undefined, { columns, rows });
    const digits = lines.filter((line) => line.includes(stroke) && !line.includes("key"));
    const visible = digits.map((line) => line.slice(0, columns)).join("");
    expect(lines.length).toBeLessThanOrEqual(rows);
    expect([columns, rows, visible.split(stroke).length - 1]).toEqual([columns, rows, count]);
  }
});

describe.skipIf(missing.socat)("on a pseudo-terminal", () => {
  function open(args, files) {
    const words = [process.execPath, MAIN, "run", ...args].map((word) => `"${word}"`);
    const folder = new Folder({ ...files, "go.sh": `stty cols 100 rows 40; exec ${words.join(" ")}` });
    const terminal = launch("socat", ["-", "exec:sh go.sh,pty,setsid,ctty,stderr"], {
      cwd: folder.path,
      env: { ...process.env, NO_COLOR: "" },
    });
    const screen = () => stripVTControlCharacters(terminal.out.split("\x1b[H").at(-1));
    /** Types the keys, and waits until the screen matches. */
    terminal.type = (keys, pattern) => {
      terminal.stdin.write(keys);
      return expect.poll(screen, { timeout: 60_000, interval: 20 }).toMatch(pattern);
    };
    return terminal;
  }
  const [UP, RIGHT, SHIFT_RIGHT] = ["\x1b[A", "\x1b[C", "\x1b[1;2C"];

  test("the keyboard taps and holds keys, and q quits", async () => {
    const terminal = open([example("microwave/app.js"), "--panel", "microwave"]);
    await terminal.type("", /childLock/);
    expect(terminal.out).toContain("\x1b[38;5;196m━");
    await terminal.type("s", /● heat/);
    await terminal.type("C", /● lock/);
    terminal.stdin.write("q");
    expect((await terminal.done).out).toContain("\x1b[?1049l");
  });

  test("--set at 0 ms is an input's starting value, and the run stays interactive", async () => {
    const terminal = open([...KETTLE, "--set", "lid=1@0", "--set", "temperature=0.4@0"]);
    await terminal.type("", /temperature \S+ 0\.40/);
    await terminal.type("", /lid \(─●\) 1/);
    await terminal.type("l", /lid \(○─\) 0/);
  });

  test("each of 30 keys has a shortcut, the cursor reaches what got none, and a label cannot steer the terminal", async () => {
    const terminal = open(["app.js", "--board", "b.json"], {
      "b.json": { pins: { stb: "D18", clk: "D19", dio: "D21" }, labels: { "a\x1b[2Jb": "D26" } },
      "app.js": `digitalWrite(D26, 1); digitalRead(D32); digitalRead(D33);
        var panel = require("TM16xx").connect({chip: "PT6961", stb: 18, clk: 19, dio: 21, keys: ${JSON.stringify(THIRTY_KEYS)}});
        for (let event of ["click", "hold"]) panel.on(event, (name) => console.log(event, name));`,
    });
    await terminal.type("", /● a\ufffd\[2Jb[^]*9 key29[^]*0 D32.*· D33/);
    await terminal.type("9", /click key29/);
    await terminal.type(`${UP} `, /D33 \(─●\) 1/);
    await terminal.type(`${UP.repeat(3)}\r`, /hold key28/);
  });

  test("a breach is told at the end, though the board was rebooted since", async () => {
    const terminal = open(["app.js", "--panel", "microwave", "--board", "esp32"], {
      "app.js": `console.log("boot");
        require("TM16xx").connect().on("click", () => {
          digitalWrite([D18, D19, D21], 0);
          digitalWrite([D18, D19, D21], 7);
          console.log("meddled");
        });`,
    });
    await terminal.type("", /boot\s*$/);
    await terminal.type("s", /meddled/);
    await terminal.type("4", /meddled\s+boot/);
    await terminal.type("q", /tm16xx: Breach of the chip's protocol/);
  });

  onEachRuntime((runtime) => {
    test("the kettle boils, cuts out when its lid opens, and remembers its set point", async () => {
      const terminal = open([...KETTLE, ...(runtime === "espruino" ? ["--espruino"] : [])]);
      await terminal.type("", /○ relay[^]*l lid \(○─\) 0/);
      await terminal.type("b", /● heat[^]*● relay/);
      await terminal.type("l", /○ heat[^]*○ relay[^]*lid \(─●\) 1/);
      await terminal.type("lb", /● relay/);
      await terminal.type(SHIFT_RIGHT.repeat(8), /● ready[^]*○ relay[^]*temperature \S+ 0\.80/);
      expect(terminal.out).toContain("● buzzer");

      await terminal.type("dd", /set to 90/);
      await terminal.type("4", /○ ready/);
      await terminal.type(`${"\x1b[D".repeat(5)}b`, /● relay[^]*0\.70/);
      await terminal.type(RIGHT, /● ready[^]*○ relay[^]*0\.72/);
    });
  });
});
