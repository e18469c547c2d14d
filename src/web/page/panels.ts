// The panels on the page: their pictures, and the mouse, fingers and keyboard on their keys.
import { byId, send } from "./dom.js";

const keypads = byId("keypads");
/** The panel's key that each finger, and each key of the keyboard, is holding. */
const holding = new Map<number | string, number>();

/** Changes attributes in place where it can, so that a key keeps its focus and its finger. */
export function showPictures(box: HTMLElement, pictures: string[]): void {
  const drawn = pictures.map((svg) => new DOMParser().parseFromString(svg, "image/svg+xml").documentElement);
  const fresh = drawn.flatMap((root) => [root, ...root.querySelectorAll("*")]);
  const shown = [...box.querySelectorAll("*")];
  const isAlike = (node: Element, index: number): boolean =>
    node.tagName === shown[index].tagName &&
    node.attributes.length === shown[index].attributes.length &&
    node.textContent === shown[index].textContent;
  if (fresh.length !== shown.length || !fresh.every(isAlike)) return box.replaceChildren(...drawn);
  fresh.forEach((node, index) => {
    for (const { name, value } of node.attributes)
      if (shown[index].getAttribute(name) !== value) shown[index].setAttribute(name, value);
  });
}

function keyAt(target: EventTarget | null | undefined): string | undefined {
  return (target as Element | null)?.closest<SVGElement>(".key")?.dataset.key;
}

function press(holder: number | string, target: EventTarget | null | undefined): boolean {
  const key = keyAt(target);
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

keypads.addEventListener("pointerdown", (event) => {
  if (!event.button && press(event.pointerId, event.target) && event.shiftKey) holding.delete(event.pointerId);
});
for (const name of ["pointerup", "pointercancel"] as const) addEventListener(name, (event) => release(event.pointerId));
// A finger on a key holds it, however long it stays and however it trembles. Elsewhere it scrolls.
keypads.addEventListener("touchstart", (event) => keyAt(event.target) && event.preventDefault(), { passive: false });
keypads.addEventListener("contextmenu", (event) => event.preventDefault());
// A screen reader may click with no pointer.
keypads.addEventListener("click", (event) => !event.detail && press("click", event.target) && release("click"));

addEventListener("keydown", (event) => {
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  const lettered = [...keypads.querySelectorAll<SVGElement>(".key")].find(
    (key) => key.dataset.letter === event.key.toLowerCase(),
  );
  if (press(event.code, event.key === " " || event.key === "Enter" ? document.activeElement : lettered))
    event.preventDefault();
});
addEventListener("keyup", (event) => release(event.code));
addEventListener("blur", () => [...holding.keys()].forEach(release));
