import { type Choice, formulas, type Lesson, reynolds, values } from "./lesson.ts";

const SPECTRUM = "steady=true&chart=stability&eigenmode=1&mesh=0&profile=none";

const HEATED = `${SPECTRUM}&re=1&re_st=1&pe=1&top_temp=0&bottom_temp=1&field=temperature`;

/** One pair of rolls, at very nearly the wavelength that grows first. */
const RIGID = `${HEATED}&sides=periodic&lx=2&nx=12&ny=8&ra=1000&top_u=0`;

/** One roll, at just that wavelength. */
const SLIPPERY = `${HEATED}&sides=open&nx=6&ny=6&ra=500&top_u=free&bottom_u=free&left_u=0&right_u=0&left_v=free&right_v=free&lx=1.41421`;

const CYLINDERS = `${SPECTRUM}&geometry=axisymmetric&sides=periodic&lx=6&nx=30&ny=6&re=100&re_st=100&bottom_y=1&top_y=2&bottom_w=1&top_w=0&field=swirl`;

const JET = `steady=true&chart=stability&sides=open&lx=6&nx=30&ny=12&re=300&re_st=300&top_u=0&${formulas(
  {
    bodies: "box(0, 0, 0.5, 1/3); box(0, 2/3, 0.5, 1)",
    left_u: "36*(y - 1/3)*(2/3 - y)",
  },
)}&field=speed&streamlines=1&arrows=0&mesh=0&profile=none`;

const WAKE = `${SPECTRUM}&sides=open&lx=3&nx=20&ny=8&re=240&re_st=240&top_u=0&${formulas({
  bodies: "circle(0.2/0.41, 0.2/0.41, 0.05/0.41)",
  left_u: "6*y*(1 - y)",
})}&field=v`;

const TURNING: Choice = {
  label: "Turn the",
  options: [
    ["inner", { bottom_w: "1", top_w: "0" }],
    ["outer", { bottom_w: "0", top_w: "1" }],
  ],
};

export const onset: Lesson = {
  id: "onset",
  title: "The onset of instability",
  summary: "Rolls, rings, a jet and a wake",
  experiments: [
    {
      title: "Heated from below",
      question:
        "Heat a still layer from below, so that light fluid lies under heavy. The Rayleigh number, buoyancy against viscosity and conduction, is 1000. Nudge it. What happens?",
      choices: ["It overturns: it is top-heavy", "It comes back to rest", "It rocks for ever"],
      answer: 1,
      setup: RIGID,
      look: "A small disturbance is a sum of modes, each growing as $e^{\\sigma t}$. The chart has their $\\sigma$, and the channel shows the rightmost. Raise Ra until it crosses 0.",
      watch: ["channel", "chart"],
      controls: [values("Ra", "ra", 1000, 1700, 1720, 3000)],
      figures: [],
      explanation: [
        "A warm blob rises, but viscosity slows it and conduction cools it. Buoyancy wins only above Ra = 1708, whatever the fluid. This mesh gives 1709.",
        "Beyond that, rest still solves the equations. But you would never see it: Bénard's rolls grow from the least nudge.",
      ],
    },
    {
      title: "Between two cylinders",
      question:
        "Fluid fills the gap between two cylinders, of radii 1 and 2. Turn one of them, at Re = 100, and the fluid goes round in circles. When is that unstable?",
      choices: ["If the inner one turns", "If the outer one turns", "Whichever turns"],
      answer: 0,
      setup: CYLINDERS,
      look: "This is a cut along the axis, with the least stable mode. Try each cylinder. Then find the Re at which the mode begins to grow.",
      watch: ["channel", "chart"],
      controls: [TURNING, reynolds(60, 70, 100)],
      figures: [],
      explanation: [
        "A ring of fluid that strays outwards keeps its angular momentum. If its new neighbours have less, it is flung further. That is Rayleigh's criterion.",
        "Viscosity holds it back until Re = 68. Then the rings roll up into Taylor's vortices.",
      ],
    },
    {
      title: "A jet in the middle",
      question:
        "A jet enters a channel three times as wide. All is symmetric, and at Re = 300 the steady solver converges to a straight jet. What would an experiment show?",
      choices: ["That straight jet", "A jet that flaps to and fro", "A jet that bends to one side"],
      answer: 2,
      setup: JET,
      look: "Is any $\\sigma$ in the shaded half? Has it a frequency? Click it to see its mode. Then try a slower jet.",
      watch: ["channel", "chart"],
      controls: [reynolds(200, 240, 250, 300)],
      figures: [],
      explanation: [
        "One real $\\sigma$ crosses 0, between Re = 240 and 250, so its mode grows without swinging. The jet settles nearer to one wall, and chance picks which: a *pitchfork* bifurcation.",
        "A solver's convergence says that a flow is a solution. It does not say that it is stable.",
      ],
    },
    {
      title: "Behind a cylinder",
      question:
        "A steady wake gives way too, as Re rises. Just past that point, a small disturbance grows very slowly. How fast does it swing?",
      choices: ["It does not swing", "Very slowly too", "Briskly, from the first"],
      answer: 2,
      setup: WAKE,
      look: "Follow the rightmost $\\sigma$ as Re rises. Its real part is the growth, and its imaginary part the frequency. Which of them changes?",
      watch: ["chart"],
      controls: [reynolds(160, 200, 240)],
      figures: ["body_reynolds"],
      explanation: [
        "A pair, $\\sigma = \\pm 6.9\\,i$, crosses at Re = 198, or 48 on the diameter. That is a *Hopf* bifurcation, and its mode is the vortex street in the bud.",
        "The wake could already ring at nearly that frequency, like a bell. At the onset it only loses its damping.",
      ],
    },
    {
      title: "Rayleigh's own layer",
      question:
        "Rayleigh solved the heated layer by hand, with walls along which the fluid slips freely. This box holds one of his rolls. At what Ra does it begin to turn?",
      setup: SLIPPERY,
      watch: ["chart"],
      controls: ["ra"],
      figures: [],
      number: "27*pi^4/4",
      tolerance: "1%",
      hint: "Find one Ra at which the mode decays, and one at which it grows. Then interpolate $\\sigma$ to 0.",
      explanation: [
        "Rolls of wavenumber $k$ set in at $\\mathrm{Ra} = (\\pi^2 + k^2)^3/k^2$. Narrow ones lose their heat sideways, and wide ones have far to go.",
        "The least is $27\\pi^4/4$, at $k = \\pi/\\sqrt{2}$. Walls that grip the fluid raise it 2.6 times.",
      ],
    },
  ],
};
