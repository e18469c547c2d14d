export const NS_PER_MS = 1e6;

/**
 * Nanoseconds for a unit of the interpreter's work: an STM32F4 at its best, an RP2040 with no flash waits, an nRF52,
 * and an ESP32, which runs the interpreter from flash through a small cache.
 */
export const PROFILES = { fastest: 20, typical: 125, slowest: 250, esp32: 450 };
export type Profile = keyof typeof PROFILES;
