export const NS_PER_MS = 1e6;

/** Nanoseconds for a unit of the interpreter's work: an RP2040 at 125 MHz, and an STM32F4 at 168 MHz at its best. */
export const PROFILES = { typical: 90, fastest: 20 };
export type Profile = keyof typeof PROFILES;
