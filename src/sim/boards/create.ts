import type { Profile } from "../time.js";
import type { Board } from "./board.js";
import { EspruinoBoard } from "./espruino-board.js";
import { NodeBoard } from "./node-board.js";

export type Runtime = "node" | "espruino";

export async function createBoard(runtime: Runtime, profile: Profile): Promise<Board> {
  return runtime === "espruino" ? EspruinoBoard.create(profile) : new NodeBoard(profile);
}
