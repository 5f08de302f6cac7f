// The convergence study's picture. Its bar is among the first screen's controls.

import { convergence } from "../../views/convergence.ts";
import { studyCaption } from "../../views/study-caption.ts";
import type { Chart } from "../controls/chart-parts.ts";

export const connect = (): Chart => ({ picture: { ...convergence, caption: studyCaption } });
