// Starts the lab, or says plainly why it cannot start.

import { styleFault, watchPolicy } from "./host/policy.ts";
import { Lab } from "./lab.ts";
import { loadWasm, missingFeature } from "./solver/load.ts";
import { messageOf, Notices } from "./state/notices.ts";
import { byId } from "./ui/kit/dom.ts";
import { connectPage } from "./ui/page.ts";
import { connectAlert } from "./ui/shell/alert.ts";
import { connectTheme } from "./ui/shell/theme.ts";

const notices = new Notices();

async function start(): Promise<void> {
  notices.set("worker", undefined);
  const missing = missingFeature();
  if (missing) {
    const advice = "Use a current Chrome, Edge, Firefox or Safari, with that feature switched on.";
    notices.set("worker", {
      text: `This browser lacks ${missing}, which the solver needs. ${advice}`,
    });
    return;
  }
  const reload = { label: "Reload", apply: () => location.reload() };
  const unstyled = styleFault();
  if (unstyled) {
    notices.set("worker", { text: unstyled, remedies: [reload] });
    return;
  }
  const wasm = await loadWasm().catch((error) => {
    const text = `The solver could not be loaded. ${messageOf(error)} Your settings are kept.`;
    notices.set("worker", { text, remedies: [{ label: "Try again", apply: start }, reload] });
  });
  if (wasm) connectPage(new Lab(wasm, notices));
}

watchPolicy();
connectTheme();
connectAlert(notices);
byId("loading").textContent = "Loading the solver…";
void start().finally(() => byId("loading").remove());
