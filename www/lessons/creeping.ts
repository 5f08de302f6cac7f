import { defined, formulas, type Lesson, reynolds, values } from "./lesson.ts";

/** The lid goes out until t = 1/2, and is back where it began at t = 1. */
const STIRRED = `sides=open&nx=12&ny=12&re=0&re_st=0&dt=0.0125&steps=80&left_u=0&right_u=0&${formulas(
  {
    top_u: "12*sin(omega*t)*sin(pi*x)^2",
  },
)}&field=none&dye=stripes&arrows=0&mesh=0&profile=none`;

const STEADY = "sides=open&steady=true&re=0&re_st=0&arrows=0&mesh=0";

const BEARING = `${STEADY}&lx=10&nx=20&ny=4&top_u=0&bottom_u=1&${formulas({
  define: "gap = 0.5",
  top_y: "1 + (gap - 1)*x/lx",
})}&field=pressure&profile=none`;

const WEDGE = `${STEADY}&nx=16&ny=24&top_u=1&left_u=0&right_u=0&${formulas({
  bodies:
    "polygon(-0.1, -0.1, 0.5, -0.1, 0.5, 0.02, 0.2, 1.1, -0.1, 1.1); polygon(1.1, -0.1, 0.5, -0.1, 0.5, 0.02, 0.8, 1.1, 1.1, 1.1)",
  refine: "2*(y < 0.2)",
})}&field=speed&streamlines=1`;

/** Where each eddy's lower half runs fastest, on the centre line. */
const EDDIES = { Second: 0.382, Third: 0.188, Fourth: 0.098 };

export const creeping: Lesson = {
  id: "creeping",
  title: "Creeping flow",
  summary: "Unmixing, a bearing, endless eddies",
  experiments: [
    {
      title: "There and back",
      question:
        "A lid winds up stripes of dye in a box of syrup, at Re = 0. Then it slides back, just as far. What becomes of the stripes?",
      choices: ["They are mixed twice as well", "They stay wound up", "They come back, straight"],
      answer: 2,
      setup: STIRRED,
      look: "The lid turns round at t = 0.5, and is home at t = 1. Watch the stripes until then. Then try a fluid with inertia.",
      watch: ["channel"],
      isChartless: true,
      controls: [reynolds(0, 50)],
      figures: ["t"],
      explanation: [
        "With no inertia, $\\nabla p = \\nabla^2 u$ is linear, and has no time in it. Reverse the lid, and every velocity is reversed: each bit of fluid retraces its path.",
        "Inertia spoils this, for $(u\\cdot\\nabla)u$ keeps its sign. It is why a tiny swimmer gets nowhere by a stroke that only goes to and fro.",
      ],
    },
    {
      title: "A slider bearing",
      question:
        "A floor slides under a tilted pad, and drags oil into a gap that narrows to half. Both ends are open, at zero pressure. What does the pad feel?",
      choices: [
        "Only friction",
        "It is pushed away from the floor",
        "It is sucked down, by Bernoulli",
      ],
      answer: 1,
      setup: `${BEARING}&chart=cut&cuts=top&cut_field=p&published=1`,
      look: "The chart is the pressure on the pad, with lubrication theory's. Where is its peak? Then try other gaps at the exit: a level pad, and a widening one.",
      watch: ["channel", "chart"],
      controls: [defined("Exit gap", "gap", 0.25, 0.5, 1, 1.5)],
      figures: ["force_y_top"],
      explanation: [
        "The floor drags more oil into the wide end than out of the narrow one. So the pressure rises until it evens the flux out: $dp/dx = 6(h - h_0)/h^3$.",
        "Its peak is at the gap $h_0 = 2/3$. Summed along the pad, it bears a load of 63.6, and we find 63.8.",
      ],
    },
    {
      title: "Into a corner",
      question:
        "A lid turns an eddy in a groove of 31°, at Re = 0. Below it a second eddy turns the other way, and is 400 times slower. What is below that?",
      choices: ["Fluid at rest", "One more eddy, in the tip", "Eddies without end"],
      answer: 2,
      setup: `${WEDGE}&probe=0.5_${EDDIES.Second}`,
      look: "The weak eddies have purple streamlines of their own. Move the probe down from one to the next, and compare their speeds.",
      watch: ["channel"],
      isChartless: true,
      controls: [
        {
          label: "Eddy",
          options: Object.entries(EDDIES).map(([name, y]) => [name, { probe: [0.5, y] }]),
        },
      ],
      figures: ["probe_u"],
      explanation: [
        "A corner has no size of its own, so each eddy drives the next just as it was driven. Here each is 2.2 times smaller than the last, and about 400 times slower (Moffatt 1964).",
        "The mesh sets how many we see. If the first turned once a second, the fourth would take months.",
      ],
    },
    {
      title: "A longer pad",
      question:
        "The gap still narrows from 1 to 1/2. Measure the load on these pads, which is their force along y, and find its law. What would a pad of length 100 bear?",
      setup: BEARING,
      watch: ["channel"],
      isChartless: true,
      controls: [values("Length", "lx", 5, 10, 20)],
      figures: ["force_y_top"],
      number: "24*100^2*(ln(2) - 2/3)",
      tolerance: "3%",
      hint: "What does doubling the length do? Trust the longest pad most.",
      explanation: [
        "The pressure builds up in proportion to the length $L$, and acts on all of it. Lubrication theory gives the load $24\\,(\\ln 2 - 2/3)\\,L^2$.",
        "Friction grows only as $L$. So a film that is thin enough carries an engine's shaft almost for free.",
      ],
    },
  ],
};
