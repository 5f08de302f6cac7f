// The entry of a worker that only takes steps, which the first screen's wasm can do.

import { serve } from "./worker-jobs.ts";

serve({});
