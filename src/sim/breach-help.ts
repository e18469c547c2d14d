// What each kind of breach means, and what to do about it. The manual's list is generated from this table.
import type { Breach, BreachName } from "./breach.js";

const SLOW_DOWN = "Give connect the option slow: true, and keep the app's own code off the panel's pins.";
const LEAVE_PINS = "Look for other code that writes to the panel's pins or sets their mode.";
const CHECK_CHIP = "Check that the app or the panel file names the panel's chip, and that only the driver sends to it.";

export const BREACH_HELP: Record<BreachName, [meaning: string, advice: string]> = {
  "clock-too-fast": ["The chip can miss so short a clock pulse.", SLOW_DOWN],
  "data-setup": ["DIO changed just before the chip read it.", SLOW_DOWN],
  "data-hold": ["DIO changed just after the chip read it.", SLOW_DOWN],
  "strobe-too-short": ["The chip can take two commands for one.", SLOW_DOWN],
  "strobe-too-early": ["The chip can lose a command's last bit.", SLOW_DOWN],
  "read-wait": ["The chip had no time to prepare its reply.", SLOW_DOWN],
  "read-too-early": ["A key bit was read before DIO had settled.", SLOW_DOWN],
  "partial-byte": ["A command ended in the middle of a byte.", LEAVE_PINS],
  "dio-fight": ["Two outputs on DIO can short each other.", LEAVE_PINS],
  "dio-floating": ["DIO was read with its pull-up off.", LEAVE_PINS],
  "two-strobes": ["Two chips took the same command.", LEAVE_PINS],
  "forbidden-command": ["The datasheet does not allow this command.", CHECK_CHIP],
  "read-past-end": ["More key bytes were read than the chip has.", CHECK_CHIP],
  "frame-too-long": ["More data was sent than the chip takes.", CHECK_CHIP],
  "stray-data": ["Data followed a command that takes none.", CHECK_CHIP],
  "write-while-reading": ["Display data came while the chip was set to read keys.", CHECK_CHIP],
  "on-before-clear": ["The display was turned on before its RAM was cleared.", CHECK_CHIP],
  "mode-changed": ["The LCD chip's backlight count changed after start-up.", "Give every connect the same backlights."],
};

export function helpFor(name: BreachName): string {
  return BREACH_HELP[name].join(" ");
}

export function describeBreach({ name, detail }: Breach): string {
  return `Breach of the chip's protocol, ${name}: ${detail}. ${helpFor(name)}`;
}
