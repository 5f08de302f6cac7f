// Turns <tex>…</tex> and <tex display>…</tex> in the page into MathML, so no typesetter is shipped.

import temml from "temml";

const FORMULA = /<tex(\s+display)?\s*>(.*?)<\/tex\s*>/gs;

/** @param {string} html */
const unescapeHtml = (html) =>
  html.replaceAll("&lt;", "<").replaceAll("&gt;", ">").replaceAll("&amp;", "&");

/** @returns {import("vite").Plugin} */
export function typeset() {
  return {
    name: "typeset",
    transformIndexHtml: {
      order: "pre",
      handler: (html) =>
        html.replace(FORMULA, (_, display, tex) =>
          temml.renderToString(unescapeHtml(tex), { displayMode: !!display, throwOnError: true }),
        ),
    },
  };
}
