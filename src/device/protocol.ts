// The command bytes that all the chips share.

export const WRITE_RAM = 0x40;
export const WRITE_BACKLIGHTS = 0x41;
export const READ_KEYS = 0x42;
export const CONTROL = 0x80;
export const ADDRESS = 0xc0;
