import { type Choice, formulas, type Lesson } from "./lesson.ts";

const SIDES = ["top", "bottom", "left", "right"]
  .map((side) => `${side}_u=exact_u&${side}_v=exact_v`)
  .join("&");

const SQUARE = `sides=open&re=10&re_st=0&dt=1&steps=1&t=1&${SIDES}&${formulas({
  exact_u: "diff(psi, y)",
  exact_v: "-diff(psi, x)",
  exact_p: "10*cos(3*x)*sin(2*y)",
})}&arrows=0&profile=none&paused=1`;

const BOX = `${SQUARE}&nx=8&ny=8`;

const MEANDER = "psi = sin(3*y + sin(4*x))/3";
const PARALLEL = "psi = sin(3*y)/3";

const INVENTED = `${BOX}&force_x=manufactured&force_y=manufactured&${formulas({ define: MEANDER })}`;

/** The force that the equations ask for, but with its inertia term too large by a share. */
function forceWith(excess: number): { force_x: string; force_y: string } {
  const along = (w: string, axis: string): string =>
    `${1 + excess}*re*(exact_u*diff(${w}, x) + exact_v*diff(${w}, y)) + diff(exact_p, ${axis}) - diff(${w}, x, 2) - diff(${w}, y, 2)`;
  return { force_x: along("exact_u", "x"), force_y: along("exact_v", "y") };
}

const MISTAKEN = `${BOX}&${formulas(forceWith(0.01))}&chart=convergence`;

const INVENTIONS: Choice = {
  label: "Flow",
  options: [
    ["Meander", { define: MEANDER }],
    ["Eddies", { define: "psi = sin(2*pi*x)*sin(pi*y)^2/5" }],
    ["Fan", { define: "psi = atan((y - 0.5)/(x + 0.3))" }],
  ],
};

const QUANTITY: Choice = {
  label: "Error in",
  options: [
    ["Velocity", { quantity: "velocity" }],
    ["Pressure", { quantity: "pressure" }],
  ],
};

const MISTAKES: Choice = {
  label: "Mistake",
  options: [0, 0.01, 0.1].map((excess) => [`${100 * excess}%`, forceWith(excess)]),
};

const SUSPECTS: Choice = {
  label: "Mistake",
  options: [
    ["10%", forceWith(0.1)],
    ["The colleague's", forceWith(0.04)],
  ],
};

const TESTS: Choice = {
  label: "Flow",
  options: [
    ["Parallel", { define: PARALLEL }],
    ["Meander", { define: MEANDER }],
  ],
};

export const manufactured: Lesson = {
  id: "manufactured",
  title: "Manufactured solutions",
  summary: "Invent a flow, and find a fault",
  experiments: [
    {
      title: "Invent a flow",
      question:
        "Exact solutions are rare. So invent a smooth flow that is free of divergence, and any pressure. Can a body force make them solve the equations?",
      choices: ["Only by luck", "Only at Re = 0", "Always"],
      answer: 2,
      setup: `${INVENTED}&field=speed&streamlines=1`,
      look: "The solver is given only the force, and the velocity on the sides. The picture is what it finds. Try other inventions, and read the error.",
      watch: ["channel"],
      isChartless: true,
      controls: [INVENTIONS],
      figures: ["error"],
      explanation: [
        "Put the invention into the momentum equation, and call what is left over the force: $f = \\mathrm{Re}\\,(u\\cdot\\nabla)u + \\nabla p - \\nabla^2 u$. That takes only derivatives.",
        "No force can mend continuity, so take u and v from a stream function. To try your own, type it in the editor, with the force “manufactured”.",
      ],
    },
    {
      title: "Small, but is it right?",
      question:
        "A small error proves little, but theory says how fast it must fall. The velocity is a parabola in each cell, and the pressure a line. What orders should they show?",
      choices: ["2 and 1", "3 and 2", "3 and 3"],
      answer: 1,
      setup: `${INVENTED}&chart=convergence`,
      look: "Each point is a run on cells half as wide as the last. The order is the slope between the finest. Read it for the velocity, and then for the pressure.",
      watch: ["chart"],
      controls: [QUANTITY],
      figures: ["spaceOrder"],
      explanation: [
        "Shapes of degree k miss a smooth function by its next term, so the error goes as $h^{k+1}$. Halving h divides the velocity's error by 8, and the pressure's by 4.",
        "Coarse meshes may show other slopes. The order is a promise about the limit.",
      ],
    },
    {
      title: "One per cent",
      question:
        "Now derive the force by hand, but make its inertia term 1% too large. A solver with that term wrong would do the same. How does the mistake show?",
      choices: [
        "The error is 1% larger on every mesh",
        "The error stops falling",
        "The solver fails to converge",
      ],
      answer: 1,
      setup: `${MISTAKEN}&${formulas({ define: MEANDER })}`,
      look: "Compare the coarse meshes, and then the fine ones, with no mistake and with a larger one. The lab checks every typed solution against the equations, and has noticed too.",
      watch: ["chart"],
      controls: [MISTAKES],
      figures: ["spaceOrder"],
      explanation: [
        "The solver converges faithfully, but to another flow. Once the mesh's error is below the distance between the two, the order is lost.",
        "On 8 × 8 cells, the error is only 18% larger, and would alarm nobody. The lab's warning guards your formulas, but only the order tests the solver.",
      ],
    },
    {
      title: "An easier flow",
      question:
        "Keep the mistake, but invent something simpler: the parallel flow u = cos 3y. What does the test say now?",
      choices: ["The order is lost again", "Order 3: all seems well"],
      answer: 1,
      setup: `${MISTAKEN}&${formulas({ define: PARALLEL })}`,
      look: "The force has the same wrong term as before. Read the order, and look for the warning. Then go back to the meander.",
      watch: ["chart"],
      controls: [TESTS],
      figures: ["spaceOrder"],
      explanation: [
        "In a parallel flow (u·∇)u is zero, and 1% too much of nothing is nothing. A test checks only the terms that its flow uses.",
        "The tutorial's flow is parallel too, and has no pressure. So invent a flow in which every term matters. It need not be one that nature would make.",
      ],
    },
    {
      title: "A mistake of unknown size",
      question:
        "A colleague's inertia term is too large, and you are not told by how much. Compare its error with that of a known mistake. By how many per cent is it wrong?",
      setup: `${SQUARE}&nx=32&ny=32&${formulas({ ...forceWith(0.1), define: MEANDER })}&field=error`,
      watch: ["channel"],
      isChartless: true,
      controls: [SUSPECTS],
      figures: ["error"],
      number: 4,
      tolerance: 0.3,
      hint: "On so fine a mesh, the error is nearly all the mistake's.",
      explanation: [
        "A small mistake in the force moves the solution in proportion. So the level at which the error stops falling tells the size of the fault.",
      ],
    },
  ],
};
