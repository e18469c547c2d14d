// Each test is a timeline of contacts and the events that must follow. Anything unlisted fails.
import { expect, test } from "vitest";
import { PLAIN } from "../support/panels.js";
import { onEachTarget, Rig } from "../support/rig.js";

const CHORDS = { ...PLAIN, keys: { abc: ["a", "b", "e"], ab: ["a", "b"], ...PLAIN.keys } };
/** A start is delayed by each of these, to meet the scan, the latch and the refresh at different phases. */
const PHASES_MS = [0, 4.3, 9.1, 15.7, 22.9];
const SPEEDS = ["typical", "fastest", "slowest"].flatMap((profile) => [false, true].map((slow) => ({ profile, slow })));
const LATE_MS = { fastest: 62, typical: 62, slowest: 85 };
/** One contact may change three keys and chords, and each has its events. */
const CHORD_MS = 10;

/**
 * `inputs`: "100 +a" closes a contact at 100 ms, "-a" opens it, and a trailing "~20" bounces for 20 ms.
 * "block 500" keeps the interpreter busy. `expected`: "100 press a" must come from 100 ms on, and soon.
 */
function replay(rig, inputs, expected, phaseMs, lateMs = LATE_MS.typical) {
  const start = rig.wait(phaseMs).ms();
  const steps = inputs.map((input) => input.split(" "));
  for (const [at, action] of steps) {
    const [, sign, name, bounce] = /^([+-])(\w+)(?:~(\d+))?$/.exec(action) ?? [];
    if (sign)
      rig.panel[sign === "+" ? "press" : "release"](name, { afterMs: Number(at), bounceMs: Number(bounce ?? 0) });
  }
  for (const [at, action, ms] of steps)
    if (action === "block") rig.wait(start + Number(at) - rig.ms()).block(Number(ms));
  rig.wait(start + Math.max(...[...inputs, ...expected].map((line) => parseInt(line))) + 800 - rig.ms());

  const times = rig.events.map(({ ms }) => ms - start);
  expect(rig.takeEvents(), `phase ${phaseMs}`).toEqual(expected.map((line) => line.replace(/^\d+ /, "")));
  const slackMs = lateMs + (inputs.some((input) => input.includes("~")) ? 40 : 0);
  expected.forEach((line, index) => {
    const isTimed = /hold|repeat/.test(line);
    expect(times[index], line).toBeGreaterThanOrEqual(parseInt(line));
    expect(times[index], line).toBeLessThan(parseInt(line) + slackMs + (isTimed ? 20 : 0));
  });
}

const tapped = (name, down, up) => [`${down} press ${name}`, `${up} release ${name}`, `${up} click ${name}`];

