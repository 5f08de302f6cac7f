import { type Lesson, meshes, reynolds } from "./lesson.ts";

const BOX = "sides=open&top_u=1&left_u=0&right_u=0&arrows=0&paused=1";

/** Long enough for the flow to be steady at Re = 1000. */
const SETTLED = `${BOX}&re=1000&re_st=1000&dt=1&steps=70&t=70&field=speed&streamlines=1`;

export const cavity: Lesson = {
  id: "cavity",
  title: "The driven cavity",
  summary: "Eddies and singular corners",
  experiments: [
    {
      title: "Eddies",
      question:
        "A lid slides over a box, and turns one great eddy. Even at Re = 0, a tiny eddy turns the other way in each lower corner. What becomes of those two at Re = 1000?",
      choices: ["They are swept away", "They grow alike", "They grow, one more than the other"],
      answer: 2,
      setup: `${SETTLED}&nx=32&ny=32&mesh=0&profile=none`,
      look: "This is the steady flow. The weak eddies have purple streamlines of their own. Go up through Re from 0, and follow them, and the great eddy's centre.",
      watch: ["channel"],
      isChartless: true,
      controls: [reynolds(0, 100, 400, 1000)],
      figures: ["counterFlow"],
      explanation: [
        "With no inertia the flow is reversible, so the picture is the same on the left as on the right.",
        "With inertia, the lid throws a jet down the right wall. It slows against the rising pressure in the corner, and leaves the wall. Behind it the eddy grows.",
      ],
    },
    {
      title: "Is it right?",
      question:
        "This flow has no exact solution, but others have published theirs. On 12 × 12 cells, our solver converges at every step. How far off is its fastest backflow?",
      choices: ["Less than 1%", "About 3%", "More than 10%"],
      answer: 2,
      setup: `${SETTLED}&nx=12&ny=12&profile=centre-lines&published=1`,
      look: "The curves are our velocities across the two centre lines. The circles are those of Ghia, Ghia and Shin (1982). Refine the mesh until the curves stop moving.",
      watch: ["profile"],
      isChartless: true,
      controls: [meshes(12, 16, 24, 32)],
      figures: ["backflow", "publishedBackflow"],
      explanation: [
        "Converged steps do not make a right answer. As the mesh is refined, the least u goes −0.446, −0.405, −0.393, −0.390. First see your own figures settle, then compare.",
        "Ours do not settle on the circles' −0.383. But those were computed too, and Botella and Peyret (1998) found −0.38857.",
      ],
    },
    {
      title: "The corners",
      question:
        "Where the lid meets a wall, the velocity jumps from 1 to 0. Take Re = 0, and halve the cells again and again. What does the largest pressure do?",
      choices: ["It settles to a limit", "It doubles each time", "It falls to zero"],
      answer: 1,
      setup: `${BOX}&re=0&re_st=0&nx=8&ny=8&dt=1&steps=1&t=1&field=pressure&streamlines=1&profile=none`,
      look: "The lid drives fluid into the right corner, and draws it out of the left. Refine the mesh. Which of the two figures settles?",
      watch: ["channel"],
      isChartless: true,
      controls: [meshes(8, 16, 32, 64)],
      figures: ["pressure", "backflow"],
      explanation: [
        "At a distance r from the corner, the velocity changes by 1 over a length r. So the stress and the pressure go as 1/r. Each finer mesh looks twice as close.",
        "The fault is the model's: a real lid leaves a gap. Far from the corners the flow converges well, so test a solver there.",
      ],
    },
    {
      title: "Your own benchmark",
      question:
        "At Re = 100, what is the least u on the upright centre line? Refine the mesh until you trust three decimals.",
      setup: `${BOX}&re=100&re_st=0&nx=4&ny=4&dt=1&steps=1&t=1&field=speed&streamlines=1&profile=centre-lines`,
      watch: ["profile"],
      isChartless: true,
      controls: [meshes(4, 8, 16, 32)],
      figures: ["backflow"],
      number: -0.21404,
      tolerance: 0.0005,
      hint: "A figure has settled when two meshes in a row agree. Mind its sign.",
      explanation: [
        "The first mesh is 5% out, and 16 × 16 cells are enough. At Re = 1000, twice as many each way were still 0.4% out: a faster flow has thinner layers.",
      ],
    },
  ],
};
