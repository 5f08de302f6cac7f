// The drag and the lift on the bodies.

import { forces } from "../../views/forces.ts";
import type { Chart } from "../controls/chart-parts.ts";

export const connect = (): Chart => ({ picture: forces });
