// The browser's side: shows each state that the server sends, and reports keys and buttons.
import type { PageRequest, PageState } from "./state.js";

const byId = (id: string): HTMLElement => document.getElementById(id)!;
const panels = byId("panels");
let sending: Promise<unknown> = Promise.resolve();

/** One at a time, so that a release never overtakes its press. */
function send(request: PageRequest): void {
  sending = sending.then(() => fetch("/input", { method: "POST", body: JSON.stringify(request) })).catch(() => {});
}

function withText(tag: string, text: string): HTMLElement {
  return Object.assign(document.createElement(tag), { textContent: text });
}

/** Changes attributes in place where it can, so that a key keeps its focus and its finger. */
function showPanels(pictures: string[]): void {
  const drawn = pictures.map((svg) => new DOMParser().parseFromString(svg, "image/svg+xml").documentElement);
  const fresh = drawn.flatMap((root) => [root, ...root.querySelectorAll("*")]);
  const shown = [...panels.querySelectorAll("*")];
  if (
    fresh.length !== shown.length ||
    fresh.some((node, index) => node.tagName !== shown[index].tagName || node.textContent !== shown[index].textContent)
  ) {
    return panels.replaceChildren(...drawn);
  }
  fresh.forEach((node, index) => {
    for (const { name, value } of node.attributes)
      if (shown[index].getAttribute(name) !== value) shown[index].setAttribute(name, value);
  });
}

function keepingAtEnd(box: HTMLElement, change: () => void): void {
  const wasAtEnd = box.scrollHeight - box.scrollTop - box.clientHeight < 30;
  change();
  if (wasAtEnd) box.scrollTop = box.scrollHeight;
}

const shownParts = new Map<string, string>();

function ifChanged<T>(name: string, value: T, show: (value: T) => void): void {
  if (shownParts.get(name) === JSON.stringify(value)) return;
  shownParts.set(name, JSON.stringify(value));
  show(value);
}

function showProblems(problems: string[]): void {
  ifChanged("problems", problems, () =>
    byId("problems").replaceChildren(...problems.map((problem) => withText("li", problem))),
  );
}

function showTraffic(traffic: PageState["traffic"]): void {
  byId("traffic").replaceChildren(
    ...traffic.map(({ seconds, meaning, bytes }) => {
      const row = document.createElement("tr");
      row.append(...[seconds, meaning, bytes].map((text) => withText("td", text)));
      return row;
    }),
  );
}

function show(state: PageState): void {
  ifChanged("panels", state.panels, showPanels);
  ifChanged(
    "cable",
    state.isPlugged,
    (isPlugged) => (byId("cable").textContent = isPlugged ? "Pull the cable" : "Plug it back in"),
  );
  ifChanged("console", state.console, (lines) =>
    keepingAtEnd(byId("console"), () => (byId("console").textContent = lines.join("\n"))),
  );
  showProblems(state.problems);
  if (!(byId("pause") as HTMLInputElement).checked)
    keepingAtEnd(byId("traffic").closest("div")!, () => showTraffic(state.traffic));
}

/** The panel's key that each finger, and each key of the keyboard, is holding. */
const holding = new Map<number | string, number>();

function press(holder: number | string, element: Element | null | undefined): boolean {
  const key = (element as SVGElement | null)?.dataset?.key;
  if (key === undefined) return false;
  if (!holding.has(holder)) send({ action: "press", key: Number(key) });
  holding.set(holder, Number(key));
  return true;
}

function release(holder: number | string): void {
  const key = holding.get(holder);
  holding.delete(holder);
  if (key !== undefined && ![...holding.values()].includes(key)) send({ action: "release", key });
}

panels.addEventListener("pointerdown", (event) => {
  if (!event.button && press(event.pointerId, (event.target as Element).closest(".key")) && event.shiftKey)
    holding.delete(event.pointerId);
});
// A long touch is a hold, and no call for a menu.
panels.addEventListener("contextmenu", (event) => event.preventDefault());
for (const name of ["pointerup", "pointercancel"] as const) addEventListener(name, (event) => release(event.pointerId));

addEventListener("keydown", (event) => {
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  const lettered = [...panels.querySelectorAll<SVGElement>(".key")].find(
    (key) => key.dataset.letter === event.key.toLowerCase(),
  );
  if (press(event.code, event.key === " " || event.key === "Enter" ? document.activeElement : lettered))
    event.preventDefault();
});
addEventListener("keyup", (event) => release(event.code));
addEventListener("blur", () => [...holding.keys()].forEach(release));

for (const button of document.querySelectorAll<HTMLElement>("[data-action]")) {
  button.addEventListener("click", () => send({ action: button.dataset.action } as PageRequest));
}

const states = new EventSource("/state");
states.addEventListener("message", (event) => show(JSON.parse(event.data as string) as PageState));
states.addEventListener("error", () =>
  showProblems(["tm16xx has stopped. Run the command again, and this page will go on."]),
);
