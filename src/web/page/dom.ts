// Small helpers for the page's scripts.
import type { PageRequest } from "./state.js";

export const byId = (id: string): HTMLElement => document.getElementById(id)!;

/** Strings among the children stay text. */
export function create<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]>,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

/** Wraps `show`, so that it is called only with a value that differs from the last. */
export function onChange<T>(show: (value: T) => void): (value: T) => void {
  let shown: string | undefined;
  return (value) => {
    const next = JSON.stringify(value);
    if (next !== shown) show(value);
    shown = next;
  };
}

/** The server keeps each client's keys apart by this name. */
export const CLIENT = crypto.randomUUID();

let sending: Promise<unknown> = Promise.resolve();

/** One at a time, so that a release never overtakes its press. */
export function send(request: PageRequest): void {
  sending = sending
    .then(() => fetch(`/input?client=${CLIENT}`, { method: "POST", body: JSON.stringify(request) }))
    .catch(() => {});
}
