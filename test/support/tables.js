// Many calls on one rig, since a rig on the real interpreter is slow to start.
import { expect } from "vitest";

/** Each row is calls on the panel `p`, made after a `clear`, and what `read` then gives. */
export function expectRows(rig, rows, read = () => rig.text()) {
  const shown = rows.map(([calls]) => [calls, read(rig.run(`p.clear().${calls}`))]);
  expect.soft(shown).toEqual(rows);
}

/** The panel shows these texts, each in the middle of its step. `meanwhile` is run after each look. */
export function expectFilm(rig, stepMs, texts, meanwhile = "") {
  const start = rig.ms();
  const shown = texts.split(" ").map((_text, step) => {
    const text = rig.wait(start + (step + 0.5) * stepMs - rig.ms()).text();
    if (meanwhile) rig.run(meanwhile);
    return text;
  });
  expect(shown.join(" ")).toBe(texts);
}
