/** True where the whole lab is one script: in the single file, and in a page with no origin. */
declare const __SINGLE_FILE__: boolean;
