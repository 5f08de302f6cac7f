// Folds the whole site into one HTML file, which works from file:// with no network.
// Its script is also written on its own, for index.html to use where it has no origin.

import { extname } from "node:path";
import { WHOLE_SCRIPT } from "./boot.js";

/** @typedef {import("vite").Rolldown.OutputBundle} Bundle */

/** @type {Record<string, string>} */
const ICON_TYPES = { ".svg": "image/svg+xml", ".png": "image/png", ".ico": "image/x-icon" };

const REFERENCE =
  /<script\b[^>]*\bsrc="\.\/([^"]+)"[^>]*><\/script>|<link\b[^>]*\bhref="\.\/([^"]+)"[^>]*>/g;

/**
 * Removes a file from the bundle, and gives its contents.
 * @param {Bundle} bundle
 * @param {string} name
 */
function take(bundle, name) {
  const file = bundle[name];
  delete bundle[name];
  return Buffer.from(file.type === "chunk" ? file.code : file.source);
}

/**
 * @param {string} tag the tag that refers to the file
 * @param {string} name
 * @param {Buffer} bytes
 */
function inlined(tag, name, bytes) {
  const extension = extname(name);
  if (extension === ".css") return `<style>${bytes}</style>`;
  if (extension !== ".js") {
    const address = `data:${ICON_TYPES[extension]};base64,${bytes.toString("base64")}`;
    return tag.replace(`./${name}`, address);
  }
  // Either would change where the HTML parser ends the script.
  const code = String(bytes).replace(/<(?=\/script|!--)/gi, "\\x3C");
  return `<script type="module">${code}</script>`;
}

/**
 * @param {string} fileName
 * @returns {import("vite").Plugin}
 */
export function singleFile(fileName) {
  return {
    name: "single-file",
    config: () => ({
      resolve: { alias: [{ find: /\?worker$/, replacement: "?worker&inline" }] },
      build: {
        emptyOutDir: false,
        assetsInlineLimit: () => true,
        cssCodeSplit: false,
        chunkSizeWarningLimit: Number.POSITIVE_INFINITY,
        rolldownOptions: {
          // A plain script has no import.meta. Only Vite's preloading, unused here, asks for it.
          transform: { define: { "import.meta": "{}" } },
          output: { codeSplitting: false, format: "iife", strict: true },
        },
      },
    }),
    generateBundle: {
      order: "post",
      handler(_, bundle) {
        const script = Object.values(bundle).find((file) => file.type === "chunk");
        if (!script) return this.error("The page has no script.");
        // Vite's mark for what a dynamic import should preload: here, nothing.
        script.code = script.code.replaceAll("__VITE_PRELOAD__", "undefined");
        const { code } = script;
        const source = String(take(bundle, "index.html")).replace(REFERENCE, (tag, src, href) =>
          (src ?? href) in bundle ? inlined(tag, src ?? href, take(bundle, src ?? href)) : tag,
        );
        const left = Object.keys(bundle);
        if (left.length > 0)
          this.error(`These would not be inside ${fileName}: ${left.join(", ")}`);
        this.emitFile({ type: "asset", fileName, source });
        this.emitFile({ type: "asset", fileName: WHOLE_SCRIPT, source: code });
      },
    },
  };
}
