// What a panel should show, worked out the plain way.
import { createFont } from "../../dist/device/font.js";

const FONT = createFont();

export class PictureModel {
  icons = new Set();
  on = true;
  brightness = 3;

  constructor(layout) {
    this.layout = layout;
    this.masks = layout.digits.map(() => 0);
  }

  print(text, { at = 0, width = this.masks.length - at } = {}) {
    const hasColonIcon = this.layout.icons.has("colon");
    const cells = [];
    for (const character of text.replaceAll("\xc2\xb0", "\xb0")) {
      if (character === ":" && hasColonIcon) continue;
      if (!".,:".includes(character)) cells.push(FONT[character.charCodeAt(0)] ?? 0);
      else if (cells.at(-1) < 0x80) cells[cells.length - 1] |= 0x80;
      else cells.push(0x80);
    }
    for (let index = 0; index < width; index++) this.masks[at + index] = cells[index] ?? 0;
    if (hasColonIcon && (text.includes(":") || width === this.masks.length)) this.icon("colon", text.includes(":"));
  }

  raw(index, mask) {
    this.masks[index] = mask;
  }

  icon(name, on) {
    if (on) this.icons.add(name);
    else this.icons.delete(name);
  }

  clear() {
    this.masks.fill(0);
    this.icons.clear();
  }

  power(on) {
    this.on = on;
  }

  view() {
    const wired = (index) =>
      this.layout.digits[index].reduce((mask, lamp, bit) => (lamp ? mask | (1 << bit) : mask), 0);
    return {
      digits: this.masks.map((mask, index) => (this.on ? mask & wired(index) : 0)),
      icons: [...this.layout.icons.keys()].filter((name) => this.on && this.icons.has(name)),
      on: this.on,
      brightness: this.brightness,
    };
  }
}
