import { type Choice, formulas, type Lesson, values } from "./lesson.ts";

const STEADY = "sides=open&steady=true&field=temperature&isotherms=1&arrows=0&mesh=0";

const WIRE = `${STEADY}&re=0&re_st=0&pe=100&lx=3&nx=24&ny=10&left_u=1&top_u=1&bottom_u=1&${formulas(
  {
    bodies: "circle(1, 0.5, 0.1)",
    body_temp: "1",
    left_temp: "0",
  },
)}&profile=none`;

const GRAETZ = `${STEADY}&geometry=axisymmetric&re=0&re_st=0&pe=20&lx=8&nx=32&ny=8&top_u=0&${formulas(
  {
    left_u: "2*(1 - y^2)",
    left_temp: "0",
    top_temp: "tanh(8*x)",
  },
)}&probed=temperature`;

/** Air, whose Prandtl number is 0.71. */
const CAVITY = `${STEADY}&nx=24&ny=24&pe=1&ra=100000&top_u=0&left_u=0&right_u=0&${formulas({
  re: "1/0.71",
  re_st: "1/0.71",
  left_temp: "0.5",
  right_temp: "-0.5",
})}&profile=none`;

const PLACES: Choice = {
  label: "At x",
  options: [0.5, 2, 4, 6].map((x) => [String(x), { probe: [x / 8, 0] }]),
};

const RAYLEIGH: Choice = {
  label: "Ra",
  options: [..."³⁴⁵⁶"].map((power, n) => [`10${power}`, { ra: 10 ** (n + 3) }]),
};

export const heat: Lesson = {
  id: "heat",
  title: "Heat",
  summary: "Péclet, Nusselt and Rayleigh",
  experiments: [
    {
      title: "A hot wire",
      question:
        "A stream cools a hot wire. The Péclet number, Pe, is the stream's speed against that of conduction. Raise it from 100 to 1000. How much more heat does the wire lose?",
      choices: ["No more", "About twice as much", "Ten times as much"],
      answer: 1,
      setup: WIRE,
      look: "Go up through Pe from 1. How far upstream does the warmth reach? Watch the isotherms crowd onto the wire's front.",
      watch: ["channel"],
      isChartless: true,
      controls: [values("Pe", "pe", 1, 10, 100, 1000)],
      figures: ["heat_body"],
      explanation: [
        "The fluid on the wire is at rest, so all heat leaves by conduction. The stream only helps by thinning the warm layer that it must cross.",
        "In a creeping flow that layer thins as $\\mathrm{Pe}^{-1/3}$. Ten times the speed then gives 2.15 times the loss, and we find 2.1.",
      ],
    },
    {
      title: "A warm pipe",
      question:
        "A cold stream enters a hot pipe. Divide the heat that crosses the wall by how far the stream's mean temperature still lags the wall's. Downstream, what does this ratio do?",
      choices: ["It falls to zero", "It settles to a constant", "It grows without limit"],
      answer: 1,
      setup: `${GRAETZ}&probe=0.75_0`,
      look: "With the diameter as its unit, the ratio is the Nusselt number. Read it along the pipe. Then try another Pe.",
      watch: ["channel"],
      isChartless: true,
      controls: [PLACES, values("Pe", "pe", 10, 20, 40)],
      figures: ["nusselt", "probe_temp"],
      explanation: [
        "As in a start from rest, only the slowest mode is left. The profile keeps its shape as it fades, so the flux and the lag shrink together.",
        "Graetz's number for that shape is 3.657, and we find 3.67. A faster stream only needs more pipe to reach it.",
      ],
    },
    {
      title: "A window's gap",
      question:
        "Air fills a box with one hot side and one cold. Still air would conduct a heat of 1 across. But warm air rises: at a Rayleigh number of $10^5$, how much crosses?",
      choices: ["Less than 1", "About 5", "About 100"],
      answer: 1,
      setup: CAVITY,
      look: "Go up through Ra, which is buoyancy against viscosity and conduction. Upright isotherms mean plain conduction. What do they do in the middle?",
      watch: ["channel"],
      isChartless: true,
      controls: [RAYLEIGH],
      figures: ["heat_left"],
      explanation: [
        "The air runs round in thin layers on the walls, and carries the heat across. The middle lies almost still, with warm above cold.",
        "At Ra = $10^3$, $10^4$ and $10^5$ we find 1.118, 2.245 and 4.521. De Vahl Davis's benchmark (1983) has 1.118, 2.243 and 4.519.",
      ],
    },
    {
      title: "A law for the gap",
      question:
        "Once the layers are thin, the heat that crosses grows as $\\mathrm{Ra}^n$. Measure $n$, between $10^4$ and $10^6$.",
      setup: CAVITY,
      watch: ["channel"],
      isChartless: true,
      controls: [RAYLEIGH],
      figures: ["heat_left"],
      number: "ln(8.825/2.243)/ln(100)",
      tolerance: 0.01,
      hint: "Take the logarithm of the ratio of two heats, over that of their Rayleigh numbers.",
      explanation: [
        "Ra goes as the cube of the box's size. So at $n = 1/3$, the heat through each square metre would not depend on the gap at all.",
        "We are close to that. It is why double glazing gains little from a gap of more than about 2 cm.",
      ],
    },
  ],
};
