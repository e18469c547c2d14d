// Command bytes, and the layout of a panel's picture.

export const WRITE_RAM = 0x40;
export const WRITE_PWM = 0x41;
export const READ_KEYS = 0x42;
export const CONTROL = 0x80;
export const ADDRESS = 0xc0;

export const LED_ON = 8;
export const LCD_ON = 16;
export const LCD_HALF_BIAS = 8;
export const LCD_FIRST_ADDRESS = 2;
export const LCD_MODE_PER_BACKLIGHT = 16;

// A picture has a slot that is never lit, eight slots for each digit, and one for each icon.
export const UNLIT_SLOT = 0;
export const FIRST_DIGIT_SLOT = 1;
export const SLOTS_PER_DIGIT = 8;
