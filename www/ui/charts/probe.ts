// The flow at the probe, against time.

import { probe } from "../../views/probe.ts";
import type { Chart } from "../controls/chart-parts.ts";

export const connect = (): Chart => ({ picture: probe });
