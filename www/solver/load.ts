// Fetches the wasm and starts the page's own copy, which reads cases but never solves them.

import firstUrl from "../../pkg/wasm/first_screen.wasm?url";
import init from "../../pkg/wasm/rayleigh_channel.js";
import wholeUrl from "../../pkg/wasm/rayleigh_channel_bg.wasm?url";
import { loadPart } from "../host/parts.ts";
import { policyFault } from "../host/policy.ts";

/** A module whose one function returns a SIMD vector. */
const SIMD_PROBE = "AGFzbQEAAAABBQFgAAF7AwIBAAoIAQYAQQD9Dws=";

function decodeBase64(text: string): Uint8Array<ArrayBuffer> {
  const letters = atob(text);
  const bytes = new Uint8Array(letters.length);
  for (let n = 0; n < bytes.length; n++) bytes[n] = letters.charCodeAt(n);
  return bytes;
}

/** What this browser lacks, if anything. */
export function missingFeature(): string | undefined {
  if (typeof WebAssembly !== "object") return "WebAssembly";
  if (!WebAssembly.validate(decodeBase64(SIMD_PROBE))) return "WebAssembly SIMD";
  if (typeof Worker !== "function") return "web workers";
  return undefined;
}

async function download(url: string): Promise<ArrayBuffer> {
  const response = await fetch(url).catch(async () => {
    throw new Error((await policyFault("download")) ?? "The server could not be reached.");
  });
  if (!response.ok) throw new Error(`The server answered ${response.status}.`);
  const bytes = await response.arrayBuffer();
  if (new TextDecoder().decode(bytes.slice(0, 4)) === "\0asm") return bytes;
  throw new Error(
    "The server sent something else in its place, such as a sign-in page or an error page.",
  );
}

let whole: ArrayBuffer | undefined;

/** The wasm that has the studies, measurements and exports too. It is fetched when first needed. */
export async function wholeWasm(): Promise<ArrayBuffer> {
  // A policy could forbid fetching even the data: address that the single file has it in.
  whole ??= __SINGLE_FILE__
    ? decodeBase64(wholeUrl.split(",")[1]).buffer
    : await loadPart(() => download(wholeUrl));
  return whole;
}

/** Gives the bytes, for the workers. Going through bytes makes the server's MIME type irrelevant. */
export async function loadWasm(): Promise<ArrayBuffer> {
  const bytes = await (__SINGLE_FILE__ ? wholeWasm() : download(firstUrl));
  await init({ module_or_path: bytes }).catch(async (error) => {
    throw new Error((await policyFault("wasm")) ?? `The browser refused it (${error}).`);
  });
  return bytes;
}
