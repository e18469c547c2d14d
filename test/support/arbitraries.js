// Random panels and calls, for fast-check.
import fc from "fast-check";
import { glass, WHOLE } from "./panels.js";

export const SEED = 1668;
const range = (first, last) => Array.from({ length: last - first + 1 }, (_, index) => first + index);
const shuffled = (list) => fc.shuffledSubarray(list, { minLength: list.length });
const pairs = (firsts, seconds) => firsts.flatMap((first) => seconds.map((second) => [first, second]));

const keys1668 = pairs([1, 2], range(1, 10));
const MODES = [
  ...["AiP1668", "CS1668", "FD668"].flatMap((chip) =>
    [0, 1, 2, 3].map((mode) => ({
      chip,
      grids: range(1, 4 + mode),
      segs: [...range(1, 10), ...range(12, 14 - mode)],
      keys: keys1668,
    })),
  ),
  { chip: "AiP1617", grids: [1, 2], segs: range(5, 12), keys: pairs([1], range(5, 10)) },
  { chip: "AiP1617", grids: [1, 2, 7], segs: range(5, 11), keys: pairs([1], range(5, 10)) },
  ...Array(3).fill({ chip: "TM1638", grids: range(1, 8), segs: range(1, 10), keys: pairs([1, 2, 3], range(1, 8)) }),
  ...Array(3).fill({
    chip: "AiP1722",
    grids: range(0, 3),
    segs: [...range(4, 7), ...range(12, 15), 20, 22, 23, ...range(28, 31)],
    keys: [],
  }),
  { chip: "TM1616", grids: range(1, 4), segs: range(1, 7), keys: [] },
  ...[0, 1, 2, 3].flatMap((mode) => [
    {
      chip: mode % 2 ? "TM1618" : "AiP1618",
      grids: range(1, 4 + mode),
      segs: [...range(1, 5), ...range(12, 14 - mode)],
      keys: pairs([2], range(1, 5)),
    },
    { chip: "TM1624", grids: range(1, 4 + mode), segs: range(1, 14 - mode), keys: [] },
  ]),
  ...[0, 1, 2].map((mode) => ({
    chip: "TM1620",
    grids: range(1, 4 + mode),
    segs: [...range(1, 8), ...range(13, 14 - mode)],
    keys: [],
  })),
  { chip: "TM1628A", grids: range(1, 7), segs: range(1, 10), keys: keys1668 },
  { chip: "TM1629A", grids: range(1, 8), segs: range(1, 16), keys: [] },
  { chip: "TM1630", grids: range(1, 4), segs: [...range(2, 8), 14], keys: pairs([2], range(2, 8)) },
  { chip: "TM1630", grids: range(1, 5), segs: range(2, 8), keys: pairs([2], range(2, 8)) },
  ...[0, 1].flatMap((mode) => [
    { chip: "FD620", grids: range(1, 4 + mode), segs: range(1, 8 - mode), keys: pairs([1], range(1, 7)) },
    { chip: "PT6961", grids: range(1, 6 + mode), segs: range(1, 12 - mode), keys: pairs([1, 2, 3], range(1, 10)) },
  ]),
];

function digitsOf({ chip, style, grids, segs, lamps, count, size }) {
  const commonAnode = style === "anode" && grids.length >= 7;
  // A 1618 with six or seven grids has too few SEG lines for a digit on each.
  if (style === "lamps" || chip === "AiP1722" || (!commonAnode && segs.length < 7)) {
    const digits = range(0, Math.min(count, Math.floor(lamps.length / size)) - 1).map((index) =>
      lamps.slice(index * size, (index + 1) * size),
    );
    return { options: { digits }, used: digits.flat() };
  }
  const digits = (commonAnode ? segs : grids).slice(0, count);
  const segments = (commonAnode ? grids : segs).slice(0, size);
  return {
    options: { digits, segments, commonAnode },
    used: commonAnode ? pairs(segments, digits) : pairs(digits, segments),
  };
}

