import { type Choice, formulas, type Lesson } from "./lesson.ts";
import { CHANNEL, STEADY } from "./wake.ts";

const ONE_STEP = "sides=periodic&top_u=0&re_st=0&dt=1&steps=1&t=1&arrows=0&paused=1";

const EDDY = `${ONE_STEP}&nx=8&ny=8&force_x=manufactured&force_y=manufactured&${formulas({
  define: "psi = exp(-400*(sin(pi*(x - 0.04))^2/pi^2 + (y - 0.4)^2))/20",
  exact_u: "diff(psi, y)",
  exact_v: "-diff(psi, x)",
})}&profile=none`;

const PARABOLA = `${ONE_STEP}&force_x=8&${formulas({ exact_u: "4*y*(1 - y)" })}`;

const POISEUILLE = `${PARABOLA}&nx=4&ny=4`;

/** On 8 × 8 cells. */
function block(width: number): { refine: string } {
  return { refine: ["x", "y"].map((axis) => `(1/4 < ${axis} < ${2 + width}/8)`).join("*") };
}

const BLOCKS: Choice = {
  label: "Width",
  options: [1, 2, 3].map((width) => [String(width), block(width)]),
};

const COLOUR: Choice = {
  label: "Colour",
  options: [
    ["Speed", { field: "speed" }],
    ["True error", { field: "error" }],
    ["Estimate", { field: "estimate" }],
  ],
};

const SPLITS: Choice = {
  label: "Split",
  options: [
    ["Once", { refine: "x < 0.25" }],
    ["Twice", { refine: "2*(x < 0.25)" }],
  ],
};

/** With its corners on the benchmark's circle. */
function polygon(sides: number): string {
  const corners = Array.from({ length: sides }, (_, n) => {
    const angle = (2 * Math.PI * n) / sides;
    return [Math.cos(angle), Math.sin(angle)].map((part) =>
      ((0.2 + 0.05 * part) / 0.41).toFixed(5),
    );
  });
  return `polygon(${corners.flat().join(", ")})`;
}

const OUTLINES: Choice = {
  label: "Sides",
  options: [
    ...[8, 16, 32].map((sides): Choice["options"][number] => [
      String(sides),
      { bodies: polygon(sides) },
    ]),
    ["Curved", { bodies: "circle(0.2/0.41, 0.2/0.41, 0.05/0.41)" }],
  ],
};

