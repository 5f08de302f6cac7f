import AxeBuilder from "@axe-core/playwright";
import { expect } from "./lab.js";

const WCAG = { runOnly: ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"] };

/** axe's own advice too. Its default leaves out WCAG 2.2's one rule. */
export const EVERY_RULE = { rules: { "target-size": { enabled: true } } };

export async function expectNoViolations(page, state, rules = WCAG) {
  // Naming each element that passes takes longer than checking it.
  const options = { ...rules, resultTypes: ["violations"] };
  const { violations } = await new AxeBuilder({ page }).options(options).setLegacyMode().analyze();
  expect
    .soft(
      violations.map(({ id, nodes }) => `${id}: ${nodes.map(({ target }) => target)}`),
      state,
    )
    .toEqual([]);
}