const TIMELINES = [
  ["a tap", PLAIN, ["0 +a", "100 -a"], tapped("a", 0, 100)],
  ["a blip under 10 ms", PLAIN, ["0 +a", "9.9 -a", "100 +b", "103 -b"], []],
  ["a gap under 10 ms", PLAIN, ["0 +a", "200 -a", "209.9 +a", "400 -a"], tapped("a", 0, 400)],
  ["bouncing contacts", PLAIN, ["0 +a~20", "200 -a~20"], tapped("a", 0, 200)],
  [
    "two keys that overlap",
    PLAIN,
    ["0 +a", "100 +d", "200 -a", "300 -d"],
    ["0 press a", "100 press d", "200 release a", "200 click a", "300 release d", "300 click d"],
  ],
  [
    "a hold, which repeats and does not click",
    PLAIN,
    ["0 +a", "990 -a"],
    ["0 press a", "600 hold a", "750 repeat a", "900 repeat a", "990 release a"],
  ],
  [
    "a double click, and a third that starts anew",
    PLAIN,
    ["0 +a", "80 -a", "160 +a", "240 -a", "320 +a", "400 -a", "480 +a", "560 -a"],
    [
      ...tapped("a", 0, 80),
      ...tapped("a", 160, 240),
      "240 double a",
      ...tapped("a", 320, 400),
      ...tapped("a", 480, 560),
      "560 double a",
    ],
  ],
  ["two slow clicks", PLAIN, ["0 +a", "80 -a", "370 +a", "450 -a"], [...tapped("a", 0, 80), ...tapped("a", 370, 450)]],
  [
    "clicks of two keys",
    PLAIN,
    ["0 +a", "80 -a", "160 +b", "240 -b"],
    [...tapped("a", 0, 80), ...tapped("b", 160, 240)],
  ],
  [
    "another key between two clicks, which makes them no double",
    PLAIN,
    ["0 +a", "60 -a", "90 +b", "150 -b", "180 +a", "260 -a"],
    [...tapped("a", 0, 60), ...tapped("b", 90, 150), ...tapped("a", 180, 260)],
  ],
  [
    "a double click of a chord",
    CHORDS,
    ["0 +a", "50 +b", "130 -b", "210 +b", "290 -b", "400 -a"],
    // prettier-ignore
    ["0 press a", "50 press ab", "50 press b", "130 release ab", "130 click ab", "130 release b", "210 press ab",
      "210 press b", "290 release ab", "290 click ab", "290 double ab", "290 release b", "400 release a"],
  ],
  [
    "a chord, whose keys do not click",
    CHORDS,
    ["0 +a", "100 +b", "200 -a", "300 -b"],
    ["0 press a", "100 press ab", "100 press b", "200 release ab", "200 click ab", "200 release a", "300 release b"],
  ],
  [
    "a held chord, whose keys do not hold, not even the one left down",
    CHORDS,
    ["0 +a", "100 +b", "790 -b", "1600 -a"],
    ["0 press a", "100 press ab", "100 press b", "700 hold ab", "790 release ab", "790 release b", "1600 release a"],
  ],
  [
    "a chord inside a larger one",
    { ...CHORDS, diodes: true },
    ["0 +a", "80 +b", "160 +e", "240 -e", "320 -b", "400 -a"],
    [
      "0 press a",
      "80 press ab",
      "80 press b",
      "160 press abc",
      "160 press e",
      "240 release abc",
      "240 click abc",
      "240 release e",
      "320 release ab",
      "320 release b",
      "400 release a",
    ],
  ],
  [
    "three corners of a rectangle, which add no press",
    PLAIN,
    ["0 +a", "100 +b", "200 +c", "300 -a", "400 -b", "500 -c"],
    [
      "0 press a",
      "100 press b",
      "300 release a",
      "300 click a",
      "300 press c",
      "400 release b",
      "400 click b",
      "500 release c",
      "500 click c",
    ],
  ],
  [
    "three corners with diodes",
    { ...PLAIN, diodes: true },
    ["0 +a", "100 +b", "200 +c", "300 -a", "400 -b", "500 -c"],
    [
      "0 press a",
      "100 press b",
      "200 press c",
      "300 release a",
      "300 click a",
      "400 release b",
      "400 click b",
      "500 release c",
      "500 click c",
    ],
  ],
  [
    "a hold through late timers, with no burst",
    PLAIN,
    ["0 +a", "690 block 1000", "1940 -a"],
    ["0 press a", "600 hold a", "1690 repeat a", "1840 repeat a", "1940 release a"],
  ],
  [
    "a release while the app blocks, which is no hold",
    PLAIN,
    ["0 +a", "100 block 900", "200 -a"],
    tapped("a", 0, 1000),
  ],
  [
    "a release and a press while the app blocks, which are no hold",
    PLAIN,
    ["0 +a", "100 block 620", "110 -a", "700 +a", "830 -a"],
    tapped("a", 0, 830),
  ],
  [
    "a hold that starts again after the app has blocked",
    PLAIN,
    ["0 +a", "100 block 300", "1080 -a"],
    ["0 press a", "1000 hold a", "1080 release a"],
  ],
  ["a blip as a burst of late scans runs", PLAIN, ["0 block 500", "497 +a", "506.9 -a"], []],
];

