// The estimated error, round by round of adaptation.

import { adaptation } from "../../views/adaptation.ts";
import type { Chart } from "../controls/chart-parts.ts";

export const connect = (): Chart => ({ picture: adaptation });
