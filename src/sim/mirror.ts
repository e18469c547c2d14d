// Finds what `print` would light on a panel, by asking the real driver on a scratch board.
import { stringLiteral } from "../common/byte-strings.js";
import { MODULE_NAME } from "../common/names.js";
import { PIN_NAMES } from "../common/pin-names.js";
import type { PinNames } from "../common/wiring.js";
import { universalModule } from "../files/shipped.js";
import { NodeBoard } from "./boards/node-board.js";
import type { Glyph } from "./glyphs.js";
import { Simulation } from "./simulation.js";
import type { View, VirtualPanel } from "./virtual-panel.js";

const literal = (value: unknown): string => `JSON.parse(${stringLiteral(JSON.stringify(value ?? null))})`;

export class Mirror {
  private readonly scratch: Simulation;

  constructor(
    readonly panel: VirtualPanel,
    /** The app's own changes to the font. */
    readonly glyphs: readonly Glyph[],
  ) {
    const pins = Object.entries(panel.pins).map(([role, pin]) => [role, PIN_NAMES[pin]]);
    this.scratch = new Simulation(new NodeBoard("typical"), {
      module: universalModule(panel.wiring.chip),
      app: `var panel = require("${MODULE_NAME}").connect(${literal(panel.wiring)});
        ${glyphs.map(([bytes, mask]) => `panel.glyph(${stringLiteral(bytes)}, ${mask});`).join("")}`,
      describe: ({ message }) => message,
      pins: Object.fromEntries(pins) as PinNames,
    });
    this.scratch.start();
    const problem = this.scratch.problem();
    if (problem) throw new Error(problem);
  }

  /** Text lights the digits and the colon, and no other icon. */
  matches(text: string | number): boolean {
    this.scratch.board.run(`panel.clear().print(${typeof text === "number" ? text : literal(text)})`);
    // A two-wire frame ends only once its line has risen.
    this.scratch.wait(1);
    const look = ({ digits, icons }: View): string => String([digits, icons.includes("colon")]);
    return look(this.scratch.panels[0].view()) === look(this.panel.view());
  }
}
