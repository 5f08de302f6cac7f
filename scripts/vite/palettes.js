// The fields' colour maps, worked out at build time, so that the page need not load d3's.
// Teal is positive and brown negative. Temperature runs from blue to red, and swirl is orange.

import { lab, rgb } from "d3-color";
import { interpolateBrBG, interpolatePuOr, interpolateRdBu } from "d3-scale-chromatic";

const LEVELS = 255;
const MIDDLE = (LEVELS - 1) / 2;

/** The darkest ends of the map are left out, so that arrows show on top of it. */
const REACH = 0.35;

/** Below 1, weak values get more of the map than a projector would otherwise wash out. */
const BOOST = 0.7;

const NEUTRAL_BAND = 0.08;

/** @param {number} share */
const boosted = (share) => 0.5 + REACH * Math.sign(share) * Math.abs(share) ** BOOST;

/**
 * @param {(share: number) => string} map from −1 to 1
 * @param {boolean} isDark
 */
function palette(map, isDark) {
  const bytes = Array.from({ length: LEVELS }, (_, level) => {
    const share = level / MIDDLE - 1;
    const colour = lab(map(share));
    // On a dark page zero is dark too, and strength brightens.
    if (isDark) colour.l = 12 + 1.1 * (96 - colour.l);
    // The map's middle is a greenish grey, but zero should have no hue at all.
    const hue = Math.min(1, Math.abs(share) / NEUTRAL_BAND);
    [colour.a, colour.b] = [hue * colour.a, hue * colour.b];
    if (!isDark) colour.l += (1 - hue) * 4;
    const { r, g, b } = rgb(colour).clamp();
    return [r, g, b, 255];
  });
  return Buffer.from(Uint8Array.from(bytes.flat())).toString("base64");
}

/** @param {(share: number) => string} map */
const lightAndDark = (map) => [false, true].map((isDark) => palette(map, isDark));

export const PALETTES = {
  signed: lightAndDark((share) => interpolateBrBG(boosted(share))),
  temperature: lightAndDark((share) => interpolateRdBu(0.5 - 1.05 * REACH * share)),
  swirl: lightAndDark((share) => interpolatePuOr(boosted(0.85 * share))),
};
