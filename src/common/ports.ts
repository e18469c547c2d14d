// The ports of the Espruino firmware, and what their pins cannot do. From targets/*/jshardware.c and boards/*.py.

export const PORTS = ["esp32", "esp8266", "stm32", "nrf52", "rp2040"] as const;
export type Port = (typeof PORTS)[number];

/** The least forgiving, so what works on it works on the others. */
export const DEFAULT_PORT: Port = "esp32";

/** The pins of a port's largest chip: the ESP32-S3, the nRF52840 and the RP2350A. */
const PINS: Record<Port, { pattern: RegExp; range: string }> = {
  esp32: { pattern: /^D([1-3]?\d|4[0-8])$/, range: "D0 to D48" },
  esp8266: { pattern: /^(D\d|D1[0-6]|A0)$/, range: "D0 to D16, and A0" },
  stm32: { pattern: /^[A-H](\d|1[0-5])$/, range: "A0 to A15, B0 to B15 and so on" },
  nrf52: { pattern: /^D([1-3]?\d|4[0-7])$/, range: "D0 to D47" },
  rp2040: { pattern: /^D[12]?\d$/, range: "D0 to D29" },
};

/** Why a pin of that name is not on the port, if it is not. An LED or a button may be on any. */
export function whyAbsent(port: Port, name: string): string | undefined {
  return PINS[port].pattern.test(name) || /^(LED|BTN)/.test(name)
    ? undefined
    : `the ${port} port has only ${PINS[port].range}`;
}

/** What a board file says about its pins. With neither, the board may be any, so each pin can do every job. */
export interface PinLimits {
  port?: Port;
  /** The chips of one port differ in these, so they are the board's. */
  inputsOnly?: readonly string[];
}

/** Why the pin can drive nothing, if it cannot. The ESP32's flash pins are not here, as they are free on the ESP32-C3. */
export function whyNoOutput({ port, inputsOnly }: PinLimits, name: string): string | undefined {
  if (inputsOnly?.includes(name)) return `${name} is an input only on this board`;
  if (port === "esp8266" && /^D([6-9]|1[01])$/.test(name)) return "D6 to D11 of the ESP8266 belong to its flash chip";
  if (port === "esp8266" && name === "A0") return "A0 of the ESP8266 is an analog input only";
  return undefined;
}

/** Why the pin has no modes but `input` and `output`, if it has none. */
export function whyNoPullUp({ port }: PinLimits, name: string): string | undefined {
  return port === "esp8266" && name === "D16" ? "D16 of the ESP8266 has no pull-up" : undefined;
}

/** All of a panel's pins must drive, and DIO must also be pulled up. */
export function whyUnfit(limits: PinLimits, role: string, name: string): string | undefined {
  return whyNoOutput(limits, name) ?? (role === "dio" ? whyNoPullUp(limits, name) : undefined);
}
