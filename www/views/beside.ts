// The picture beside the channel.

import type { View } from "../state/state.ts";
import { centreLines } from "./centre-lines.ts";
import type { Picture } from "./picture.ts";
import { profile } from "./profile.ts";
import { shapeSurface } from "./shape.ts";

export function besideChannel(view: View): Picture {
  if (view.inspect && view.shape) return shapeSurface;
  return view.profile === "centre-lines" ? centreLines : profile;
}
