import { beside, ELEMENTS, type Lesson, meshes } from "./lesson.ts";

export const periodic: Lesson = {
  id: "periodic",
  title: "Periodic boundaries",
  summary: "Shared values, and open ends",
  experiments: [
    {
      title: "Partners",
      question:
        "The channel is periodic: what leaves on the right comes back on the left. What does a node on the right share with its partner on the left?",
      choices: ["Its values and its position", "Its values, but not its position", "Nothing"],
      answer: 1,
      setup: "inspect=1&t=0.25&paused=1",
      look: "Point at a node on boundary 1 or 3, and its partner lights up. Compare their values, and their x.",
      watch: ["channel"],
      isChartless: true,
      figures: ["unknowns"],
      explanation: [
        "Partners store one set of values between them, so they cannot disagree. No extra equation is needed.",
        "But each keeps its own position. If they shared that too, the last column of elements would stretch backwards over the whole channel.",
      ],
    },
    {
      title: "Open the sides",
      question:
        "Cut the partners apart. Keep v = 0 at both ends, but leave u free, with no force pushing on the ends. What happens to the flow?",
      choices: ["Nothing", "It slows near the ends", "Fluid piles up at one end"],
      answer: 0,
      setup: `sides=open&${beside("")}`,
      look: "This case has open sides. The pinned case beside it is periodic. Compare the colours near the ends, and the errors.",
      watch: ["channel"],
      figures: ["error", "pressure"],
      explanation: [
        "Where u is left free, the weak form sets the normal stress to zero: $-p + 2\\,\\partial u/\\partial x = 0$.",
        "The exact solution has p = 0, v = 0, and u the same at every x. So it meets the new conditions as well as the old, and it is still the solution.",
      ],
    },
    {
      title: "Count again",
      question:
        "With periodic sides, Taylor–Hood has 415 unknowns. How many does it have with open sides?",
      choices: ["Fewer", "The same number", "More"],
      answer: 2,
      setup: "sides=open&inspect=1&t=0.25&paused=1",
      look: "Read the count of the unknowns. Which of its lines have fallen to zero? Try the other element too.",
      watch: ["profile"],
      isChartless: true,
      controls: [ELEMENTS],
      figures: ["unknowns"],
      explanation: [
        "The right-hand nodes now have values of their own: 19 free values of u, and 11 pressures. And the stress at the ends fixes the pressure level, so 1 pinned pressure is set free. That makes 446.",
        "Crouzeix–Raviart never shared its pressures, so it only goes from 510 to 530.",
      ],
    },
    {
      title: "A larger mesh",
      question:
        "With periodic sides, how many unknowns has Taylor–Hood on 20 × 20 cells? Find the rule from these meshes.",
      setup: "nx=4&ny=4&inspect=1&t=0.25&paused=1",
      watch: ["profile"],
      isChartless: true,
      controls: [meshes(2, 4, 8)],
      figures: ["unknowns"],
      number: 3500,
      tolerance: 0,
      hint: "Count u, v and p apart. On the seam v is pinned, and so is one pressure.",
      explanation: [
        "On $n \\times n$ cells, the unknowns are:\n- $2n(2n - 1)$ values of u;\n- $(2n - 1)^2$ of v;\n- $n(n + 1) - 1$ pressures.",
      ],
    },
  ],
};
