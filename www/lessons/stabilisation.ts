import { type Choice, CREEPING_CAVITY, formulas, type Lesson, meshes, values } from "./lesson.ts";

const STEADY = "sides=open&steady=true&re=0&re_st=0";

const EXACT = "cut-x-temp|Exact|(exp(pe*(x - 1)) - exp(-pe))/(1 - exp(-pe))";

/** A uniform stream, from θ = 0 to θ = 1. The probe is on the middle node of the last cell. */
const OUTLET = `${STEADY}&pe=100&nx=10&ny=2&left_u=1&top_u=1&bottom_u=1&left_temp=0&right_temp=1&field=temperature&arrows=0&profile=none&probe=0.95_0.75&probed=temperature&chart=cut&cuts=0.4_0.3_1_0.3&cut_field=temp&data=${encodeURIComponent(EXACT)}`;

const CHANNEL = `${STEADY}&element=q1-q1&stabilise=pspg&lx=3&nx=12&ny=4&top_u=0&${formulas({
  left_u: "4*y*(1 - y)",
})}&arrows=0&profile=none&probe=0.5_0.5&chart=cut&cuts=0_0.5_3_0.5&cut_field=u`;

const PECLET = values("Pe", "pe", 10, 40, 100, 400);

function switchFor(stabilise: "supg" | "pspg"): Choice {
  return {
    label: stabilise.toUpperCase(),
    options: [
      ["Off", { stabilise: "none" }],
      ["On", { stabilise }],
    ],
  };
}

const ROWS: Choice = {
  label: "Rows",
  options: [4, 8, 16].map((ny) => [String(ny), { nx: 3 * ny, ny }]),
};

const EQUAL_ORDERS: Choice = {
  label: "Element",
  options: [
    ["Q1–Q1", { element: "q1-q1" }],
    ["Q2–Q2", { element: "q2-q2" }],
  ],
};

export const stabilisation: Lesson = {
  id: "stabilisation",
  title: "Stabilisation",
  summary: "SUPG, PSPG, and their price",
  experiments: [
    {
      title: "A hot outlet",
      question:
        "A stream enters at temperature 0, and leaves through a grille at 1. At Pe = 100, the warmth reaches only a tenth of a cell upstream. What does Galerkin's method give?",
      choices: ["The layer, smeared over a cell", "Temperatures below 0", "No solution"],
      answer: 1,
      setup: OUTLET,
      look: "The chart runs along the stream, and the probe is on the node at x = 0.95. Go up through Pe. How far upstream do the wiggles reach?",
      watch: ["chart"],
      controls: [PECLET],
      figures: ["probe_temp"],
      explanation: [
        "It falls to −0.22 at a node. Galerkin's method looks downstream as much as upstream, and only diffusion damps a zigzag.",
        "What counts is the *cell's* Péclet number: Pe times half the distance between nodes. Here it is 2.5. Much above 1, a thin layer sets off wiggles.",
      ],
    },
    {
      title: "Leaning upstream",
      question:
        "SUPG tests the equation with $\\psi + \\tau\\,a\\cdot\\nabla\\psi$ in place of $\\psi$, where $a$ is Pe times the velocity. So each node heeds its upstream side more. What do we get now?",
      choices: ["The exact layer", "The layer, smeared over a cell", "Warmth all the way upstream"],
      answer: 1,
      setup: `${OUTLET}&stabilise=supg`,
      look: "Switch SUPG off and on, at Pe = 100 and 400. Then at 10, where the mesh can hold the layer: does it do harm?",
      watch: ["chart"],
      controls: [switchFor("supg"), PECLET],
      figures: ["probe_temp"],
      explanation: [
        "No node is below 0 now, though the last parabola still dips between its nodes. SUPG keeps the error in the cell that causes it. Only finer cells can show the layer.",
        "It acts as diffusion along the stream. But it multiplies the whole residual, which is 0 for the exact solution. So it is *consistent*.",
      ],
    },
    {
      title: "Mending a bad pair",
      question:
        "Q1–Q1 has spurious pressures, which no velocity feels. PSPG adds the momentum residual, tested with $\\tau\\,\\nabla q$, to the continuity equation. What becomes of them in a driven cavity?",
      choices: ["They stay: the pair is the same", "They go on fine meshes only", "They go"],
      answer: 2,
      setup: `${CREEPING_CAVITY}&element=q1-q1&stabilise=pspg&nx=8&ny=8&field=pressure&arrows=0&profile=none`,
      look: "Switch PSPG off and on, on each mesh. The true pressure is smooth, but for the lid's two corners.",
      watch: ["channel"],
      isChartless: true,
      controls: [switchFor("pspg"), meshes(4, 8, 16)],
      figures: ["pressure"],
      explanation: [
        "The residual holds $\\nabla p$, so the matrix's empty block gains $-\\int \\tau\\,\\nabla q\\cdot\\nabla p$: a Laplacian of the pressure.",
        "A chequerboard is all gradient, so this term feels it strongly. A smooth pressure is barely touched, since $\\tau$ shrinks as $h^2$.",
      ],
    },
    {
      title: "The price",
      question:
        "Syrup enters a straight channel as a parabola, with speed 1 in the middle. We use Q1–Q1 with PSPG, on 4 rows. How fast is the middle, half-way along?",
      choices: ["Slower than 1", "Just 1: mass is conserved", "Faster than 1"],
      answer: 0,
      setup: CHANNEL,
      look: "The chart is the speed along the middle, and the probe is half-way. Try more rows, and then the quadratic pair.",
      watch: ["chart"],
      controls: [ROWS, EQUAL_ORDERS],
      figures: ["probe_u", "flux"],
      explanation: [
        "PSPG conserves $u - \\tau R$, where $R$ is the residual. A bilinear $u$ has no $\\nabla^2 u$ to balance $\\nabla p$. So 4.5% of the flow seeps along unseen, as if through sand.",
        "Twice the rows lose a quarter as much. Q2–Q2 holds the parabola, so its $R$ is 0 and it loses nothing.",
      ],
    },
    {
      title: "The first wiggle",
      question:
        "The probe is on the last node before a hot outlet. With no SUPG, at what Péclet number *of the cell* does it fall below 0?",
      setup: OUTLET,
      watch: ["chart"],
      controls: ["pe"],
      figures: ["probe_temp"],
      number: "sqrt(3/2)",
      tolerance: "3%",
      hint: "Find the Pe at which the probe reads 0. Multiply it by half the distance between nodes, which is 0.025.",
      explanation: [
        "For quadratic cells it is $\\sqrt{3/2}$, at Pe = 49 here. For linear cells it is just 1.",
        "So a mesh that needs no stabilising has its nodes about $2/\\mathrm{Pe}$ apart, wherever there is a layer across the stream.",
      ],
    },
  ],
};
