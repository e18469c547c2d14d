// Follows what an app changes in each panel's font, which never shows on the wires.
import { MODULE_NAME } from "../common/names.js";
import { BUILT_IN } from "./boards/board.js";
import type { VirtualPanel } from "./virtual-panel.js";

export type Glyph = [character: string, mask: number];

const MARK = "<glyph>";
const NONE: readonly Glyph[] = [];

/** Boot code that reports each `connect`, which starts with the stock font, and each call of `glyph`. */
export const GLYPH_HOOK = `(function (module) {
  var connect = module.connect;
  module.connect = function (options) {
    var panel = connect.call(module, options), glyph = panel.glyph;
    var pin = 0 + ${BUILT_IN}Pin(options.stb === undefined ? options.dio : options.stb);
    function tell(entry) { ${BUILT_IN}print("${MARK}" + ${BUILT_IN}JSON.stringify([pin, entry])); }
    tell();
    if (glyph) panel.glyph = function (character, mask) {
      glyph.call(panel, character, mask);
      tell([character, mask]);
      return panel;
    };
    return panel;
  };
})(require("${MODULE_NAME}"));`.replace(/\s+/g, " ");

export class Glyphs {
  /** By the pin that is the panel's alone. A list is replaced, and never changed. */
  private readonly lists = new Map<number, readonly Glyph[]>();

  of({ pins }: VirtualPanel): readonly Glyph[] {
    return this.lists.get(pins.stb ?? pins.dio) ?? NONE;
  }

  /** Tells whether a line of the console was the hook's. */
  takeLine(line: string): boolean {
    if (!line.startsWith(MARK)) return false;
    const [pin, glyph] = JSON.parse(line.slice(MARK.length)) as [number, Glyph | null];
    const others = (this.lists.get(pin) ?? NONE).filter(([character]) => character !== glyph?.[0]);
    this.lists.set(pin, glyph ? [...others, glyph] : NONE);
    return true;
  }
}
