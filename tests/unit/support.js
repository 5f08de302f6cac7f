// The page's own wasm, started under Node.

import { readFileSync } from "node:fs";
import { initSync } from "../../pkg/wasm/rayleigh_channel.js";

initSync({ module: readFileSync("pkg/wasm/rayleigh_channel_bg.wasm") });
