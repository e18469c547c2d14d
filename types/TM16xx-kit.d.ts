// Lets an app's `import { attach } from "TM16xx-kit"` find its types.

declare module "TM16xx-kit" {
  export const attach: import("../dist/kit/api.js").KitModule["attach"];
  export type Kit = import("../dist/kit/api.js").Kit;
  export type KitOptions = import("../dist/kit/api.js").KitOptions;
  export type KeyActions = import("../dist/kit/api.js").KeyActions;
  export type EditOptions = import("../dist/kit/api.js").EditOptions;
  export type Edit = import("../dist/kit/api.js").Edit;
  export type Countdown = import("../dist/kit/api.js").Countdown;
  export type StandbyOptions = import("../dist/kit/api.js").StandbyOptions;
}

declare namespace NodeJS {
  interface Require {
    (name: "TM16xx-kit"): import("../dist/kit/api.js").KitModule;
  }
}
