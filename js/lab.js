// Serving the built lab from a command line: shared by `npm start` and `rayleigh-channel-lab`.

import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { serveFolder } from "./server.js";

export const SITE = fileURLToPath(new URL("../dist", import.meta.url));

const DEFAULT_PORT = "5180";
const USAGE = `Serves the Rayleigh Channel lab to this computer's browser.

  --port N   the port to try first (default: $PORT, or ${DEFAULT_PORT}); 0 means any
  --help     this text`;

/** Reads the command line. Help or a mistake ends the program. */
export function labOptions() {
  try {
    const { values } = parseArgs({
      options: { port: { type: "string" }, help: { type: "boolean", short: "h" } },
    });
    if (values.help) {
      console.log(USAGE);
      process.exit(0);
    }
    const port = values.port ?? (process.env.PORT || DEFAULT_PORT);
    if (!/^\d+$/.test(port) || Number(port) > 65535) {
      throw new Error(`The port must be a whole number from 0 to 65535, not "${port}".`);
    }
    return { port: Number(port) };
  } catch (error) {
    console.error(`${Object(error).message}\n\n${USAGE}`);
    process.exit(2);
  }
}

/** @param {{ port: number }} options */
export async function openLab({ port }) {
  const server = await serveFolder(SITE, port);
  if (port !== 0 && server.port !== port) console.log(`Port ${port} is not available.`);
  console.log(`Rayleigh Channel is at ${server.url} (Ctrl+C stops it)`);
}
