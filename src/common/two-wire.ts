// Which chips have no STB, for the tools that choose pins and a module before any driver or model is at hand.

export const TWO_WIRE_CHIPS = ["TM1637", "TM1651", "TM1640", "TM1650", "FD650", "AiP650", "FD6551"];

export function isTwoWire(chip: unknown): boolean {
  return TWO_WIRE_CHIPS.some((name) => name.toLowerCase() === String(chip).toLowerCase());
}
