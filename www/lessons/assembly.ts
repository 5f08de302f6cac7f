import { type Choice, CREEPING_CAVITY, type Lesson, meshes, reynolds, values } from "./lesson.ts";

/** A matrix is that of its step's first guess. At the second step, this is no longer at rest. */
const MOVING = "sides=open&re=0&re_st=0&nx=3&ny=3&steps=2&solve_step=2&top_u=1&left_u=0&right_u=0";

const FILL = `${CREEPING_CAVITY}&nx=32&ny=32&chart=matrix&fill=1`;

const CAVITY = "sides=open&steady=true&re=100&re_st=100&nx=16&ny=16&top_u=1&left_u=0&right_u=0";

const ORDERS: Choice = {
  label: "Order",
  options: [
    ["Field", { order: "field" }],
    ["Node", { order: "node" }],
    ["Dissection", { order: "solver" }],
  ],
};

export const assembly: Lesson = {
  id: "assembly",
  title: "Assembly and solution",
  summary: "From one cell to Newton",
  experiments: [
    {
      title: "One cell's matrix",
      question:
        "A Taylor–Hood cell has 9 values of $u$, 9 of $v$ and 4 of $p$. Its matrix, 22 × 22, says how each one's equation depends on each value. When is that matrix symmetric?",
      choices: ["Always", "Only with no advection", "Never"],
      answer: 1,
      setup: `${MOVING}&chart=matrix&cell=5&numbers=1&paused=1`,
      look: "This is the middle cell of a driven cavity. Its rows and columns go u, v, p. Compare the two sides of the diagonal, and then raise Re.",
      watch: ["chart"],
      controls: [values("Re", "re", 0, 100)],
      figures: [],
      explanation: [
        "Each entry is an integral over the cell. Viscosity's are like $\\int \\nabla\\psi_i\\cdot\\nabla\\psi_j$, in which $i$ and $j$ can change places.",
        "Advection adds $\\mathrm{Re}\\int \\psi_i\\,u\\cdot\\nabla\\psi_j$, in which they cannot: a stream has a direction.",
      ],
    },
    {
      title: "Adding the cells up",
      question:
        "Each cell adds its matrix into the rows and columns of its own unknowns. A pressure's row is a continuity equation. When all the cells are in, what stands on the diagonal there?",
      choices: ["The row's largest entry", "The area of its cells", "Zero"],
      answer: 2,
      setup: `${CREEPING_CAVITY}&nx=3&ny=3&chart=matrix`,
      look: "Press Assemble, and watch the cells' entries overlap. Point at an entry to see its two unknowns. Which block stays empty?",
      watch: ["chart"],
      controls: [meshes(2, 3, 6)],
      figures: ["unknowns"],
      explanation: [
        "There is no $p$ in $\\nabla\\cdot u = 0$. The equations are $Au + B^T p = f$ and $Bu = 0$, so elimination cannot begin with a pressure.",
        "This is a *saddle point*. A creeping flow dissipates as little as continuity allows, and the pressure is that constraint's Lagrange multiplier.",
      ],
    },
    {
      title: "Numbering the unknowns",
      question:
        "Elimination fills in entries that were 0. Number 9,026 unknowns field by field, node by node, or by cutting the mesh in halves. How much do the factors differ in size?",
      choices: ["Not at all: it is one matrix", "By about 30%", "By more than 30 times"],
      answer: 2,
      setup: FILL,
      look: "The shade is the room that the factors L and U take. Try each order, and read how many entries that is.",
      watch: ["chart"],
      controls: [ORDERS],
      figures: [],
      explanation: [
        "Eliminating an unknown couples all its neighbours. By field, neighbours are far apart, and 47 million entries lie between. By node, they keep to a band of 4.0 million.",
        "*Nested dissection* leaves each cut until last, so that its two halves never fill each other: 1.3 million. The lab solves that way.",
      ],
    },
    {
      title: "Newton against Picard",
      question:
        "Advection is nonlinear, so we iterate. Picard freezes the advecting velocity, and Newton takes the whole derivative. Start both from rest in a cavity. Which is better?",
      choices: ["Newton, at any Re", "Picard, at any Re", "Newton, until Re is high"],
      answer: 2,
      setup: `${CAVITY}&chart=iterations`,
      look: "Count the digits that each iteration gains, for each method. Then raise Re.",
      watch: ["chart"],
      controls: [reynolds(100, 400, 1000)],
      figures: [],
      explanation: [
        "Near the solution, Newton squares the error, so the digits double. Picard only multiplies it by a factor. At Re = 100 they take 5 iterations and 18.",
        "At 1000, rest is too far away: Newton is lost, while Picard plods home. So the lab raises Re in stages, and starts each from the last.",
      ],
    },
    {
      title: "The cost of a band",
      question:
        "Numbered node by node, the factors of $N$ unknowns have about $c\\,N^k$ entries. Measure $k$.",
      setup: `${FILL}&order=node`,
      watch: ["chart"],
      controls: [meshes(8, 16, 32)],
      figures: ["unknowns"],
      number: 1.5,
      tolerance: 0.05,
      hint: "Take two meshes. Divide the logarithm of the ratio of their factors' entries by that of their unknowns.",
      explanation: [
        "There are $N$ rows, and the band is as wide as a few lines of nodes, which goes as $\\sqrt{N}$.",
        "A million unknowns would need nearly 40 GB. Nested dissection grows only as $N \\log N$.",
      ],
    },
  ],
};
