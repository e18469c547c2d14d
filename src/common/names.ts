// What the module and the app are called on a board.

export const MODULE_NAME = "TM16xx";
export const APP_FILE = "TM16xx.app";
/** Espruino runs this at power-up. */
export const BOOT_FILE = ".bootcde";
