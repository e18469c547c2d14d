// The driver reports only what it saw a person do.
import fc from "fast-check";
import { expect, test } from "vitest";
import { SEED } from "../support/arbitraries.js";
import { PLAIN } from "../support/panels.js";
import { onEachTarget, Rig } from "../support/rig.js";

const WITH_CHORD = { ...PLAIN, keys: { ...PLAIN.keys, ab: ["a", "b"] } };
const HOLD_MS = 600;
/** From a contact to its event, with bounce, on a board that is not blocked. */
const LATE_MS = 90;

function tap(rig, name) {
  rig.panel.press(name);
  rig.wait(80).panel.release(name);
  return rig.wait(80).takeEvents();
}

const tapped = (name) => [`press ${name}`, `release ${name}`, `click ${name}`];

/** For each key, the lengths of its rests and of its presses, and how long its contact bounces. */
const touches = fc.array(
  fc.tuple(fc.integer({ min: 100, max: 400 }), fc.constantFrom(5, 60, 120, 300, 500, 900), fc.nat(15)),
  { minLength: 3, maxLength: 5 },
);
const trouble = fc.oneof(
  fc.tuple(fc.constant("block"), fc.constantFrom(10, 170, 400, 700)),
  fc.tuple(fc.constant("unplug"), fc.constantFrom(60, 200)),
  fc.tuple(fc.constantFrom("stepClock", "setTime"), fc.constantFrom(3600, 1.8e9)),
  fc.constant(["setTime", -3600]),
);

/** Schedules one key's touches, and gives when each begins and ends. A blip does not bounce, and is no press. */
function schedule(rig, name, list) {
  let afterMs = 0;
  return list.flatMap(([restMs, downMs, bounce]) => {
    const bounceMs = downMs < 10 ? 0 : bounce;
    const from = rig.ms() + (afterMs += restMs);
    rig.panel.press(name, { afterMs, bounceMs });
    rig.panel.release(name, { afterMs: (afterMs += downMs), bounceMs });
    return downMs < 10 ? [] : { from, to: from + downMs + bounceMs };
  });
}

function suffer(rig, [what, amount]) {
  if (what === "block") rig.block(amount);
  if (what === "stepClock") rig.board.stepClock(amount);
  if (what === "setTime") rig.run(`setTime(getTime() + ${amount})`);
  if (what !== "unplug") return;
  rig.panel.unplug();
  rig.wait(amount).panel.plugIn();
}

function expectOnlyWhatWasDone(events, presses) {
  const reported = new Set();
  events.forEach(({ event, name, ms }, index) => {
    const before = events.slice(0, index);
    const last = (...kinds) => before.findLast((other) => kinds.includes(other.event));
    const press = presses[name]?.find(({ from, to }) => from <= ms && ms <= to + LATE_MS);
    const what = `${event} ${name} at ${ms} ms`;
    if (event === "press") {
      expect(press && !reported.has(press), what).toBe(true);
      expect(press.from, `${what}, of a key that was down at found`).toBeGreaterThan(
        (last("found")?.ms ?? 0) - LATE_MS,
      );
      reported.add(press);
    }
    if (event === "release" && last("lost", "found")?.event !== "lost")
      expect(
        presses[name].some(({ from, to }) => from < ms - LATE_MS && ms < to - LATE_MS),
        what,
      ).toBe(false);
    if (event === "hold") expect(ms - press?.from, what).toBeGreaterThanOrEqual(HOLD_MS);
    if (event === "repeat") expect(press, what).toBeDefined();
    if (event === "click") {
      expect(before.at(-1), what).toMatchObject({ event: "release", name });
      expect(last("lost", "found")?.event, what).not.toBe("lost");
    }
    if (event === "double") {
      const since = before.slice(
        before.findLastIndex((other, at) => other.event === "click" && other.name === name && at < index - 1),
      );
      expect(
        since.filter((other) => other.event === "press").map((other) => other.name),
        what,
      ).toEqual([name]);
    }
  });
}

onEachTarget((target) => {
  test("a key that is down at connect is listed at once, and is silent until it is pressed anew", async () => {
    const rig = await Rig.load(target, WITH_CHORD);
    rig.panel.press("a");
    rig.connect();
    expect(rig.board.evaluate("p.pressed()")).toEqual(["a"]);
    expect(rig.listen().wait(1200).takeEvents()).toEqual([]);
    expect(tap(rig, "b"), "it is no part of a chord").toEqual(tapped("b"));
    rig.panel.release("a");
    expect([rig.wait(100).takeEvents(), rig.board.evaluate("p.pressed()")]).toEqual([[], []]);
    expect(tap(rig, "a")).toEqual(tapped("a"));
  });

  test("a key that is held while the cable drops out is released, and not pressed again", async () => {
    const rig = (await Rig.start(target, PLAIN)).listen();
    rig.panel.press("a");
    expect(rig.wait(100).takeEvents()).toEqual(["press a"]);
    rig.panel.unplug();
    rig.wait(60).panel.plugIn();
    expect(rig.wait(900).board.evaluate("p.pressed()")).toEqual(["a"]);
    rig.panel.release("a");
    expect(rig.wait(100).takeEvents()).toEqual(["lost", "release a", "found"]);
  });

  test.each(["wake()", "sleep(50)"])("a key that is down at %s after a sleep with no scan is silent", async (call) => {
    const rig = (await Rig.start(target, PLAIN)).listen().run("p.sleep()");
    rig.panel.press("a");
    expect(rig.wait(50).run(`p.${call}`).board.evaluate("p.pressed()")).toEqual(["a"]);
    rig.wait(900).panel.release("a");
    expect(rig.wait(200).takeEvents()).toEqual([]);
  });

  test("whatever the contacts, the app, the cable and the clock do, every event is one that the person made", async () => {
    const rig = (await Rig.start(target, PLAIN)).listen();
    const seen = new Set();
    const troubles = fc.array(fc.tuple(fc.nat(500), trouble), { minLength: 2, maxLength: 6 });
    const property = fc.property(touches, touches, troubles, (ofA, ofD, list) => {
      const presses = { a: schedule(rig, "a", ofA), d: schedule(rig, "d", ofD) };
      const endMs =
        rig.ms() + Math.max(...[ofA, ofD].map((each) => each.reduce((sum, [rest, down]) => sum + rest + down, 0)));
      for (const [afterMs, each] of list) suffer(rig.wait(afterMs), each);
      const events = rig.wait(Math.max(endMs - rig.ms(), 0) + 400).events.splice(0);
      expectOnlyWhatWasDone(events, presses);
      for (const { event } of events) seen.add(event);
    });
    fc.assert(property, { seed: SEED, numRuns: target.runtime === "node" ? 25 : 6, endOnFailure: true });
    expect([...seen]).toEqual(expect.arrayContaining(["press", "click", "hold", "lost"]));
  });
});
