import { WrongCall } from "../common/failure.js";
import { suggest } from "../common/suggest.js";
import { panelPins, readBoardFile } from "../files/board-file.js";
import { refuseToOverwrite } from "../files/text.js";
import { mapPanel } from "../mapper/map-panel.js";
import { CHIP_NAMES, findDatasheet, properChipName } from "../sim/chips/datasheets.js";
import { atSimulatedPanel, atTerminal } from "./map-owner.js";
import { say } from "./output.js";
import { choosePort, type PortOptions } from "./port.js";

interface MapOptions extends PortOptions {
  chip: string;
  board: string;
  out: string;
}

export async function map(options: MapOptions): Promise<void> {
  const { out } = options;
  const chip = properChipName(options.chip);
  if (!chip) throw new WrongCall(`Unknown chip ${JSON.stringify(options.chip)}. ${suggest(options.chip, CHIP_NAMES)}`);
  const board = readBoardFile(options.board);
  const pins = panelPins(board, chip);
  refuseToOverwrite(out, [board.path]);
  const { transport, served } = await choosePort(options, board);
  if (served && served.panel.chip.datasheet !== findDatasheet(chip))
    throw new WrongCall(`${options.port} has no ${chip}. Give --chip ${properChipName(served.panel.wiring.chip)}.`);

  await mapPanel({ chip, pins, transport, out }, served ? atSimulatedPanel(served) : atTerminal);
  say(`Wrote ${out}.${served ? "" : " The board's flash is as it was; reset it to start its own program again."}`);
}
