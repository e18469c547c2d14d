// A board on a workbench: the link runs in this process and on a false clock, so that its waits cost nothing.
import { onTestFinished, vi } from "vitest";
import { buildProject } from "../../dist/build/project.js";
import { backupOf } from "../../dist/cli/backup.js";
import { Link } from "../../dist/link/link.js";
import { upload } from "../../dist/link/upload.js";
import { ServedBoard as SimulatedBoard } from "../../dist/sim/served/served-board.js";
import { Folder } from "../support/command.js";
import { PLAIN } from "../support/panels.js";
import { BOARD_FILE, ServedBoard } from "../support/served-board.js";

export const STORAGE = 'require("Storage")';

/** Each call that changes flash. */
const CHANGE = /\.(write|erase|compact)\(/g;

let driver;

/** A driver that can print text, with the panel and its pins built in. */
async function printingDriver() {
  const folder = new Folder({
    "panel.json": PLAIN,
    "board.json": BOARD_FILE,
    "app.js": 'require("TM16xx").connect().print("1");',
  });
  const [app, panel, board] = ["app.js", "panel.json", "board.json"].map((name) => folder.at(name));
  return (await buildProject({ app, panel, board })).module;
}

/** An app that shows `text` and then runs `more`, from its second line on. Its errors are placed by stored file. */
export async function program(text, more = "", modules = {}, requires = []) {
  return {
    module: (driver ??= await printingDriver()),
    app: {
      code: `require("TM16xx").connect().print("${text}");\n${more}`,
      modules: Object.entries(modules).map(([name, code]) => ({ name, code })),
      requires: requires.map((name) => ({ name, ifMissing: `${name} is missing` })),
      describe: ({ message, places: [place] }) => `${place?.file}:${place?.line}: ${message}`,
    },
  };
}

export class Workbench {
  /** These may change or drop what passes: whole lines on the way in, and any bytes on the way out. */
  inbound = (line) => line;
  outbound = (bytes) => bytes;
  /** Gets each piece as it is written. */
  onWrite = () => {};

  static async create(runtime, port) {
    const bench = Object.assign(new Workbench(), { boardName: port?.toUpperCase() });
    bench.served =
      runtime === "node" ? new SimulatedBoard(PLAIN, { ...BOARD_FILE, port }) : await ServedBoard.create(PLAIN, port);
    onTestFinished(() => bench.served.board.release());
    bench.changeComputer();
    return bench;
  }

  /** The next upload finds none of the copies that the last one made. */
  changeComputer() {
    this.backups = new Folder().at("backups");
  }

  /** After this many lines that change flash, the board is left with half of the next one. */
  pullCableAfter(lines) {
    this.inbound = (line) => {
      if (!(line.match(CHANGE) || line.includes("load()")) || lines-- > 0) return line;
      this.receiver.lost();
      return line.slice(0, line.length / 2);
    };
  }

  /** After this many changes to flash, nothing more is done, even in the middle of a line. */
  cutPowerAfter(changes) {
    const counted = '[(--global.fuse<0?powerCut():print("<changed>"),"$1")](';
    this.inbound = (line) =>
      line.match(CHANGE) ? line.replace(CHANGE, counted).replace("\x10", `\x10global.fuse=${changes};`) : line;
    this.outbound = (bytes) => {
      changes -= bytes.split("<changed>").length - 1;
      if (!bytes.includes("powerCut")) return bytes;
      this.receiver.lost();
      return "";
    };
  }

  mendCable() {
    this.inbound = this.outbound = (bytes) => bytes;
  }

  get text() {
    return this.served.panel.view().text;
  }

  /** The cable to the board, as a transport. */
  get cable() {
    return {
      name: "the cable",
      open: async (receiver) => {
        const connection = await this.served.open({
          ...receiver,
          data: (bytes) =>
            receiver.data(
              this.outbound(bytes).replace(/"(SIMULATED|BANGLEJS|EMSCRIPTEN)"/, (own) =>
                this.boardName ? `"${this.boardName}"` : own,
              ),
            ),
        });
        let line = "";
        this.receiver = receiver;
        return {
          close: connection.close,
          write: async (bytes) => {
            this.onWrite(bytes);
            line += bytes;
            if (!line.endsWith("\n") && bytes !== "\x03") return;
            const whole = line;
            line = "";
            await connection.write(this.inbound(whole));
          },
        };
      },
    };
  }

  async withLink(job, transport = this.cable) {
    vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout", "setInterval", "clearInterval", "performance"] });
    vi.setTimerTickMode("nextTimerAsync");
    let link;
    try {
      return await job((link = await Link.open(transport)));
    } finally {
      await link?.close();
      vi.useRealTimers();
    }
  }

  /** Gives all that the upload told. */
  async upload(source, toRam = false) {
    const told = { warnings: [], notes: [] };
    const reporter = { progress() {}, note: (text) => told.notes.push(text), warn: (text) => told.warnings.push(text) };
    const printed = await this.withLink((link) =>
      upload(link, source, reporter, toRam, (serial) => backupOf(serial, this.backups)),
    );
    return { ...told, printed: printed.filter((line) => line && !line.startsWith("Running onInit")) };
  }

  ask(expression) {
    return this.withLink((link) => link.ask(expression), this.served);
  }

  async files() {
    return (await this.ask(`${STORAGE}.list()`)).sort();
  }

  read(name) {
    return this.ask(`${STORAGE}.read("${name}")`);
  }

  async powerCycle() {
    await this.served.powerCycle();
    this.served.board.wait(100);
  }
}
