// Wraps the module's `connect`, so that the simulator learns the wiring and the pins before any pin moves.
import { fromByteString } from "../common/byte-strings.js";
import { PIN_NUMBERS, SPARE_PINS } from "../common/pin-names.js";
import { type PinNames, pinRolesOf } from "../common/wiring.js";
import type { Wiring } from "../device/api.js";
import { BUILT_IN } from "./boards/board.js";
import type { PinNumbers } from "./wires.js";

export interface Call {
  options: Wiring;
  /** Those that the call gives, and that are pins. */
  pins: Partial<PinNumbers>;
}

/** A pin that the simulated board lacks is stood in for by a spare one. */
export function numberPins(names: PinNames): PinNumbers {
  const numberOf = (role: string, name: string): number =>
    PIN_NUMBERS.get(name) ?? PIN_NUMBERS.get(SPARE_PINS[role as keyof PinNames])!;
  return Object.fromEntries(Object.entries(names).map(([role, name]) => [role, numberOf(role, name)])) as never;
}

/**
 * The source of a function that takes the module and `tell`. It calls `tell` with each call's options as JSON, and
 * again with nothing once `connect` has ended. `assumed` are the pins for a call that names none. What is no pin goes
 * through for the module to refuse.
 */
export function connectWrapper(assumed?: PinNames): string {
  const pins = assumed && Object.entries(numberPins(assumed)).map(([role, pin]) => `${role}: ${BUILT_IN}Pin(${pin})`);
  return `(function (module, tell) {
    var connect = module.connect, assumed = ${pins && `{${pins}}`};
    module.connect = function (given) {
      var options = ${BUILT_IN}Object.assign({}, assumed, given);
      ["stb", "clk", "dio"].forEach(function (role) { options[role] = 0 + ${BUILT_IN}Pin(options[role]); });
      tell(${BUILT_IN}JSON.stringify(options));
      options = assumed ? ${BUILT_IN}Object.assign({}, assumed, given) : given;
      try { return connect.call(module, options); } finally { tell(); }
    };
  })`.replace(/\s+/g, " ");
}

export function readCall(json: string): Call {
  // Espruino escapes the bytes of a name, so they can be read as UTF-8 only once that is undone.
  const { stb, clk, dio, ...options } = JSON.parse(fromByteString(JSON.stringify(JSON.parse(json)))) as Wiring &
    PinNumbers;
  const pins = Object.entries({ stb, clk, dio }).filter(([, pin]) => Number.isInteger(pin));
  return { options, pins: Object.fromEntries(pins) };
}

/** The pins, if they are just those that the chip has, and all different. */
export function pinsFor(chip: string, pins: Partial<PinNumbers>): PinNumbers | undefined {
  const roles = pinRolesOf(chip);
  const isWhole = roles.every((role) => role in pins) && Object.keys(pins).length === roles.length;
  return isWhole && new Set(Object.values(pins)).size === roles.length ? (pins as PinNumbers) : undefined;
}
