// What the build knows in advance. The values here are those of the whole kit, as it is in dist. The build writes each
// field's value in place of its name, and the code that the value rules out is then dropped.

/**
 * What the app does with the kit.
 * @record
 */
export const uses = {
  /** It has a part that listens to the keys. */
  keys: true,
  clicks: true,
  double: true,
  holds: true,
  holdMs: true,
  steps: true,
  messages: true,
  /** A message may be too long for the digits. */
  scrolling: true,
  edit: true,
  /** An edit may come with no `show`. */
  numbers: true,
  lock: true,
  standby: true,
  buzzer: true,
  tone: true,
};

/**
 * What the panel has, since its API does not say.
 * @record
 */
export const builtIn = {
  keyNames: undefined as string[] | undefined,
  digitCount: undefined as number | undefined,
};
