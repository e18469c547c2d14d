// What the module and the app are called on a board.

export const MODULE_NAME = "TM16xx";
export const KIT_NAME = "TM16xx-kit";
export const APP_FILE = "TM16xx.app";
/** Espruino runs this at power-up. */
export const BOOT_FILE = ".bootcde";
/** Espruino runs this in place of the boot file, and after `reset()` too. */
export const RESET_BOOT_FILE = ".bootrst";
