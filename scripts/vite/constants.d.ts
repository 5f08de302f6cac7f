/** True in dist/rayleigh-channel.html, the whole lab in one file. */
declare const __SINGLE_FILE__: boolean;
