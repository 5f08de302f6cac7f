import { type Choice, formulas, type Lesson, meshes } from "./lesson.ts";

const TAYLOR_GREEN = `sides=periodic&lx=2&nx=8&ny=4&re=100&re_st=100&steps=20&${formulas({
  define: "d = exp(-2*pi^2*t/re_st)",
  top_u: "free",
  bottom_u: "free",
  exact_u: "d*sin(pi*x)*cos(pi*y)",
  exact_v: "-d*cos(pi*x)*sin(pi*y)",
  exact_p: "re*d^2*(cos(2*pi*x) + cos(2*pi*y))/4",
})}`;

const BOX = "sides=open&nx=4&ny=4&steps=40&top_u=0&left_u=0&right_u=0&exact_u=0";

const STILL_WATER = `${BOX}&${formulas({
  define: "g = 1000",
  force_y: "-g*(1 - y + 3*y^2)",
  exact_p: "-g*(y - y^2/2 + y^3)",
})}`;

const TWISTED = `${BOX}&${formulas({
  force_x: "3000*x^2*y^2",
  force_y: "2000*x^3*y",
  exact_p: "1000*x^3*y^2",
})}`;

const EXACT_SIDES = ["top", "bottom", "left", "right"]
  .map((side) => `${side}_u=exact_u&${side}_v=exact_v`)
  .join("&");

const KOVASZNAY = `sides=open&lx=2&nx=12&ny=8&re=40&re_st=40&${EXACT_SIDES}&${formulas({
  define: "a = re/2 - sqrt(re^2/4 + 4*pi^2); d = exp(a*(x - 1))",
  exact_u: "1 + d*cos(2*pi*y)",
  exact_v: "-a/(2*pi)*d*sin(2*pi*y)",
  exact_p: "re*(1 - d^2)/2",
})}`;

const BOTH = "compare=element&profile=none&paused=1";

const PRESSURE: Choice = {
  label: "Re",
  options: [0, 10, 100].map((re) => [String(re), { re }]),
};

const PICTURE: Choice = {
  label: "Show",
  options: [
    ["The flow", { chart: "error" }],
    ["Error against unknowns", { chart: "convergence" }],
  ],
};

