// Where a lecturer's lesson comes from, by its name in the address. All end in the one reader.

import { catalogue } from "../../solver/rust.ts";
import { INSIDE, isFileName, KEPT, PACKED } from "../../state/lesson-names.ts";
import { admit, lessonNamed } from "../index.ts";
import type { Lesson } from "../lesson.ts";
import { addressOfFile, fetchFile } from "./fetch.ts";
import { readLesson, writeLesson } from "./file.ts";
import { pack, unpack } from "./packing.ts";

/** A link is read up to 64 kB, and the case on show needs some of that. */
const MAX_PACKED = 48_000;

const STORAGE_PREFIX = "rayleigh-channel ";

export const bytesOf = (text: string): Uint8Array => new TextEncoder().encode(text);

function keptInTab(name: string): string {
  try {
    const packed = sessionStorage.getItem(STORAGE_PREFIX + name);
    if (packed) return packed;
  } catch {
    // A sandbox has no storage, which comes to the same.
  }
  throw new Error("It is too long for a link to hold. Drop its file on the page.");
}

async function bytesFor(name: string, inside?: string): Promise<Uint8Array | undefined> {
  const most = catalogue().max_file_bytes;
  if (name.startsWith(PACKED)) return unpack(name.slice(PACKED.length), most);
  if (name.startsWith(KEPT)) return unpack(keptInTab(name), most);
  if (isFileName(name)) return fetchFile(addressOfFile(name, location.href), most);
  return name === INSIDE && inside ? bytesOf(inside) : undefined;
}

/** Makes the lesson of this name known, if it is a lecturer's. `inside` is the page's own, if any. */
export async function receive(name: string, inside?: string): Promise<void> {
  const bytes = lessonNamed(name) ? undefined : await bytesFor(name, inside);
  if (bytes) admit({ ...readLesson(bytes, isFileName(name) ? "file" : "link"), id: name });
}

/** Reads a file, and names its lesson so that the address brings it back. */
export async function receiveFile(bytes: Uint8Array): Promise<Lesson> {
  const contents = readLesson(bytes);
  const packed = await pack(writeLesson(contents));
  if (packed.length <= MAX_PACKED) return admit({ ...contents, id: PACKED + packed });
  // The checksum is at the end.
  const id = `${KEPT}${packed.slice(-8)}${packed.length}`;
  try {
    sessionStorage.setItem(STORAGE_PREFIX + id, packed);
  } catch {
    // It then lasts as long as the page does, and a reload asks for the file.
  }
  return admit({ ...contents, id });
}
