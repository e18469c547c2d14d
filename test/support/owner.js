// A panel's owner, who reads the questions of `tm16xx map`, looks at the lamps and presses keys.
import { stripVTControlCharacters } from "node:util";
import { expect } from "vitest";
import { panelPins } from "../../dist/files/board-file.js";
import { mapPanel } from "../../dist/mapper/map-panel.js";
import { properChipName } from "../../dist/sim/chips/datasheets.js";
import { BOARD_FILE } from "./served-board.js";

const MAX_QUESTIONS = 1000;

function whatIsLit(panel) {
  const { digits, icons } = panel.layout;
  const masks = panel.view().digits;
  const letters = masks.map((mask) => [..."abcdefgp"].filter((_, bit) => mask & (1 << bit)).join(""));
  const isSameOnAll = digits.length > 1 && letters[0] && letters.every((each) => each === letters[0]);
  const words = isSameOnAll
    ? [`*${letters[0]}`]
    : letters.map((each, index) => each && index + 1 + each.replace(/^abcdefg(p?)$/, (_, point) => (point ? "." : "")));
  return [
    ...words,
    ...[...icons].filter(([, lamps]) => lamps.some((lamp) => panel.chip.isLit(lamp))).map(([name]) => name),
  ]
    .filter(Boolean)
    .join(" ");
}

export class Owner {
  questions = [];
  /** All that was told and asked, a line each. */
  transcript = "";

  /** `served` has the panel on BOARD_FILE's pins. `meddle` may give another answer than the true one, or throw. */
  constructor(served, meddle = (_question, answer) => answer) {
    this.served = served;
    this.meddle = meddle;
    this.keysLeft = [...served.panel.layout.keys.keys()];
  }

  /** Maps the panel into the file `out`, with no breach. */
  async map(out) {
    const { served } = this;
    const chip = properChipName(served.panel.wiring.chip);
    await mapPanel({ chip, pins: panelPins(BOARD_FILE, chip), transport: served, out }, this);
    expect(served.board.wires.breaches).toEqual([]);
  }

  tell(line) {
    this.transcript += `${line}\n`;
  }

  async ask(question) {
    this.tell(question);
    this.questions.push(question);
    // An answer that is refused is asked for again, and this owner would give the same one for ever.
    if (this.questions.length > MAX_QUESTIONS) throw new Error(`The mapping does not end: ${question}`);
    return this.meddle(question, this.answer(question));
  }

  answer(question) {
    const { panel, board } = this.served;
    const { text, icons } = panel.view();
    if (question.includes("How many")) return String(panel.layout.digits.length);
    if (question.includes("What is lit")) return whatIsLit(panel);
    if (question.includes("Does it show")) {
      const [, wanted = ""] = /show (\d+)/.exec(question) ?? [];
      return text.replace(/[.:]/g, "") === wanted && icons.length === panel.layout.icons.size ? "y" : "n";
    }
    const name = question.includes("key on the panel") && this.keysLeft.shift();
    if (!name) return "";
    panel.press(name);
    panel.release(name, { afterMs: 100 });
    board.wait(120 + panel.keyLagMs);
    return name;
  }
}

/** Types `answer(question, shownBefore)` at each prompt of the real command, until it ends. */
export function attend(command, answer) {
  let text = "";
  let isAnswering = false;
  command.stdout.on("data", async (more) => {
    text += stripVTControlCharacters(more);
    // A question that has been answered is shown again with a tick.
    if (isAnswering && text.includes("✔")) [text, isAnswering] = [text.slice(text.lastIndexOf("✔")), false];
    const [, question] = /^\? (.*[?:)]) *$/m.exec(text.split("\n").at(-1)) ?? [];
    if (isAnswering || !question) return;
    const shown = text;
    [text, isAnswering] = ["", true];
    const typed = await answer(question, shown);
    if (typed === undefined) command.stdin.end();
    else command.stdin.write(`${typed}\n`);
  });
  return command.done;
}
