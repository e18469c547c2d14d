// Measures on the real interpreter, in its units of work, with the module in Storage.
import { buildFitted } from "../../dist/build/module/fitted.js";
import { readUsage } from "../../dist/build/module/usage.js";
import { universalModule } from "../../dist/files/shipped.js";
import { EspruinoBoard } from "../../dist/sim/boards/espruino-board.js";
import { PROFILES } from "../../dist/sim/time.js";
import { VirtualPanel } from "../../dist/sim/virtual-panel.js";

const PASSES = 50;
const WINDOW_MS = 5000;
const KEYLESS = { chip: "CS1668", digits: 4, icons: { colon: [5, 1] } };

export const REFERENCE = {
  ...KEYLESS,
  keys: { start: [1, 1], stop: [2, 1], up: [1, 2], down: [2, 2], mode: [1, 3], light: [2, 3] },
};
export const SCRAMBLED = { ...REFERENCE, digits: [7, 2, 4, 1], segments: [10, 3, 8, 1, 6, 2, 9, 4] };
export const COMMON_ANODE = { ...REFERENCE, commonAnode: true, icons: { colon: [7, 10] } };

/** Each gives a module for a wiring, and the options that its `connect` then needs. */
export const BUILDS = {
  universal: (wiring) => ({ code: universalModule(), options: wiring }),
  fitted: async (wiring) => ({ code: (await buildFitted(wiring)).code }),
  printOnly: async (wiring) => ({
    code: (
      await buildFitted(
        { ...wiring, keys: {} },
        readUsage('require("TM16xx").connect({stb:D27,clk:D25,dio:D26}).print(""+x)'),
      )
    ).code,
  }),
};

export class Meter {
  static async create(name, code) {
    const meter = new Meter();
    meter.board = await EspruinoBoard.create();
    meter.board.store(name, code);
    meter.blocksAtStart = meter.usage();
    return meter;
  }

  /** The last panel is `p`. */
  static async connect(build, wiring, panelCount = 1) {
    const { code, options } = await BUILDS[build](wiring);
    const meter = Object.assign(await Meter.create("TM16xx", code), { bytes: code.length });
    for (let index = 0; index < panelCount; index++) {
      const pins = { stb: 27 + index, clk: 25, dio: 26 };
      meter.panel = new VirtualPanel(meter.board, wiring, pins);
      meter.connectUnits = meter.unitsOf(
        `var p=require("TM16xx").connect(${JSON.stringify({ ...options, ...pins }).replace(/"(stb|clk|dio)":/g, "$1:D")})`,
      );
    }
    return meter;
  }

  usage() {
    return this.board.evaluate("process.memory().usage");
  }

  blocks() {
    return this.usage() - this.blocksAtStart;
  }

  /** Typing a line is work too, so the statement is typed as a function and only the call is counted. */
  unitsOf(statement) {
    const spent = (code) => {
      this.board.run(`var measured=function(){${code}}`);
      const before = this.board.work;
      this.board.run("measured()");
      return this.board.work - before;
    };
    const empty = spent("");
    const units = spent(statement.replace(/^var /, "global.")) - empty;
    this.board.run("delete global.measured");
    return units;
  }

  /** One run of a statement, less the loop around it. `i` counts the passes, and `t` holds `values`. */
  cost(statement, values = []) {
    this.board.run(`clearInterval();var t=${JSON.stringify(values)}`);
    const looped = (body) => this.unitsOf(`for(var i=0;i<${PASSES};i++){${body}}`);
    return Math.round((looped(statement) - looped("")) / PASSES);
  }

  printCost(...texts) {
    return this.cost("p.print(t[i&1])", texts.length ? texts : ["1234", "5678"]);
  }

  cpuPercent() {
    const [work, ns] = [this.board.work, this.board.ns()];
    this.board.wait(WINDOW_MS);
    return (100 * (this.board.work - work) * PROFILES.typical) / (this.board.ns() - ns);
  }

  heldCpuPercent() {
    this.panel.press(this.panel.keyNames[0]);
    return this.cpuPercent();
  }
}
