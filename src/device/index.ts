// One panel. `connect(options)` runs these files anew each time, so the state at the top of a file is that panel's alone.
import "./features.js";
import { plan } from "./config.js";
import { refresh } from "./control.js";
import { startTimers } from "./life.js";
import { panel } from "./panel.js";
import { openSampler } from "./sampler.js";

refresh();
if (plan.replySize) openSampler(plan.keyBits, plan.replySize);
startTimers();

export default panel;
