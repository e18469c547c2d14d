// Which parts of the kit an app needs. The kit sees the result as `uses`.
import type { Argument } from "../../device/plan/uses.js";
import type { Kit } from "../../kit/api.js";
import type { uses } from "../../kit/fitting.js";
import { LOCKED_TEXT } from "../../kit/texts.js";
import type { Usage } from "../usage/usage.js";

function entriesOf({ type, value }: Argument): object | undefined {
  return type === "object" ? (value as object) : undefined;
}

/** Where options are not written out in the call, one is kept if the app `mentions` its name anywhere. */
export function findKitUses(usage: Usage, mentions: (word: string) => boolean, digitCount = 0): typeof uses {
  const argumentsOf = (method: keyof Kit, position: number): Argument[] =>
    (usage.calls.get(method) ?? []).map((args) => args[position] ?? {});
  const gives = (option: string, list: (object | undefined)[]): boolean =>
    list.some((entries) => (entries ? option in entries : mentions(option)));

  const [edit, lock, standby] = (["edit", "lock", "standby"] as const).map((method) => usage.calls.has(method));
  const actions = argumentsOf("key", 1).map(entriesOf);
  const attachments = usage.connectCalls.map(({ options }) => options);
  const texts = [...argumentsOf("say", 0).map(({ value }) => value), ...(lock ? [LOCKED_TEXT] : [])];
  const double = gives("double", actions);
  const holdMs = gives("holdMs", actions);
  const tone = gives("tone", attachments);
  return {
    keys: actions.length > 0 || edit || lock || standby,
    // Actions that are not written out may be a function, which is a click.
    clicks: double || edit || actions.some((entries) => !entries || "click" in entries),
    double,
    holds: holdMs || gives("hold", actions),
    holdMs,
    steps: edit || gives("step", actions),
    messages: texts.length > 0,
    scrolling: texts.some((text) => typeof text !== "string" || text.length > digitCount || /[^ -~°]/.test(text)),
    edit,
    numbers: argumentsOf("edit", 0).some((each) => !("show" in (entriesOf(each) ?? {}))),
    lock,
    standby,
    buzzer: tone || gives("buzzer", attachments),
    tone,
  };
}
