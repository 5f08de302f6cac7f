/** True where the whole lab is one script: in the single file, and in a page with no origin. */
declare const __SINGLE_FILE__: boolean;

/** Each colour map, for a light and for a dark page: red, green, blue and alpha, in base 64. */
declare const __PALETTES__: Record<"signed" | "temperature" | "swirl", string[]>;
