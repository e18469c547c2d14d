// The object that the app holds. Each method returns it, and it emits the events.
import type { KeyEvent, Panel, PanelEvent } from "./api.js";

export const panel = {} as Panel & { emit(event: KeyEvent | PanelEvent, name?: string): void };
