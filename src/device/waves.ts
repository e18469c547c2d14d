// The pieces that waves are made of. Pure.
//
// A phase is a byte with two bits for each pin: STB lowest, then CLK, then DIO. Writing each pin
// twice stretches the phase past 500 ns on the fastest boards. The top two bits go to no pin, and
// are chosen to make the phase printable, so that it costs one byte in the module.

export const ALL_HIGH = 0x3f;
const IDLE = "?";
const CLK_HIGH = "<";
const CLK_LOW = "0";

// A written bit is two phases, CLK low and then high: as text, and as one 16-bit word.
const ZERO = "@L";
const ONE = CLK_LOW + CLK_HIGH;
export const ZERO_BIT = 0x0c00;
const ONE_BIT = 0x3c30;
export const BIT_WAVES = [ZERO_BIT, ONE_BIT];

export const FRAME_START = IDLE + IDLE + CLK_HIGH;
export const FRAME_END = CLK_HIGH + CLK_HIGH + CLK_HIGH + IDLE;
/** Where the RAM's bits start in the two frames that write it: after a whole command, and an address. */
export const RAM_WAVE_OFFSET = 3 + 16 + 4 + 3 + 16;

/** The command 0x42, lowest bit first. Its one idle phase is for pins that a reboot left low. */
export const READ_REQUEST = IDLE + CLK_HIGH + ZERO + ONE + ZERO + ZERO + ZERO + ZERO + ONE + ZERO;
/** Moves the key reply on by a bit. */
export const PULSE = CLK_HIGH + CLK_LOW;
