import { type Choice, formulas, type Lesson } from "./lesson.ts";

/** Schäfer and Turek's channel, in units of its height and of the mean inflow. */
export const CHANNEL = `sides=open&top_u=0&${formulas({
  left_u: "6*y*(1 - y)",
  bodies: "circle(0.2/0.41, 0.2/0.41, 0.05/0.41)",
})}`;

const CYLINDER = `${CHANNEL}&lx=2.2/0.41`;

/** Their first case, at Re_D = 20. */
export const STEADY = "re=82&re_st=0&dt=1&steps=1&t=1&arrows=0&profile=none&paused=1";

const STREET = `${CYLINDER}&nx=24&ny=12&re=410&re_st=410&bdf=3&dt=0.03&steps=130&${formulas({
  initial_u: "6*y*(1 - y)",
  initial_v: "2*exp(-30*((x - 0.85)^2 + (y - 0.5)^2))",
})}&field=none&dye=halves&arrows=0&mesh=0&profile=none&chart=forces`;

/** The gap is 4.1 diameters. */
const onDiameter = (reynolds: number): number => Number((4.1 * reynolds).toPrecision(6));

function slow(...numbers: number[]): Choice {
  return { label: "Re on D", options: numbers.map((re) => [String(re), { re: onDiameter(re) }]) };
}

const FAST: Choice = {
  label: "Re on D",
  options: [40, 100].map((re) => [String(re), { re: onDiameter(re), re_st: onDiameter(re) }]),
};

const MESH: Choice = {
  label: "Mesh",
  options: [
    ["Coarse", { nx: 16, ny: 8 }],
    ["Finer", { nx: 24, ny: 12 }],
    ["Finest", { nx: 48, ny: 20 }],
  ],
};

export const wake: Lesson = {
  id: "wake",
  title: "Flow past a cylinder",
  summary: "Its wake, drag and lift",
  experiments: [
    {
      title: "From a crawl",
      question:
        "In a very slow stream, the streamlines close behind a cylinder just as they parted in front. Raise Re, taken on its diameter D, to 20. What is behind it now?",
      choices: ["The mirror image of the front, still", "A pair of standing eddies", "Turbulence"],
      answer: 1,
      setup: `${CHANNEL}&${STEADY}&lx=2.4&nx=12&ny=12&field=speed&streamlines=1&mesh=0`,
      look: "This is the steady flow. Go up through Re from 0.1, and compare the cylinder's front with its back. When does fluid first run backwards?",
      watch: ["channel"],
      isChartless: true,
      controls: [slow(0.1, 5, 20, 40)],
      figures: ["drag"],
      explanation: [
        "Round the back, the pressure rises. Fluid that the surface has slowed cannot climb that rise, and leaves. At 20, the eddies behind it are almost a diameter long.",
        "The drag coefficient is the force over $\\tfrac12\\rho U^2 D$. It falls from 629 to 5.58, because a slow stream's drag goes as U, not U².",
      ],
    },
    {
      title: "Two forces",
      question:
        "The cylinder sits just below the centre line, so it feels a lift as well as a drag. Both are known to many digits. On a coarse mesh, which of ours is closer, in per cent?",
      choices: ["The drag", "The lift", "They are as close"],
      answer: 0,
      setup: `${CYLINDER}&${STEADY}&nx=16&ny=8&field=pressure`,
      look: "This is Schäfer and Turek's benchmark (1996), at Re = 20 on D. Its coefficients are 5.5795 and 0.01062. Refine the mesh, and count the digits that agree.",
      watch: ["channel"],
      isChartless: true,
      controls: [MESH],
      figures: ["drag", "lift", "unknowns"],
      explanation: [
        "The coarse mesh has the drag to 0.1%, but its lift is over 10% out. The next has both.",
        "The lift is 500 times smaller: it is what is left when the forces on the two sides all but cancel. One good figure does not vouch for another.",
      ],
    },
    {
      title: "Faster still",
      question:
        "Now Re on D is 100. The inflow is perfectly steady. Give the wake one sideways nudge at the start, and then leave it alone. What does it do?",
      choices: ["It settles, with longer eddies", "It swings for ever", "It turns chaotic"],
      answer: 1,
      setup: `${STREET}&t=0.9`,
      look: "The lower half of the stream is dyed. Follow the dye behind the cylinder, and the lift on the chart. Then try the same nudge at 40.",
      watch: ["channel", "chart"],
      controls: [FAST],
      figures: ["lift"],
      explanation: [
        "At 40 the swing dies. At 100 the steady wake is unstable: each vortex draws the other side's across, which cuts it loose. This is Kármán's vortex street.",
        "Nothing outside sets the beat. The wake keeps its own time, as a wire does when it sings in the wind.",
      ],
    },
    {
      title: "Two rhythms",
      question:
        "Vortices leave the upper and the lower side in turn, and the lift swings once for each pair. How often does the drag swing?",
      choices: ["Half as often", "Just as often", "Twice as often"],
      answer: 2,
      setup: `${STREET}&t=3.9&paused=1`,
      look: "Count the peaks of the two curves. The Strouhal number is the lift's frequency times D/U. The benchmark accepts 0.295 to 0.305, and FeatFlow's peaks are 3.227 and 0.986.",
      watch: ["chart"],
      figures: ["strouhal", "peakDrag", "peakLift"],
      explanation: [
        "Each vortex is a low in the pressure. It pulls the cylinder to its own side, but from either side it pulls it downstream.",
        "Ours are 0.299, 3.23 and 1.01. A cylinder in an open stream beats more slowly: here the walls hurry the flow, and the middle runs at 1.5 U.",
      ],
    },
    {
      title: "Slower still",
      question:
        "Measure the drag coefficient in slow streams, and find its law. What would it be at Re = 0.01 on D?",
      setup: `${CHANNEL}&${STEADY}&lx=2.4&nx=12&ny=12&field=pressure&streamlines=1&mesh=0`,
      watch: ["channel"],
      isChartless: true,
      controls: [slow(20, 1, 0.5, 0.2)],
      figures: ["drag"],
      number: 6285,
      tolerance: "2%",
      hint: "Multiply each coefficient by its Re.",
      explanation: [
        "With no inertia the equations are linear, so the force is a constant times $\\mu U$. Divided by $\\tfrac12\\rho U^2 D$, that is $C_D = 62.85/\\mathrm{Re}$.",
        "The constant belongs to this channel. With no walls, a cylinder has no such law: that is Stokes's paradox.",
      ],
    },
  ],
};
