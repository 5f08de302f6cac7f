// The estimated error, round by round of adaptation.

import { adaptation } from "../../views/adaptation.ts";
import type { Chart } from "../controls/chart-parts.ts";

const CAPTION = { varied: ["adapt"], method: "Each point is a whole run, on a mesh of its own." };

export const connect = (): Chart => ({ picture: { ...adaptation, caption: () => CAPTION } });
