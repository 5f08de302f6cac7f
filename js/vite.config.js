// The package's build: one module, with the bindings and the wasm inside.

import { defineConfig } from "vite";

export default defineConfig({
  publicDir: false,
  build: {
    lib: { entry: "js/index.ts", formats: ["es"], fileName: "index" },
    outDir: "pkg/lib",
    minify: false,
  },
});
