import { beside, type Choice, formulas, type Lesson, reynolds } from "./lesson.ts";

const SHEAR_LAYER = `sides=periodic&lx=2&nx=32&ny=20&re=2000&re_st=2000&steps=120&${formulas({
  define: "thickness = 0.05; nudge = 0.05",
  top_u: "free",
  bottom_u: "free",
  initial_u: "tanh((y - 0.5)/thickness)",
  initial_v: "nudge*sin(2*pi*x)*sin(pi*y)^2",
})}`;

const POISEUILLE = `sides=periodic&lx=pi&vortex=0.0001&top_u=0&force_x=8&${formulas({
  exact_u: "4*y*(1 - y)",
})}`;

const STABLE = `${POISEUILLE}&re=8000&re_st=8000&nx=8&dt=0.25&steps=400`;

const ORSZAG = `${POISEUILLE}&re=20000&re_st=20000&nx=16&ny=64&dt=0.2&steps=750&field=v&difference=1&streamlines=1&arrows=0&mesh=0&profile=none`;

const DISTURBANCE = "field=v&difference=1&arrows=0&profile=none&paused=1";

const ROWS: Choice = {
  label: "Rows",
  options: [8, 16, 24, 32].map((ny) => [String(ny), { ny }]),
};

export const instability: Lesson = {
  id: "instability",
  title: "Instability",
  summary: "Billows, waves, a false alarm",
  experiments: [
    {
      title: "A shear layer",
      question:
        "Two streams slide past one another at Re = 2000, and nothing drives them. Nudge the layer between them with a gentle wave. What does the wave do?",
      choices: [
        "Viscosity wears it away",
        "It grows, then stops growing",
        "It grows without limit",
      ],
      answer: 1,
      setup: `${SHEAR_LAYER}&field=none&dye=halves&arrows=0&mesh=0&profile=none&speed=2`,
      look: "The lower stream is dyed. Watch the wave's size, and the energy of the whole flow. Then take the nudge away, or make the fluid more viscous.",
      watch: ["channel"],
      isChartless: true,
      controls: [{ define: "nudge" }, reynolds(100, 2000)],
      figures: ["wave", "energy"],
      explanation: [
        "The layer is a sheet of vorticity. A wave gathers it into lumps, whose swirl lifts the wave further: the Kelvin–Helmholtz instability. It ends when the sheet has rolled up.",
        "The wave feeds on the streams, and the total energy only falls. If that rose with nothing to drive it, the solver would be at fault.",
      ],
    },
    {
      title: "Poiseuille flow",
      question:
        "Disturb the parabolic flow in a channel faintly, at Re = 8000. On 8 × 8 cells the disturbance grows a hundredfold, and every step converges. Is this flow unstable?",
      choices: [
        "Yes, or the solver would have failed",
        "Yes, if the growth is exponential",
        "One mesh cannot tell",
      ],
      answer: 2,
      setup: `${STABLE}&ny=8&${DISTURBANCE}&t=100&speed=5&${beside(`${STABLE}&ny=48`)}`,
      look: "This case has 8 rows, and the pinned case has 48. The growing wave looks real enough. Compare the two curves, then give this case more rows.",
      watch: ["chart"],
      controls: [ROWS],
      figures: ["disturbance"],
      explanation: [
        "On finer meshes it dies away. The wave has thin layers by the walls, and 8 rows cannot hold them. The instability was the mesh's own.",
        "Physics survives a finer mesh and a shorter step, as the shear layer's billows do. Growth that changes with them is the solver's.",
      ],
    },
    {
      title: "Orszag's wave",
      question:
        "At Re = 20,000, theory says that one wave does grow, as exp(0.00748 t). We use a fine mesh, and start with a faint row of vortices. What does the disturbance do?",
      choices: [
        "It grows at that rate from the start",
        "It shrinks first, then grows at that rate",
        "It dies: the vortices are not that wave",
      ],
      answer: 1,
      setup: `${ORSZAG}&speed=10`,
      look: "The picture is the flow less Poiseuille's parabola. Watch a travelling wave emerge. On the chart's log scale, exponential growth is a straight line.",
      watch: ["channel", "chart"],
      figures: ["growthRate", "orszagRate"],
      explanation: [
        "The vortices are a mix of many modes. All die but one, the Tollmien–Schlichting wave. Its rate is within 1% of the linear theory's (Orszag 1971).",
        "Another method, and the same number: that is the best evidence. In his unit, half the gap, Re is 10,000 and the rate 0.00374.",
      ],
    },
    {
      title: "How slow it is",
      question:
        "Once the wave has emerged, how long does it take to double? Drag the time slider, and read the disturbance.",
      setup: `${ORSZAG}&t=150&paused=1`,
      watch: ["chart"],
      figures: ["disturbance"],
      number: "ln(2)/0.00747934",
      tolerance: "5%",
      hint: "Read it at $t = 100$ and at $t = 150$. It grows as $e^{\\sigma t}$, and doubles in $\\ln 2/\\sigma$.",
      explanation: [
        "With $\\sigma = 0.00748$, the middle of the stream travels 93 gaps while the wave doubles.",
        "So real channels seldom wait for it. A large disturbance makes them turbulent at a far lower Re.",
      ],
    },
  ],
};