export const adaptivity: Lesson = {
  id: "adaptivity",
  title: "Adaptive meshes",
  summary: "Estimates and hanging nodes",
  experiments: [
    {
      title: "Where is the error?",
      question:
        "A small eddy turns in still fluid, across the periodic seam. The mesh is too coarse for it. Without the exact solution, can the solver tell which cells are at fault?",
      choices: ["No, that needs the exact solution", "Yes, from its own solution"],
      answer: 1,
      setup: `${EDDY}&adapt=1&field=estimate`,
      look: "The worst cells have been split once, and the colour is each cell's estimate of its error now. Here the exact solution is known, so compare. Is the true error in the same cells?",
      watch: ["channel"],
      isChartless: true,
      controls: [COLOUR],
      figures: ["estimate", "error"],
      explanation: [
        "A cell holds any parabola, so what it misses is the cubic term. That shows as a change of curvature from one cell to the next, which the solver can see.",
        "On so coarse a mesh the estimate is too small, but it points to the right place. That is all that we need to choose the cells to split.",
      ],
    },
    {
      title: "A node with no partner",
      question:
        "Split some cells in four, but not their neighbours. Along a shared edge, the small cells now have five nodes, and the large one three. What values do the extra two take?",
      choices: [
        "Their own, as new unknowns",
        "The mean of the nodes beside them",
        "Those of the large cell's parabola",
      ],
      answer: 2,
      setup: `${POISEUILLE}&${formulas({ refine: "(0.25 < x < 0.5)*(0.25 < y < 0.75)" })}&inspect=1&shape=velocity_0.5_0.375`,
      look: "This is the shape function of a node in the middle of such an edge. Is there a crack in it? Point at a hanging node beside it, and see whom it follows.",
      watch: ["channel"],
      isChartless: true,
      figures: ["hanging", "error"],
      explanation: [
        "Values of their own would open a crack along the edge. So they hang: each takes ⅜, ¾ and −⅛ of the large cell's three values.",
        "The mesh can still hold any parabola, so Poiseuille flow stays exact.",
      ],
    },
    {
      title: "On the seam",
      question:
        "The channel is periodic. Split the cells at its left end, and leave those at its right. The left end gains nodes that have no partner on the right. What becomes of them?",
      choices: [
        "They are free, as on any boundary",
        "They hang from nodes at the right end",
        "They are pinned to zero",
      ],
      answer: 1,
      setup: `${POISEUILLE}&${formulas({ refine: "x < 0.25" })}&inspect=1`,
      look: "Point at a hanging node on the left end, and see whom it follows. Then split twice, and watch the right end.",
      watch: ["channel"],
      isChartless: true,
      controls: [SPLITS],
      figures: ["hanging", "error"],
      explanation: [
        "The two ends are one line. These nodes take values from the far end, but keep their own positions: the tutorial's hanging periodic nodes.",
        "Neighbours may differ by one split, so a second on the left forces one on the right.",
      ],
    },
    {
      title: "Is it worth it?",
      question:
        "On a uniform 64 × 64 mesh, the eddy's error is 0.00014, with 36,671 unknowns. Start from 8 × 8, and split only the worst cells, round after round. How many unknowns do as well?",
      choices: ["About half as many", "About a tenth as many", "Just as many"],
      answer: 1,
      setup: `${EDDY}&adapt=6&field=speed&chart=adaptation`,
      look: "Each point is one round: solve, estimate, split. Step back through the rounds, and see where the cells went. Compare the line of uniform meshes.",
      watch: ["chart"],
      controls: ["adapt"],
      figures: ["unknowns", "error", "estimate"],
      explanation: [
        "Six rounds do better, with under 4,000 unknowns. A uniform mesh spends nearly all of its own on still fluid.",
        "Once the eddy is resolved, the estimate is within 20% of the true error. So it also tells us when to stop.",
      ],
    },
    {
      title: "Straight or curved",
      question:
        "Our cells bend to fit a cylinder. With straight edges, it would be a polygon. The true drag coefficient is 5.5795. How many sides does a polygon need to match 284 curved cells?",
      choices: ["8", "16", "More than 32"],
      answer: 2,
      setup: `${CHANNEL}&${STEADY}&lx=2.4&nx=8&ny=8&field=pressure`,
      look: "Go through the polygons, and then back to the curved cells. How does the drag's error fall as the sides double?",
      watch: ["channel"],
      isChartless: true,
      controls: [OUTLINES],
      figures: ["drag", "cellCount"],
      explanation: [
        "The polygons miss by 4%, 1.4% and 0.3%, and the curved cells by less than 0.1%. No solver can mend a wrong shape.",
        "A chord strays from its arc as h², which spoils an element of order 3. So the cells' edges are parabolas too, and new nodes go onto the true outline.",
      ],
    },
    {
      title: "Count the hanging nodes",
      question:
        "A square block of cells is split once, away from the sides. How many nodes hang if the block is 5 cells wide?",
      setup: `${PARABOLA}&nx=8&ny=8&${formulas(block(1))}&inspect=1`,
      watch: ["channel"],
      isChartless: true,
      controls: [BLOCKS],
      figures: ["cellCount", "hanging"],
      number: 40,
      tolerance: 0,
      hint: "How many hang on each large cell's edge?",
      explanation: [
        "Two hang on each large edge round the block, which makes $8n$ for a width of $n$. The new cells grow as $n^2$, so on a large mesh few of the nodes hang.",
      ],
    },
  ],
};
