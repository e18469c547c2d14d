// The chips' command bytes.

export const WRITE_RAM = 0x40;
export const WRITE_PWM = 0x41;
export const CONTROL = 0x80;
export const ADDRESS = 0xc0;

export const LED_ON = 8;
export const LCD_ON = 16;
export const LCD_HALF_BIAS = 8;
export const LCD_FIRST_ADDRESS = 2;
export const LCD_MODE_PER_BACKLIGHT = 16;
export const PWM_REGISTERS = 4;
