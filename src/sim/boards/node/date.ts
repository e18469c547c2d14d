// A `Date` that keeps the board's time and the board's zone, whatever the PC's are.
import type { Realm } from "./realm.js";

type Method = (this: Date, ...args: number[]) => number;

const MS_PER_HOUR = 3_600_000;
const FIELDS = ["FullYear", "Month", "Date", "Day", "Hours", "Minutes", "Seconds", "Milliseconds"];

export function boardDate(realm: Realm, nowMs: () => number): { Date: unknown; setTimeZone(hours: number): void } {
  let zoneMs = 0;
  const shifted = (date: Date): Date => new Date(date.getTime() + zoneMs);

  function parse(text: string): number {
    const hasZone = /(Z|GMT|UTC|:\d\d[+-]\d\d:?\d\d)/.test(text);
    return hasZone ? Date.parse(text) : Date.parse(text + (/\dT\d/.test(text) ? "Z" : " GMT")) - zoneMs;
  }

  class BoardDate extends realm.classes.Date {
    static override now = nowMs;
    static override parse = parse;

    constructor(...parts: (number | string)[]) {
      const [first = nowMs()] = parts;
      if (parts.length > 1) super(Date.UTC(...(parts as [number, number])) - zoneMs);
      else super(typeof first === "string" ? parse(first) : first);
    }

    override getTimezoneOffset(): number {
      return 0 - zoneMs / 60_000;
    }

    override toString(): string {
      const [weekday, day, month, year, time] = shifted(this).toUTCString().split(/,? /);
      const zone = new Date(Math.abs(zoneMs)).toISOString().slice(11, 16).replace(":", "");
      return `${weekday} ${month} ${Number(day)} ${year} ${time} GMT${zoneMs < 0 ? "-" : "+"}${zone}`;
    }
  }

  const inUtc = Date.prototype as unknown as Record<string, Method | undefined>;
  for (const field of FIELDS) {
    const [get, set] = [inUtc[`getUTC${field}`]!, inUtc[`setUTC${field}`]];
    const methods: Record<string, Method> = {
      [`get${field}`]() {
        return get.call(shifted(this));
      },
    };
    if (set)
      methods[`set${field}`] = function (...args) {
        return this.setTime(set.apply(shifted(this), args) - zoneMs);
      };
    realm.define(methods, BoardDate.prototype);
  }

  return {
    // On Espruino `Date()` is a date too.
    Date: new Proxy(BoardDate, { apply: (_class, _this, parts: number[]) => new BoardDate(...parts) }),
    setTimeZone: (hours) => void (zoneMs = hours * MS_PER_HOUR),
  };
}
