// Has index.html start with www/boot.js, which chooses between the modules and the one plain script.

import { readFileSync } from "node:fs";

/** The whole lab, worker and wasm included. The single file's build writes it. */
export const WHOLE_SCRIPT = "assets/whole-lab.js";

const MODULE_TAG = /<script type="module"[^>]*\bsrc="([^"]+)"[^>]*><\/script>/;

/** @returns {import("vite").Plugin} */
export function boot() {
  return {
    name: "boot",
    apply: "build",
    generateBundle: {
      order: "post",
      handler(_, bundle) {
        const page = bundle["index.html"];
        if (page?.type !== "asset") return;
        const source = readFileSync(new URL("../../www/boot.js", import.meta.url));
        const name = this.getFileName(this.emitFile({ type: "asset", name: "boot.js", source }));
        page.source = String(page.source)
          .replace(MODULE_TAG, (_tag, main) => {
            // The query keeps a cache from pairing this page with an earlier build's script.
            const whole = `./${WHOLE_SCRIPT}?${main.replace(/^.*\/|\.js$/g, "")}`;
            return `<script defer src="./${name}" data-main="${main}" data-whole="${whole}"></script>`;
          })
          // A page with no origin would be refused its own style sheet.
          .replaceAll(" crossorigin ", " ");
      },
    },
  };
}
