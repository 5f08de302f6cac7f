import AxeBuilder from "@axe-core/playwright";
import { expect } from "./lab.js";

export async function expectNoViolations(page, state) {
  const tags = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"];
  const { violations } = await new AxeBuilder({ page }).withTags(tags).setLegacyMode().analyze();
  expect
    .soft(
      violations.map(({ id, nodes }) => `${id}: ${nodes.map(({ target }) => target)}`),
      state,
    )
    .toEqual([]);
}
