// A case's mesh and sides, without solving it.

import { Run } from "../../pkg/wasm/rayleigh_channel.js";
import type { Case, Layout } from "./types.ts";

export function layoutOf(spec: Case): Layout {
  const run = new Run(JSON.stringify(spec));
  try {
    return JSON.parse(run.layout());
  } finally {
    run.free();
  }
}
