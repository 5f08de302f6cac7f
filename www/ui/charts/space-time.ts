// The profile against time.

import { spaceTime } from "../../views/space-time.ts";
import type { Chart } from "../controls/chart-parts.ts";

export const connect = (): Chart => ({ picture: spaceTime });
