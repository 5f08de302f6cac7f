import { type Choice, type Lesson, meshes } from "./lesson.ts";

const MESH = "nx=4&ny=4&sides=open&inspect=1&paused=1";

/** On each of these, the places below are at the same kinds of node. */
const MESHES = meshes(4, 12, 20);

const NODES: Choice = {
  label: "Node",
  options: [
    ["Corner", { shape: { kind: "velocity", place: [0.5, 0.5] } }],
    ["Edge", { shape: { kind: "velocity", place: [0.625, 0.5] } }],
    ["Centre", { shape: { kind: "velocity", place: [0.625, 0.625] } }],
  ],
};

const PRESSURES: Choice = {
  label: "Value",
  options: [
    ["Level", { shape: { kind: "pressure", place: [0.56, 0.56] } }],
    ["Slope in x", { shape: { kind: "slope-x", place: [0.56, 0.56] } }],
    ["Slope in y", { shape: { kind: "slope-y", place: [0.56, 0.56] } }],
  ],
};

export const shapes: Lesson = {
  id: "shapes",
  title: "What an element is",
  summary: "Shape functions, shared nodes",
  experiments: [
    {
      title: "One value",
      question:
        "Each cell stores u at 3 × 3 nodes, and joins them by parabolas. Set u = 1 at one corner node, and 0 at every other node. What is u in between?",
      choices: [
        "A pyramid with straight sides",
        "A smooth hill, nowhere below 0",
        "A sharp peak, with dips below 0",
      ],
      answer: 2,
      setup: `${MESH}&shape=velocity_0.5_0.5`,
      look: "This is the node's shape function. Follow its surface along a mesh line, away from the peak. Then try the other two kinds of node.",
      watch: ["profile"],
      isChartless: true,
      controls: [NODES],
      figures: ["lowest", "cells"],
      explanation: [
        "A parabola through 1, 0 and 0 must dip between its zeros, to −0.125. Each cell has its own parabolas, so they meet in a kink.",
        "Any computed flow is a sum of such shapes, each times its node's value. An element is just that: a cell, its values, and their shapes.",
      ],
    },
    {
      title: "Neighbours",
      question:
        "Each cell has nine velocity nodes. About how many nodes has a mesh of a thousand cells?",
      choices: ["1000", "4000", "9000"],
      answer: 1,
      setup: `${MESH}&shape=velocity_0.625_0.5`,
      look: "See how many cells each kind of node belongs to. Then refine the mesh, and watch the count of nodes per cell.",
      watch: ["profile"],
      isChartless: true,
      controls: [NODES, MESHES],
      figures: ["cells", "nodesPerCell"],
      explanation: [
        "Four cells share a corner, two share an edge's node, and the centre is private. That is 4/4 + 4/2 + 1 = 4 nodes per cell, and a few more for the boundary.",
        "Three values fix a parabola. Neighbours share all three on their edge, so they agree all along it: the velocity has no jumps.",
      ],
    },
    {
      title: "The pressure",
      question:
        "A Taylor–Hood cell has four pressure values, at its corners. A Crouzeix–Raviart cell has three: a level and two slopes. Which has more on a large mesh?",
      choices: [
        "Taylor–Hood, by a third",
        "They have about as many",
        "Crouzeix–Raviart, three times as many",
      ],
      answer: 2,
      setup: `${MESH}&compare=element&shape=pressure_0.56_0.56`,
      look: "Here is one pressure value of each element. Which shape reaches into other cells? Only Crouzeix–Raviart stores slopes. Then refine the mesh.",
      watch: ["profile"],
      isChartless: true,
      controls: [PRESSURES, MESHES],
      figures: ["cells", "pressuresPerCell"],
      explanation: [
        "Taylor–Hood's corners are shared, which leaves one value per cell, and a continuous pressure. Crouzeix–Raviart shares none, so its pressure can jump.",
        "Each pressure value brings one equation for ∇·u = 0. So Crouzeix–Raviart holds the same velocities to three times as many conditions.",
      ],
    },
    {
      title: "Count the nodes",
      question:
        "How many velocity nodes has a mesh of 30 × 30 cells? Test your rule on the meshes here.",
      setup: `${MESH}&shape=velocity_0.5_0.5`,
      watch: ["channel"],
      isChartless: true,
      controls: [meshes(2, 4, 12)],
      figures: ["cellCount", "nodesPerCell"],
      number: 3721,
      tolerance: 0,
      hint: "Count the nodes along one side.",
      explanation: [
        "A row of $n$ cells has $2n + 1$ nodes, so the mesh has $(2n + 1)^2$. That is 4 for each cell, and $4n + 1$ more along two sides.",
      ],
    },
  ],
};