export const wirings = fc
  .constantFrom(...MODES)
  .chain((mode) =>
    fc.record({
      chip: fc.constant(mode.chip),
      style: fc.constantFrom("cathode", "anode", "lamps"),
      grids: shuffled(mode.grids),
      segs: shuffled(mode.segs),
      lamps: shuffled(pairs(mode.grids, mode.segs)),
      count: fc.integer({ min: 1, max: 16 }),
      size: fc.constantFrom(7, 8),
      iconNames: fc.subarray(["colon", "bell", "sun"]),
      keys: fc.shuffledSubarray(mode.keys, { maxLength: Math.min(mode.keys.length, 5) }),
      upsideDown: fc.boolean(),
    }),
  )
  .map((choices) => {
    const { options, used } = digitsOf(choices);
    const free = choices.lamps.filter((lamp) => !used.some((other) => String(other) === String(lamp)));
    const icons = choices.iconNames
      .map((name) => [name, free.splice(0, name === "sun" ? 2 : 1)])
      .filter(([, lamps]) => lamps.length);
    const keys = choices.keys.map((key, index) => [`k${index}`, key]);
    return {
      chip: choices.chip,
      ...options,
      upsideDown: choices.upsideDown,
      icons: Object.fromEntries(icons),
      keys: Object.fromEntries(keys),
    };
  });

export const texts = fc.string({
  unit: fc.oneof(
    fc.constantFrom(..."..,:° 8"),
    fc.integer({ min: 0, max: 255 }).map((code) => String.fromCharCode(code)),
  ),
  maxLength: 14,
});

const wiredLamps = fc.oneof(
  { weight: 4, arbitrary: fc.constantFrom(WHOLE, WHOLE, "abcdefg") },
  fc.constantFrom("bc", "bcp", "g", "bcg", "abcdeg", ""),
  fc.subarray([...WHOLE], { minLength: 5 }),
);

/** Digits with lamps missing: as appliances have them, and at random. */
export const glasses = fc
  .array(wiredLamps, { minLength: 1, maxLength: 8, size: "max" })
  .map((digits) => glass(...digits));

/** Halves, and their nearest neighbours in 12 digits, are where binary arithmetic goes wrong. */
const values = fc.oneof(
  {
    weight: 12,
    arbitrary: fc
      .tuple(
        fc.constantFrom("", "-"),
        fc.oneof(fc.nat(20), fc.nat(2000), fc.nat(999999)),
        fc.constantFrom("", "5", "499999", "500001", "9995", "333333"),
        fc.integer({ min: -6, max: 2 }),
      )
      .map(([sign, whole, fraction, exponent]) => Number(`${sign}${whole}.${fraction}e${exponent}`)),
  },
  fc.constantFrom(null, undefined, NaN, Infinity, -Infinity, 1e21, -1e-20),
);

const optional = (options) => fc.record(options, { requiredKeys: [], noNullPrototype: true });

function fields(count) {
  const runs = pairs(range(0, count - 1), range(1, count)).filter(([at, width]) => at + width <= count);
  return fc.oneof(
    fc.constant({}),
    fc.nat(count - 1).map((at) => ({ at })),
    fc.constantFrom(...runs).map(([at, width]) => ({ at, width })),
  );
}

const inField = (count, options) =>
  fc.tuple(fields(count), optional(options)).map((parts) => Object.assign({}, ...parts));
const callOf = (name, ...args) => fc.tuple(fc.constant(name), ...args);

/** A call is a method's name and its arguments, on a panel of `count` digits. */
export function numberCalls(count) {
  const format = inField(count, { decimals: fc.nat(count), zeros: fc.boolean() });
  return fc.oneof(callOf("number", values), callOf("number", values, fc.nat(3)), {
    weight: 3,
    arbitrary: callOf("number", values, format),
  });
}

function timeCalls(count, partCount) {
  const format = optional({ at: fc.nat(count - 2 * partCount), zeros: fc.boolean(), colon: fc.boolean() });
  return callOf("time", ...Array(partCount).fill(fc.oneof(fc.nat(23), fc.nat(99))), format);
}

export function displayCalls(count, icons) {
  const readings = fc.string({ unit: fc.constantFrom(..."0125..,:°"), maxLength: count + 2 });
  const format = inField(count, { align: fc.constantFrom("left", "right", "right") });
  return fc.oneof(
    callOf("print", texts),
    { weight: 4, arbitrary: callOf("print", fc.oneof(texts, readings, readings), format) },
    { weight: 2, arbitrary: numberCalls(count) },
    ...[2, 3].filter((partCount) => 2 * partCount <= count).map((partCount) => timeCalls(count, partCount)),
    ...icons.map((name) => callOf("icon", fc.constant(name), fc.boolean())),
    callOf("raw", fc.nat(count - 1), fc.nat(255)),
    fc.oneof(callOf("clear"), callOf("power", fc.constantFrom(true, true, false)), callOf("brightness", fc.nat(7))),
  );
}
