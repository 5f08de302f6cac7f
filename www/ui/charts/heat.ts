// The heat through each side.

import { heat } from "../../views/heat.ts";
import type { Chart } from "../controls/chart-parts.ts";

export const connect = (): Chart => ({ picture: heat });
