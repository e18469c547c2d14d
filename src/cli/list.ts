import { allKeys, allLines, type Datasheet, DATASHEETS } from "../sim/chips/datasheets.js";
import { readBoardFile } from "../files/board-file.js";
import { readPanelFile } from "../files/panel-file.js";
import { shippedNames } from "../files/shipped.js";
import { listSerialPorts } from "../link/serial.js";
import { colours, say } from "./output.js";

function section(title: string, rows: string[][]): void {
  process.stdout.write(`${colours.bold(title)}\n`);
  for (const row of rows)
    say(
      `  ${row.map((cell, column) => cell.padEnd(Math.max(...rows.map((other) => other[column].length)))).join("  ")}`.trimEnd(),
    );
  if (!rows.length) say("  none found");
}

function chipRow(sheet: Datasheet): string[] {
  const { grids, segs } = allLines(sheet);
  return [
    sheet.name,
    sheet.kind === "lcd" ? "LCD" : "LED",
    sheet.kind === "two-wire" ? "2 wires" : "3 wires",
    `${grids.length} ${sheet.kind === "lcd" ? "COM" : "GRID"}`,
    `${segs.length} SEG`,
    `${allKeys(sheet).length || "no"} keys`,
    sheet.aliases.length ? `also ${sheet.aliases.join(", ")}` : "",
  ];
}

export async function list(): Promise<void> {
  section("Chips", DATASHEETS.map(chipRow));
  section(
    "Boards",
    shippedNames("board").map((name) => {
      const board = readBoardFile(name);
      return [
        name,
        board.name ?? "",
        Object.entries(board.pins)
          .map((pin) => pin.join(" "))
          .join(", "),
      ];
    }),
  );
  section(
    "Panels",
    shippedNames("panel").map((name) => {
      const { panel } = readPanelFile(name);
      return [name, panel.chip, panel.name ?? ""];
    }),
  );
  section(
    "Serial ports",
    (await listSerialPorts()).map(({ path, description = "" }) => [path, description]),
  );
}
