// A panel's owner, who reads the questions of `tm16xx map`, looks at the lamps and presses keys.
import { setTimeout as sleep } from "node:timers/promises";
import { stripVTControlCharacters } from "node:util";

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

  /** `meddle` may give another answer than the true one, or a promise that never settles. */
  constructor(served, meddle = (_question, answer) => answer) {
    this.panel = served.panel;
    this.meddle = meddle;
    this.keysLeft = [...this.panel.layout.keys.keys()];
  }

  /** Answers until the command ends. */
  attend(command) {
    let text = "";
    let isAnswering = false;
    command.stdout.on("data", async (more) => {
      text += stripVTControlCharacters(more);
      // A question that has been answered is shown again with a tick.
      if (isAnswering && text.includes("✔")) [text, isAnswering] = [text.slice(text.lastIndexOf("✔")), false];
      const [, question] = /^\? (.*[?:)]) *$/m.exec(text.split("\n").at(-1)) ?? [];
      if (isAnswering || !question) return;
      [text, isAnswering] = ["", true];
      this.questions.push(question);
      command.stdin.write(`${await this.meddle(question, await this.answer(question))}\n`);
    });
    return command.done;
  }

  async answer(question) {
    const { panel } = this;
    const { text, icons } = panel.view();
    if (question.includes("How many")) return panel.layout.digits.length;
    if (question.includes("What is lit")) return whatIsLit(panel);
    if (question.includes("Does it show")) {
      const [, wanted = ""] = /show (\d+)/.exec(question) ?? [];
      return text.replace(/[.:]/g, "") === wanted && icons.length === panel.layout.icons.size ? "y" : "n";
    }
    const name = question.includes("key on the panel") && this.keysLeft.shift();
    if (!name) return "";
    panel.press(name);
    panel.release(name, { afterMs: 100 });
    while (panel.isDown(name)) await sleep(10);
    return name;
  }
}
