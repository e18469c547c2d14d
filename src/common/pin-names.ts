// Every pin that a simulated board has. A pin's number is its place in the list, so the number n is Dn.

function numbered(letter: string, count: number): string[] {
  return Array.from({ length: count }, (_, index) => letter + index);
}

/** For a panel whose pins nobody has named. No app can spell these, so none can collide with them. */
export const SPARE_PINS = { stb: "(stb)", clk: "(clk)", dio: "(dio)" };
export const BUTTONS = ["BTN", "BTN2", "BTN3", "BTN4"];

export const PIN_NAMES = [
  ...numbered("D", 64),
  ...[..."ABCEFGH"].flatMap((letter) => numbered(letter, 16)),
  ...["LED1", "LED2", "LED3"],
  ...BUTTONS,
  ...Object.values(SPARE_PINS),
];

/** What a NodeMCU prints as D0, D1 and so on. */
export const NODE_MCU = Object.fromEntries([16, 5, 4, 0, 2, 14, 12, 13, 15, 3, 1].map((pin, at) => [`D${at}`, pin]));
NODE_MCU.A0 = PIN_NAMES.indexOf("A0");

/** By every name that is a global on the board. */
export const PIN_NUMBERS: ReadonlyMap<string, number> = new Map([
  ...PIN_NAMES.map((name, pin) => [name, pin] as const),
  ["LED", PIN_NAMES.indexOf("LED1")],
  ["BTN1", PIN_NAMES.indexOf("BTN")],
]);

/** The name in PIN_NAMES for anything that a person may write: 26, "d26", "NodeMCU.D1" or "BTN1". */
export function properPinName(given: unknown): string | undefined {
  const name = String(given).trim().toUpperCase().replace(/^\d+$/, "D$&");
  const [, printed] = /^NODEMCU\.(\w\d+)$/.exec(name) ?? [];
  return PIN_NAMES[(printed ? NODE_MCU[printed] : PIN_NUMBERS.get(name)) ?? -1];
}
