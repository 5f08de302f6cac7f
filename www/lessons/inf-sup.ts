import { type Choice, CREEPING_CAVITY, type Lesson, meshes } from "./lesson.ts";

const PAIRS: Choice = {
  label: "Element",
  options: [
    ["Q1–P0", { element: "q1-p0" }],
    ["Taylor–Hood", { element: "taylor-hood" }],
  ],
};

/** The chart of the constant, with one mode of `element` on n × n cells beside it. */
function chart(element: string, n: number, mode: number): string {
  const view = `chart=inf-sup&pairs=th,${element}&pressure_mode=${element}_${n}_${n}_${mode}`;
  return `${CREEPING_CAVITY}&element=${element}&nx=${n}&ny=${n}&${view}`;
}

export const infSup: Lesson = {
  id: "inf-sup",
  title: "The inf-sup condition",
  summary: "Why the simplest pairs fail",
  experiments: [
    {
      title: "The simplest pair",
      question:
        "A lid drives syrup round a box. Try the simplest pair, Q1–P0: a bilinear velocity, and one pressure in each cell. What does the pressure look like?",
      choices: ["Right, but in steps", "Zero everywhere", "Like a chequerboard"],
      answer: 2,
      setup: `${CREEPING_CAVITY}&element=q1-p0&nx=8&ny=8&field=pressure&arrows=0&profile=none`,
      look: "It should be high where the lid runs into the wall, and low where it leaves. Does a finer mesh help? Does another pair?",
      watch: ["channel"],
      isChartless: true,
      controls: [meshes(4, 8, 16), PAIRS],
      figures: ["pressure"],
      explanation: [
        "Each node has two high cells and two low ones round it, crosswise. Their pushes cancel, so no velocity feels this pressure. It is a *spurious mode*.",
        "The matrix is singular. The lab only solves it by easing continuity to $\\nabla\\cdot u + 10^{-6} p = 0$, which holds the mode at 125,000.",
      ],
    },
    {
      title: "Counting constraints",
      question:
        "On 4 × 4 cells, Q1–Q1 has 25 pressures and only 18 free velocities, so some pressures must be spurious. On 16 × 16 it has 289 pressures and 450 velocities. How many are spurious there?",
      choices: ["None", "Fewer than on 4 × 4", "Just as many"],
      answer: 2,
      setup: chart("q1-q1", 4, 1),
      look: "Each point is a mesh, and the number by it counts its spurious modes. Click a point to draw its first, and choose the others in the menu.",
      watch: ["chart"],
      figures: [],
      explanation: [
        "There are 7 on both. Each pressure is one constraint on the velocity, and some of these only repeat others, however many velocities there are.",
        "So counting can condemn a pair, but never clear it. Taylor–Hood has the same pressures, about four times the velocities, and no such mode.",
      ],
    },
    {
      title: "The next worst pressure",
      question:
        "Q1–P0 has only one spurious mode, so set that aside. The inf-sup constant says how well the velocity feels the worst pressure that is left. Halve the cells' size. What does it do?",
      choices: ["It hardly changes", "It nearly halves", "It nearly doubles"],
      answer: 1,
      setup: chart("q1-p0", 16, 0),
      look: "Finer meshes are to the left. Compare the slopes. Then look at the worst pressure: what does it resemble?",
      watch: ["chart"],
      figures: [],
      explanation: [
        "The bound on the pressure's error grows as $1/\\beta$, where $$\\beta = \\min_q\\,\\max_v \\frac{\\int q\\,\\nabla\\cdot v}{\\|q\\|\\,\\|\\nabla v\\|}.$$",
        "A chequerboard that varies slowly is barely felt: $\\beta$ goes from 0.216 to 0.115. A pair is *stable* if $\\beta$ stays clear of 0 on every mesh, as Taylor–Hood's 0.46 does.",
      ],
    },
    {
      title: "Down to a hundredth",
      question:
        "Find how the constant of Q1–Q1 falls with the cells' size. On $n \\times n$ cells, for what $n$ will it be 0.01?",
      setup: chart("q1-q1", 16, 0),
      watch: ["chart"],
      figures: [],
      number: 90,
      tolerance: "5%",
      hint: "Draw the worst true mode on 64 cells, and on 256. Multiply each constant by its $n$.",
      explanation: [
        "It is $\\beta \\approx 0.9\\,h$. Eliminate the velocity, and the pressure's equations have a condition number of about $1/\\beta^2$: by then, 10,000.",
        "Taylor–Hood's stays near 5. So a stable pair is quicker to solve by iteration, too.",
      ],
    },
  ],
};
