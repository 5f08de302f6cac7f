// The charts, by their names in the address.

import type { View } from "../state/state.ts";
import { convergence } from "./convergence.ts";
import { error } from "./error.ts";
import type { Picture } from "./picture.ts";
import { probe } from "./probe.ts";
import { spaceTime } from "./space-time.ts";

export const CHART_PICTURES: Record<View["chart"], Picture> = {
  error,
  probe,
  "space-time": spaceTime,
  convergence,
};
