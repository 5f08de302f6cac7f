// Fetches the wasm and starts the page's own copy, which reads cases but never solves them.

import init from "../../pkg/wasm/rayleigh_channel.js";
import wasmUrl from "../../pkg/wasm/rayleigh_channel_bg.wasm?url";

/** A module whose one function returns a SIMD vector. */
const SIMD_PROBE = "AGFzbQEAAAABBQFgAAF7AwIBAAoIAQYAQQD9Dws=";

/** What this browser lacks, if anything. */
export function missingFeature(): string | undefined {
  if (typeof WebAssembly !== "object") return "WebAssembly";
  const probe = Uint8Array.from(atob(SIMD_PROBE), (letter) => letter.charCodeAt(0));
  if (!WebAssembly.validate(probe)) return "WebAssembly SIMD";
  if (typeof Worker !== "function") return "web workers";
  return undefined;
}

/** Gives the bytes, for the workers. Going through bytes makes the server's MIME type irrelevant. */
export async function loadWasm(): Promise<ArrayBuffer> {
  const response = await fetch(wasmUrl);
  if (!response.ok) throw new Error(`the server answered ${response.status}`);
  const bytes = await response.arrayBuffer();
  await init({ module_or_path: bytes });
  return bytes;
}
