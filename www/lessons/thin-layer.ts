import { beside, type Lesson } from "./lesson.ts";

const THIN = "re=1000&re_st=1000";

export const thinLayer: Lesson = {
  id: "thin-layer",
  title: "A thin layer",
  summary: "Wiggles, and their cure",
  experiments: [
    {
      title: "Wiggles",
      question:
        "At ReSt = 1000 the Stokes layer is far thinner than one of the tutorial's elements, and the computed profile wiggles. What will cure it?",
      choices: ["A shorter time step", "More rows", "The other element"],
      answer: 1,
      setup: `${THIN}&field=error&zoom=1&t=2&paused=1`,
      look: "The pictures have zoomed in on the top quarter of the gap. Compare the computed profile with the exact one, then try a shorter time step, and more rows.",
      watch: ["profile"],
      isChartless: true,
      controls: ["dt", "ny"],
      figures: ["thickness", "topRow", "error"],
      explanation: [
        "One parabola cannot turn so sharp a corner. The method finds the best compromise, which swings to the wrong side, and the next element has to make up for that.",
        "Wiggles on the scale of the mesh are not physics. They show where the mesh is too coarse.",
      ],
    },
    {
      title: "Grading",
      question:
        "Keep the 10 rows, but crowd them towards the moving wall, so that the top one is 30 times thinner than the bottom one. How much smaller is the error at t = 2?",
      choices: ["No smaller: the unknowns are as many", "About 3 times", "More than 50 times"],
      answer: 2,
      setup: `${THIN}&grading=30&field=error&zoom=1&t=2&paused=1&${beside(THIN)}`,
      look: "This case is graded, and the pinned case is the even mesh from before. Compare their meshes, their errors and their unknowns.",
      watch: ["channel"],
      isChartless: true,
      figures: ["thickness", "topRow", "error", "unknowns"],
      explanation: [
        "The top row is now thinner than δ, so its parabolas can follow the layer. The tall rows below cost nothing, because the fluid there is at rest.",
        "The error falls from 3.9e-2 to 5.7e-4 for the same work. Put the nodes where the solution changes.",
      ],
    },
    {
      title: "How much grading?",
      question: "With 10 rows, what grading makes the top row just as thin as the layer, δ?",
      setup: `${THIN}&field=error&zoom=1&t=2&paused=1`,
      watch: ["channel"],
      isChartless: true,
      controls: ["grading"],
      figures: ["thickness", "topRow", "error"],
      number: 15.4,
      tolerance: "5%",
      hint: "The grading is the bottom row's height over the top row's. It is between 10 and 30.",
      explanation: [
        "Each row is $r$ times as high as the one above, so the grading is $r^9$. The top row's height is $(r - 1)/(r^{10} - 1)$.",
        "Even rows as thin as that would number 56.",
      ],
    },
  ],
};
