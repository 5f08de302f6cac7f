// Every view, zoomed in and in large type. lessons.spec.js does the same for the lessons' pages.

import { CRAMPED, cramp, expectPagesInReach } from "../browser/support/cramped.js";
import { test } from "../browser/support/lab.js";
import { VIEWS } from "../browser/support/states.js";

for (const [name, window] of Object.entries(CRAMPED)) {
  test(`every view is within reach on ${name}`, async ({ page }) => {
    await cramp(page, window);
    await expectPagesInReach(page, VIEWS);
  });
}
