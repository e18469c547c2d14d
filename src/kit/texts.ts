// What the kit itself shows. The build reads this too, to tell whether it fits the digits.

export const LOCKED_TEXT = "Loc";
