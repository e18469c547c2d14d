// Brings one script down to what Espruino runs rightly. A script that needs nothing comes back as it is.
import type { Script } from "../script.js";
import { ownArguments } from "./arguments.js";
import { dropReplacedFunctions, hoistFunctions, hoistVariables } from "./hoist.js";
import { allowReturn, continueAfterSwitch, flattenFinally } from "./jumps.js";
import { renameArrowParameters, respellNames } from "./names.js";
import {
  borrowFromValues,
  defineErrors,
  dropHashbang,
  encloseSequences,
  endStatements,
  guardSlashes,
} from "./spellings.js";
import { afterNextStage } from "./syntax.js";
import { blankTheRest, quoteKeys, writeStringsAsBytes } from "./text.js";

/** In this order: each counts on those before it having nothing left to do. */
const EDITS = [
  endStatements,
  allowReturn,
  respellNames,
  renameArrowParameters,
  quoteKeys,
  writeStringsAsBytes,
  blankTheRest,
  guardSlashes,
  encloseSequences,
  borrowFromValues,
  flattenFinally,
  continueAfterSwitch,
  dropReplacedFunctions,
  hoistFunctions,
  hoistVariables,
  ownArguments,
];
/** Far more than any real file takes. It keeps a transform that fails to remove its syntax from hanging the build. */
const MAX_STEPS = 200;

function nextStep(script: Script, isMain: boolean): Script | undefined {
  const lowered = afterNextStage(script, isMain);
  if (lowered) return lowered;
  for (const edit of EDITS) {
    const edited = script.after(edit);
    if (edited !== script) return edited;
  }
  return undefined;
}

/** Each step's output is looked at anew, so the helpers that a transform adds are lowered too. */
export function lower(script: Script, isMain: boolean): Script {
  script = script.after(dropHashbang, defineErrors);
  for (let step = 0; step < MAX_STEPS; step++) {
    const next = nextStep(script, isMain);
    if (!next) return script;
    script = next;
  }
  throw script.failure(script.program, "This file has syntax that cannot be lowered for Espruino.");
}
