// The long version, which npm run test:long runs.

import { changeAtRandom, runFreely } from "../browser/support/endurance.js";
import { test } from "../browser/support/lab.js";

test("free running", ({ page }) => runFreely(page, 100_000));

test("random changes of the controls", ({ page }) => changeAtRandom(page, 1000));
