import { existsSync } from "node:fs";
import { SITE } from "../../../js/lab.js";
import { serveFolder } from "../../../js/server.js";

/** Serves dist/ on a free port. Playwright's workers start later, and inherit the address. */
export default async function serveSite() {
  if (!existsSync(SITE)) throw new Error("There is no site to test yet: npm run build");
  const server = await serveFolder(SITE);
  process.env.RAYLEIGH_SITE_URL = server.url;
  return server.close;
}
