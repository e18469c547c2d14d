// Measures on the real interpreter, in its units of work, with the module in Storage.
import { buildFitted } from "../../dist/build/module/fitted.js";
import { readUsage } from "../../dist/build/usage/usage.js";
import { isTwoWire } from "../../dist/common/wiring.js";
import { universalModule } from "../../dist/files/shipped.js";
import { EspruinoBoard } from "../../dist/sim/boards/espruino-board.js";
import { PROFILES } from "../../dist/sim/time.js";
import { VirtualPanel } from "../../dist/sim/virtual-panel.js";
import { BUILDS } from "./builds.js";

const PASSES = 50;
/** A whole number of scans and of refreshes. */
const WINDOW_MS = 3000;
/** Long enough for a press to become a hold. */
const SETTLE_MS = 710;

/** The module for a wiring, and the options that its `connect` then needs. */
export async function moduleFor(build, wiring) {
  if (build === "universal") return { code: universalModule(wiring.chip), options: wiring };
  const app = isTwoWire(wiring.chip) ? BUILDS[build]?.replace("stb: D27, ", "") : BUILDS[build];
  return { code: (await buildFitted(wiring, app && readUsage(app))).code };
}

export class Meter {
  static async create(name, code, profile = "typical") {
    const meter = Object.assign(new Meter(), { bytes: code.length, nsPerUnit: PROFILES[profile] });
    meter.board = await EspruinoBoard.create(profile);
    meter.board.store(name, code);
    meter.blocksAtStart = meter.usage();
    return meter;
  }

  /** The last panel is `p`. */
  static async connect(build, wiring, { profile, panelCount = 1 } = {}) {
    const { code, options } = await moduleFor(build, wiring);
    const meter = await Meter.create("TM16xx", code, profile);
    for (let index = 0; index < panelCount; index++) {
      const pins = { ...(!isTwoWire(wiring.chip) && { stb: 27 + index }), clk: 25, dio: 26 };
      const given = JSON.stringify({ ...options, ...pins }).replace(/"(stb|clk|dio)":/g, "$1:D");
      meter.panel = new VirtualPanel(meter.board, wiring, pins);
      meter.connectUnits = meter.unitsOf(`global.p=require("TM16xx").connect(${given})`);
    }
    return meter;
  }

  /** Connects, gives what `read` makes of the meter, and lets the board go. */
  static async read(build, wiring, read, options) {
    const meter = await Meter.connect(build, wiring, options);
    const result = read(meter);
    meter.board.release();
    return result;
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
    const units = spent(statement) - empty;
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
    this.board.wait(SETTLE_MS);
    const [work, ns] = [this.board.work, this.board.ns()];
    this.board.wait(WINDOW_MS);
    return (100 * (this.board.work - work) * this.nsPerUnit) / (this.board.ns() - ns);
  }

  heldCpuPercent() {
    this.panel.press(this.panel.keyNames[0]);
    return this.cpuPercent();
  }
}
