// Names what a Content-Security-Policy has blocked. The errors that it causes do not.

const NEEDS = {
  wasm: ["WebAssembly", "script-src 'wasm-unsafe-eval'"],
  download: ["the solver's download", "connect-src 'self'"],
  worker: ["the solver's worker", __SINGLE_FILE__ ? "worker-src blob:" : "worker-src 'self'"],
};

type Need = keyof typeof NEEDS;

/** A violation is reported in a task of its own, which may come after the failure. */
const REPORT_MS = 100;

const blocked = new Set<Need>();

export function watchPolicy(): void {
  addEventListener("securitypolicyviolation", ({ disposition, effectiveDirective, blockedURI }) => {
    if (disposition !== "enforce") return;
    if (effectiveDirective === "connect-src") blocked.add("download");
    else if (effectiveDirective === "worker-src") blocked.add("worker");
    else if (blockedURI.endsWith("eval")) blocked.add("wasm");
  });
}

/** What to allow, if it was the policy that has just denied this need. */
export async function policyFault(need: Need): Promise<string | undefined> {
  await new Promise((resolve) => setTimeout(resolve, REPORT_MS));
  if (!blocked.has(need)) return undefined;
  const [what, rule] = NEEDS[need];
  return `This site's Content-Security-Policy blocks ${what}. It must allow ${rule}.`;
}

/** The style sheet is refused before any script can hear of it, so only its absence shows. */
export function styleFault(): string | undefined {
  if (getComputedStyle(document.documentElement).getPropertyValue("--ink")) return undefined;
  const source = document.querySelector("link[rel=stylesheet]") ? "'self'" : "'unsafe-inline'";
  return `The lab's style sheet did not load. If this site has a Content-Security-Policy, it must allow style-src ${source}.`;
}
