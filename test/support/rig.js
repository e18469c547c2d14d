// The device suite's bench: the module on a board, wired to chip models.
import { crc32 } from "node:zlib";
import { describe, expect, onTestFinished } from "vitest";
import { buildFitted } from "../../dist/build/module/fitted.js";
import { PORTS } from "../../dist/common/ports.js";
import { isTwoWire } from "../../dist/common/wiring.js";
import { universalModule } from "../../dist/files/shipped.js";
import { createBoard } from "../../dist/sim/boards/create.js";
import { hex } from "../../dist/sim/chips/chip.js";
import { VirtualPanel } from "../../dist/sim/virtual-panel.js";
import { missing } from "./tools.js";
import { unbundled } from "./unbundled.js";

export const UNIVERSAL = universalModule();
export const PINS = { stb: 25, clk: 26, dio: 27 };
const EVENTS = ["press", "release", "click", "double", "hold", "repeat", "lost", "found", "scrolled"];

const fittedModules = new Map();

export function fitted(wiring) {
  const key = JSON.stringify(wiring);
  if (!fittedModules.has(key))
    fittedModules.set(
      key,
      buildFitted(wiring).then((built) => built.code),
    );
  return fittedModules.get(key);
}

export function onEachRuntime(define) {
  for (const runtime of ["node", "espruino"])
    describe.skipIf(runtime === "espruino" && missing.interpreter)(runtime, () => define(runtime));
}

/** Defines the same tests for each runtime and each build. Only Node can run the source unbundled. */
export function onEachTarget(define) {
  onEachRuntime((runtime) => {
    for (const build of ["universal", "fitted", ...(runtime === "node" ? ["source"] : [])])
      describe(build, () => define({ runtime, build }));
  });
}

/** The universal build has the ESP32's pins, the least forgiving. The others have another port's, by the test's name. */
function portFor(build = "universal") {
  const others = PORTS.filter((port) => port !== "esp32");
  return build === "universal" ? "esp32" : others[crc32(expect.getState().currentTestName) % others.length];
}

export class Rig {
  /** `{ event, name, ms }` for each that the panel `p` emitted. */
  events = [];
  frames = [];
  uncaught = [];

  /** Runs `before`, and loads the module as `M`. The test fails at its end if there was a breach or an uncaught error. */
  static async load({ runtime, build, profile = "typical", port = portFor(build), module, seed, before = "" }, wiring) {
    const rig = new Rig();
    rig.wiring = build === "fitted" ? {} : wiring;
    rig.board = await createBoard(runtime, profile, port);
    if (build === "source") rig.board.provide("TM16xx", unbundled(rig.board, isTwoWire(wiring.chip)));
    else
      rig.board.store("TM16xx", module ?? (build === "fitted" ? await fitted(wiring) : universalModule(wiring.chip)));
    rig.pins = isTwoWire(wiring.chip) ? { clk: PINS.clk, dio: PINS.dio } : PINS;
    rig.panel = new VirtualPanel(rig.board, wiring, rig.pins, seed);
    rig.chip = rig.panel.chip;
    rig.panel.on("frame", (frame) => rig.frames.push(frame));
    rig.board.on("uncaught", (error) => rig.uncaught.push(error.message));
    rig.board.on("line", (line) => {
      const [, event, name] = /^event (\w+) (.*)$/.exec(line) ?? [];
      if (event) rig.events.push({ event, name, ms: rig.ms() });
    });
    rig.run(before).run('var M = require("TM16xx")');
    onTestFinished(() => {
      rig.board.release();
      rig.expectNoFault();
    });
    return rig;
  }

  /** Also connects, as `p`. */
  static async start(target, wiring, settings) {
    const rig = await Rig.load(target, wiring);
    rig.connect(settings);
    return rig;
  }

  connect(settings, name = "p") {
    this.run(`var ${name} = M.connect(${JSON.stringify({ ...this.wiring, ...this.pins, ...settings })})`);
  }

  listen(events = EVENTS) {
    this.run(`${JSON.stringify(events)}.forEach(function (event) {
      p.on(event, function (name) { print("event " + event + " " + (name || "")); });
    })`);
    return this;
  }

  expectNoFault() {
    expect(this.board.wires.breaches.slice(0, 5)).toEqual([]);
    expect(this.uncaught).toEqual([]);
  }

  run(code) {
    this.board.run(code);
    return this;
  }

  wait(ms) {
    this.board.wait(ms);
    return this;
  }

  /** Keeps the interpreter busy, so that timers run late. */
  block(ms) {
    return this.run(`var until = getTime() + ${ms / 1000}; while (getTime() < until);`);
  }

  ms() {
    return this.board.ns() / 1e6;
  }

  view() {
    return this.panel.view();
  }

  /** With `_` for a blank digit. */
  text() {
    return this.view().text.replaceAll(" ", "_");
  }

  masks() {
    return hex(this.view().digits);
  }

  ram() {
    return hex(this.chip.ram);
  }

  /** The events since the last call, as "press a". */
  takeEvents() {
    return this.events.splice(0).map(({ event, name }) => `${event} ${name}`.trim());
  }

  /** The frames other than key scans that `action` causes, in hex. */
  sentBy(action) {
    this.frames.length = 0;
    action();
    return this.frames.filter(({ bytes }) => bytes[0] !== 0x42).map(({ bytes }) => hex(bytes));
  }
}
