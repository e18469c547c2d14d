// Tells an error that the simulator is to blame for from one of the app's.
import { FIRMWARE_LIBRARIES } from "../build/syntax/builtins.js";

/** The emulated watch has some of these, but nothing behind them. */
const ONE_BOARD = ["Bluetooth", "ESP32", "ESP8266", "Jolt", "Microbit", "NRF", "Pixl", "Puck", "Telnet"];
const ONLY_REAL = /^(Graphics|Loopback[AB]|Terminal|Uint24Array|Waveform|dump|edit|(peek|poke)\d+|trace)$/;
const ONLY_REAL_MODULES = ["Flash", "heatshrink"];
const TRY_REAL = "The Node runtime has only what appliances need, so try the real interpreter, with --espruino";

export function explainLack(message: string): string {
  const [, global] = /^ReferenceError: "?(\w+)"? is not defined$/.exec(message) ?? [];
  const [, module] = /Module "?(.+?)"? not found/.exec(message) ?? [];
  if (ONE_BOARD.includes(global))
    return `${message}. The simulated board has no ${global}, so put its use under if (global.${global})`;
  if (ONLY_REAL.test(global) || /^TypeError: E\.\w+ is not a function$/.test(message)) return `${message}. ${TRY_REAL}`;
  if (ONLY_REAL_MODULES.includes(module)) return `${module} is a module of the firmware's. ${TRY_REAL}`;
  if (FIRMWARE_LIBRARIES.includes(module))
    return `The simulated board lacks the firmware's module ${module}. Give it a mock, as with --module ${module}=FILE`;
  return message;
}