export const whichElement: Lesson = {
  id: "which-element",
  title: "Which element is better?",
  summary: "Exact solutions as referees",
  experiments: [
    {
      title: "Taylor–Green vortices",
      question:
        "Vortices decay between slip walls, with a deep low of pressure in each. Both elements have the same velocity shapes. How do their velocity errors compare?",
      choices: [
        "They are within 10%",
        "Taylor–Hood's is far smaller",
        "Crouzeix–Raviart's is far smaller",
      ],
      answer: 2,
      setup: `${TAYLOR_GREEN}&${BOTH}&field=error&streamlines=1&arrows=0&t=0.5`,
      look: "The colour is the error, on one scale. Now lower Re. The exact velocity stays as it is, but the pressure shrinks with Re.",
      watch: ["channel"],
      controls: [PRESSURE],
      figures: ["error", "unknowns"],
      explanation: [
        "Crouzeix–Raviart wins 15 times over. At Re = 0 there is no pressure, and the two agree to 1%. So the pressure is to blame.",
        "Neither element can hold this pressure exactly. What it misses is left as an unbalanced force, which can drive a false flow.",
      ],
    },
    {
      title: "A fair race",
      question:
        "On the same mesh, Crouzeix–Raviart has a fifth more unknowns. Refine both, and compare them at equal unknowns. What becomes of its lead?",
      choices: [
        "It goes: it came from the extra unknowns",
        "It is real, but shrinks on finer meshes",
        "It grows on finer meshes",
      ],
      answer: 1,
      setup: `${TAYLOR_GREEN}&${BOTH}&chart=convergence&against=unknowns`,
      look: "Each point is a whole run. At any count of unknowns, the lower line is the better buy. Pass over the first mesh, which is too coarse to see the pressure.",
      watch: ["chart"],
      figures: ["spaceOrder"],
      explanation: [
        "At equal unknowns the lead is a factor of 10 on the 8 × 4 mesh, but only 1.2 on the finest.",
        "Taylor–Hood's false flow falls as h⁴ here, faster than the h³ error that both elements have. Its line is steeper only because it has more to lose.",
      ],
    },
    {
      title: "Still water",
      question:
        "Water stands in a closed box, under a weight that varies with height. The pressure should bear it all, and nothing should move. Which element keeps it still?",
      choices: ["Taylor–Hood", "Crouzeix–Raviart", "Both"],
      answer: 1,
      setup: `${STILL_WATER}&${BOTH}&field=speed&t=1`,
      look: "Every current that you see is an error. Compare the errors in the pressure, too. Then refine the mesh, and read the colour bar.",
      watch: ["channel"],
      isChartless: true,
      controls: [meshes(4, 8, 16)],
      figures: ["error", "pressureError"],
      explanation: [
        "Both miss the cubic pressure by about as much. But what Crouzeix–Raviart misses does no work on any of its velocities, so nothing stirs.",
        "That is luck. It holds on rectangles, for a pressure f(x) + g(y), if no side is open: a traction can spoil it. The vortices met all three conditions.",
      ],
    },
    {
      title: "Another force",
      question:
        "Keep the box, and change the force to ∇(1000 x³y²). Again a pressure can bear it all. Which element has the weaker false currents now?",
      choices: ["Taylor–Hood", "Crouzeix–Raviart, with none", "Neither has any"],
      answer: 0,
      setup: `${TWISTED}&${BOTH}&field=speed&t=1`,
      look: "The force is strongest in the upper right corner. Compare the currents there, and the errors. Does a finer mesh change the winner?",
      watch: ["channel"],
      isChartless: true,
      controls: [meshes(4, 8, 16)],
      figures: ["error", "pressureError", "unknowns"],
      explanation: [
        "Taylor–Hood wins, 1.8e-2 to 3.8e-2, with fewer unknowns. The luck is gone, and it fits this pressure twice as well: its shapes have an xy term, and a plane has none.",
        "So neither element is pressure-robust: in both, a force that should only change the pressure can move the fluid.",
      ],
    },
    {
      title: "Kovasznay's wake",
      question:
        "Last, the steady wake behind a grid. Its velocity varies sharply, and its pressure gently. Which element has the smaller error, on the same mesh?",
      choices: ["Taylor–Hood, by far", "Crouzeix–Raviart, by far", "They all but tie"],
      answer: 2,
      setup: `${KOVASZNAY}&${BOTH}&streamlines=1&arrows=0&mesh=0&against=unknowns&t=2`,
      look: "Compare the two wakes, and their errors. Then show the error against unknowns: which line is lower?",
      watch: ["channel"],
      isChartless: true,
      controls: [PICTURE],
      figures: ["error", "unknowns"],
      explanation: [
        "They agree to 2%. The error is that of fitting parabolas to the velocity, which both do alike. At equal unknowns, Taylor–Hood's is a quarter smaller.",
        "So Crouzeix–Raviart wins, loses and ties. Only its balance of mass in every cell is certain. Test on a flow like your own.",
      ],
    },
    {
      title: "The false current's order",
      question: "In still water, Taylor–Hood's false current falls as $h^p$. What is $p$?",
      setup: `${STILL_WATER}&field=speed&profile=none&paused=1&t=1`,
      watch: ["channel"],
      isChartless: true,
      controls: [meshes(4, 8, 16)],
      figures: ["error"],
      number: 4,
      tolerance: 0.1,
      hint: "Each halving of $h$ divides the error by $2^p$.",
      explanation: [
        "Each halving divides it by 16. Theory promises only $h^3$, but on equal rectangles the leading errors of neighbouring cells cancel.",
      ],
    },
  ],
};
