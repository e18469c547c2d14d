import { DATASHEETS } from "../sim/chips/datasheets.js";
import { readBoardFile } from "../files/board-file.js";
import { readPanelFile } from "../files/panel-file.js";
import { shippedNames } from "../files/shipped.js";
import { listSerialPorts } from "../link/client.js";
import { colours, say } from "./output.js";

function section(title: string, rows: string[][]): void {
  process.stdout.write(`${colours.bold(title)}\n`);
  for (const row of rows)
    say(
      `  ${row.map((cell, column) => cell.padEnd(Math.max(...rows.map((other) => other[column].length)))).join("  ")}`.trimEnd(),
    );
  if (!rows.length) say("  none found");
}

export async function list(): Promise<void> {
  section(
    "Chips",
    DATASHEETS.map(({ name, kind, aliases }) => [
      name,
      kind.toUpperCase(),
      aliases.length ? `also ${aliases.join(", ")}` : "",
    ]),
  );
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
