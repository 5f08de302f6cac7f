// The gallery's flows, as their case files describe them.

import { catalogue } from "../solver/rust.ts";

export interface About {
  title: string;
  line: string;
  /** The view that the flow opens with, as the keys of a link. */
  view: string;
}

export function aboutFlow(id: string): About | undefined {
  const [, file] = catalogue().gallery.find(([known]) => known === id) ?? [];
  return file && JSON.parse(file).about;
}
