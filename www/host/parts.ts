// The parts of the lab that are fetched after it starts. A new version on the server takes away the
// files that an open tab still expects, and only a reload cures that.

type Outcome = "found" | "missing";

let listener = (_: Outcome): void => {};

/** `tell` hears how each fetch of a part went. */
export function watchParts(tell: typeof listener): void {
  listener = tell;
}

export function reportPart(outcome: Outcome): void {
  listener(outcome);
}

/**
 * Every `import()` goes through here, as in `loadPart(() => import(…))`. If it fails,
 * the page offers a reload, and the error is fit to show. The forms of the lab that are one script
 * have every part inside them already.
 */
export async function loadPart<Part>(load: () => Promise<Part>): Promise<Part> {
  try {
    const part = await load();
    reportPart("found");
    return part;
  } catch (cause) {
    reportPart("missing");
    throw new Error("A part of the lab could not be fetched.", { cause });
  }
}
