import { WrongCall } from "../../common/failure.js";
import { type Port, PORTS } from "../../common/ports.js";
import { type Profile, PROFILES } from "../time.js";
import type { Board } from "./board.js";

export type Runtime = "node" | "espruino";

function requireOneOf(what: string, given: unknown, known: readonly string[]): void {
  if (!known.includes(given as string))
    throw new WrongCall(`Bad ${what} ${JSON.stringify(given)}. Choose from ${known.join(", ")}.`);
}

export async function createBoard(runtime: Runtime, profile: Profile = "typical", port?: Port): Promise<Board> {
  requireOneOf("profile", profile, Object.keys(PROFILES));
  if (port !== undefined) requireOneOf("port", port, PORTS);
  if (runtime === "espruino") return (await import("./espruino-board.js")).EspruinoBoard.create(profile, port);
  return new (await import("./node-board.js")).NodeBoard(profile, port);
}