onEachTarget((target) => {
  // The timelines take turns at the speeds, and each target starts at another.
  const turn = ["universal", "fitted", "source"].indexOf(target.build) + (target.runtime === "node" ? 2 : 0);
  test.each(TIMELINES.map((row, index) => [row[0], SPEEDS[(index + turn) % SPEEDS.length], ...row.slice(1)]))(
    "%s, with %j",
    async (_title, { profile, slow }, wiring, inputs, expected) => {
      const rig = (await Rig.start({ ...target, profile }, wiring, { slow })).listen();
      const lateMs = LATE_MS[profile] + (wiring.keys.ab ? CHORD_MS : 0);
      for (const phaseMs of PHASES_MS) replay(rig, inputs, expected, phaseMs, lateMs);
    },
  );

  test("the times can be set", async () => {
    const rig = (
      await Rig.start(target, PLAIN, { holdMs: 300, repeatMs: 200, doubleMs: 1000, pollMs: 10, debounceMs: 40 })
    ).listen();
    replay(rig, ["0 +a", "28 -a"], [], 0);
    replay(rig, ["0 +a", "620 -a"], ["40 press a", "340 hold a", "540 repeat a", "660 release a"], 0);
    replay(
      rig,
      ["0 +a", "100 -a", "700 +a", "800 -a"],
      [...tapped("a", 40, 140), ...tapped("a", 740, 840), "840 double a"],
      0,
    );
  });

  test("a press that two late scans have seen is reported, however soon it then ends", async () => {
    const rig = (await Rig.start(target, PLAIN)).listen(["press"]);
    rig.panel.press("a");
    // The first scan to see the key comes after a block, and the timer that would confirm it is late as well.
    rig.block(40);
    rig.panel.once("frame", () => rig.panel.press("b"));
    rig.wait(1).block(200).panel.release("a", { afterMs: 1 });
    rig.panel.release("b", { afterMs: 100 });
    expect(rig.wait(200).takeEvents()).toEqual(["press a", "press b"]);
  });

  test("pressed lists keys and chords, and setting the clock disturbs nothing", async () => {
    const rig = (await Rig.start(target, CHORDS)).listen(["hold"]);
    expect(rig.board.evaluate("p.pressed()")).toEqual([]);
    rig.panel.press("ab");
    expect(rig.wait(100).run("setTime(getTime() + 1e6)").wait(100).board.evaluate("p.pressed()")).toEqual([
      "ab",
      "a",
      "b",
    ]);
    expect(rig.takeEvents()).toEqual([]);
  });

  test("a panel with no keys is not scanned", async () => {
    const rig = await Rig.start(target, { chip: "CS1668", digits: 4 });
    expect(rig.wait(1500).frames.filter(({ bytes }) => bytes[0] === 0x42)).toEqual([]);
    expect(rig.run("p.close()").board.evaluate("p.pressed()")).toEqual([]);
  });

  test("a listener that throws leaves the loop sound", async () => {
    const rig = (await Rig.start(target, PLAIN)).listen();
    rig.run('p.on("press", function (name) { if (name == "a") throw Error("oops"); })');
    replay(rig, ["0 +a", "100 -a", "500 +b", "600 -b"], [...tapped("a", 0, 100), ...tapped("b", 500, 600)], 0);
    expect(rig.uncaught.splice(0)).toEqual(["Error: oops"]);
  });

  test("a listener that blocks leaves the loop sound", async () => {
    const rig = (await Rig.start(target, PLAIN)).listen();
    rig.run('p.on("press", function () { var until = getTime() + 0.2; while (getTime() < until); })');
    replay(rig, ["0 +a", "400 -a"], tapped("a", 0, 400), 0);
  });

  test("a listener may close the panel: the key is released, and nothing follows", async () => {
    const rig = (await Rig.start(target, PLAIN)).listen();
    rig.run('p.on("press", function () { p.close(); })');
    rig.panel.press("a");
    expect(rig.wait(200).takeEvents()).toEqual(["press a", "release a"]);
    rig.frames.length = 0;
    expect([rig.wait(2000).frames, rig.takeEvents(), rig.board.evaluate("p.pressed()")]).toEqual([[], [], []]);
  });
});
