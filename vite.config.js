import { defineConfig } from "vitest/config";
import { boot } from "./scripts/vite/boot.js";
import { PALETTES } from "./scripts/vite/palettes.js";
import { singleFile } from "./scripts/vite/single-file.js";
import { typeset } from "./scripts/vite/typeset.js";

export default defineConfig(({ mode }) => ({
  // Relative addresses let dist/ live at any path.
  base: "./",
  publicDir: false,
  define: { __SINGLE_FILE__: mode === "single-file", __PALETTES__: JSON.stringify(PALETTES) },
  plugins: [typeset(), mode === "single-file" ? singleFile("rayleigh-channel.html") : boot()],
  worker: { format: "iife" },
  build: { modulePreload: false },
  optimizeDeps: { entries: ["index.html"] },
  server: { watch: { ignored: ["**/target/**"] } },
  // The limit only ends a hang: no test measures time.
  test: { include: ["tests/unit/**/*.test.js"], passWithNoTests: true, testTimeout: 60_000 },
}));
