// Event, icon and key names that an app writes out and its panel lacks.
import type { AnyNode, CallExpression } from "acorn";
import { fromByteString } from "../../../common/byte-strings.js";
import { nearest, suggest } from "../../../common/suggest.js";
import type { KeyEvent, PanelEvent } from "../../../device/api.js";
import type { EditOptions, Kit, StandbyOptions } from "../../../kit/api.js";
import { calledName, isFunction, keyOf, stringOf } from "../../syntax/nodes.js";
import type { Script } from "../script.js";
import { isConnect, isKit, isPanel, receiverOf } from "./panel-calls.js";

/** A list is missing if it cannot be known. */
export interface PanelNames {
  icons?: string[];
  keys?: string[];
  digitCount?: number;
}

type Kind = "event" | "icon" | "key";
type Mention = [kind: Kind, node: AnyNode | null | undefined];

const KEY_EVENTS: string[] = ["press", "release", "click", "double", "hold", "repeat"] satisfies KeyEvent[];
const EVENTS = [...KEY_EVENTS, ...(["lost", "found", "scrolled"] satisfies PanelEvent[])];
const LISTENER_METHODS = ["on", "addListener", "prependListener", "removeListener", "removeAllListeners"];
const KIT_METHODS: string[] = ["key", "lock", "edit", "standby"] satisfies (keyof Kit)[];
const KIT_KEY_OPTIONS: string[] = ["up", "down", "ok", "wake"] satisfies (keyof EditOptions | keyof StandbyOptions)[];

/** The strings that an expression may be, or may list. */
function alternatives(script: Script, node: AnyNode | null | undefined): AnyNode[] {
  if (node?.type === "ConditionalExpression")
    return [node.consequent, node.alternate].flatMap((each) => alternatives(script, each));
  if (node?.type === "ArrayExpression") return node.elements.flatMap((each) => alternatives(script, each));
  const values = node ? script.valuesOf(node) : [];
  return values.length === 1 && stringOf(values[0]) !== undefined ? values : [];
}

/** What a listener compares its key with. A table may hold other things too, so only its near misses count. */
function keysOfListener(script: Script, listener: AnyNode | undefined, keys: string[]): AnyNode[] {
  const [parameter] = (listener && script.valuesOf(listener).find(isFunction)?.params) ?? [];
  const variable = script
    .remembered(
      keysOfListener,
      () => new Map(script.scopes.flatMap(({ variables }) => variables).map((each) => [each.identifiers[0], each])),
    )
    .get(parameter as never);
  return (parameter && variable ? variable.references : []).flatMap(({ identifier }): AnyNode[] => {
    const parent = script.parentOf(identifier as AnyNode);
    if (parent.type === "BinaryExpression" && /^[=!]=/.test(parent.operator)) return [parent.left, parent.right];
    if (parent.type === "SwitchStatement") return parent.cases.flatMap(({ test }) => test ?? []);
    if (parent.type !== "MemberExpression" || parent.property !== identifier) return [];
    const entries = script
      .valuesOf(parent.object)
      .flatMap((table) => (table.type === "ObjectExpression" ? table.properties : []));
    const unused = keys.filter((key) => !entries.some((entry) => fromByteString(keyOf(entry) ?? "") === key));
    return entries.filter((entry) => nearest(keyOf(entry) ?? "", unused));
  });
}

/** The arguments and options by which a call of the kit names keys. */
function keysGivenToKit(script: Script, method: string, [first, second]: AnyNode[]): (AnyNode | undefined)[] {
  if (method === "key") return [first];
  if (method === "lock") return second ? script.valuesOf(second) : [];
  return (first ? script.valuesOf(first) : [])
    .flatMap((options) => (options.type === "ObjectExpression" ? options.properties : []))
    .map((entry) => (entry.type === "Property" && KIT_KEY_OPTIONS.includes(keyOf(entry)!) ? entry.value : undefined));
}

function mentionsIn(script: Script, call: CallExpression, keys: string[]): Mention[] {
  const method = calledName(call) ?? "";
  const receiver = receiverOf(call);
  const [first, second] = call.arguments;
  if (KIT_METHODS.includes(method) && isKit(script, receiver))
    return keysGivenToKit(script, method, call.arguments).map((node) => ["key", node]);
  if (["includes", "indexOf"].includes(method)) {
    const lists = receiver ? script.valuesOf(receiver) : [];
    return lists.some((list) => calledName(list) === "pressed" && isPanel(script, receiverOf(list)))
      ? [["key", first]]
      : [];
  }
  if (!["icon", "blink", ...LISTENER_METHODS].includes(method) || !isPanel(script, receiver)) return [];
  if (!LISTENER_METHODS.includes(method)) return [["icon", first]];
  const compared = KEY_EVENTS.includes(stringOf(first) ?? "") ? keysOfListener(script, second, keys) : [];
  return [["event", first], ...compared.map((node): Mention => ["key", node])];
}

/** With no panel file, the names are those in the options of `connect`, if all of them are written out. */
export function namesInConnect(scripts: Script[]): PanelNames {
  const optionsOfCalls = scripts.flatMap((script) =>
    script.nodes.filter((node) => isConnect(script, node)).map((call) => call.arguments[0]),
  );
  const entriesOf = (node: AnyNode | undefined): Map<string, AnyNode> | undefined =>
    node?.type === "ObjectExpression" && node.properties.every((entry) => keyOf(entry) !== undefined)
      ? new Map(node.properties.map((entry) => [keyOf(entry)!, (entry as { value: AnyNode }).value]))
      : undefined;
  const namesOf = (option: string): string[] | undefined => {
    const lists = optionsOfCalls.map((options) => {
      const entries = entriesOf(options);
      // With no chip they describe no panel, and connect says so.
      if (!entries?.has("chip")) return undefined;
      return entries.has(option) ? entriesOf(entries.get(option)) : new Map<string, AnyNode>();
    });
    return lists.length && lists.every(Boolean) ? lists.flatMap((list) => [...list!.keys()]) : undefined;
  };
  return { icons: namesOf("icons"), keys: namesOf("keys") };
}

export function findUnknownNames(scripts: Script[], { icons, keys }: PanelNames): string[] {
  const emitted = scripts.flatMap((script) =>
    script.all("CallExpression").flatMap((call) => (calledName(call) === "emit" && stringOf(call.arguments[0])) || []),
  );
  const known: Record<Kind, string[] | undefined> = { event: [...EVENTS, ...emitted], icon: icons, key: keys };
  return scripts.flatMap((script) =>
    script
      .all("CallExpression")
      .flatMap((call) => mentionsIn(script, call, keys ?? []))
      .flatMap(([kind, mention]) =>
        (mention?.type === "Property" ? [mention] : alternatives(script, mention)).flatMap((node) => {
          const name = fromByteString(stringOf(node) ?? keyOf(node)!);
          if (known[kind]?.includes(name) ?? true) return [];
          return [
            `${script.placeOf(node)}: The panel has no ${kind} ${JSON.stringify(name)}. ${suggest(name, known[kind]!)}`,
          ];
        }),
      ),
  );
}
