import { type Choice, formulas, type Lesson } from "./lesson.ts";

const STEADY = "sides=open&re_st=0&dt=1&steps=1&t=1&arrows=0&mesh=0&profile=none&paused=1";

const STEP = `${STEADY}&lx=6&nx=30&ny=12&top_u=0&${formulas({
  bodies: "box(0, 0, 1, 0.5)",
  left_u: "24*(y - 0.5)*(1 - y)",
})}`;

/** Each wall takes half of the dip. */
const THROAT = formulas({ top_y: "1 - dip/2", bottom_y: "dip/2", left_u: "6*y*(1 - y)" });

const gentle = (throat: string): string => `dip = (1 - ${throat})*exp(-(x - 3)^2)`;

const AEROFOIL = `${STEADY}&lx=2.4&nx=12&ny=8&re=400&top_u=free&bottom_u=free&left_u=1&${formulas({
  define: "angle = 10",
  bodies: "aerofoil(2412, 0.7, 0.5 + 0.25*sin(angle*pi/180), 0.5, angle)",
})}`;

function steadyReynolds(...numbers: number[]): Choice {
  return { label: "Re", options: numbers.map((re) => [String(re), { re }]) };
}

const THROATS: Choice = {
  label: "Throat",
  options: ["1", "1/2", "1/3", "1/4"].map((throat) => [throat, { define: gentle(throat) }]),
};

const ANGLES: Choice = {
  label: "Angle",
  options: [0, 5, 10, 15, 20].map((angle) => [`${angle}°`, { define: `angle = ${angle}` }]),
};

export const separation: Lesson = {
  id: "separation",
  title: "Separation",
  summary: "A step, a throat and a wing",
  experiments: [
    {
      title: "Over a step",
      question:
        "A stream runs off a step. At Re = 100 it lands about three step heights on, and an eddy turns beneath it. Where does it land at Re = 200?",
      choices: ["At the same place", "About five step heights on", "About twelve"],
      answer: 1,
      setup: `${STEP}&re=200&field=speed&streamlines=1`,
      look: "The eddy has purple streamlines. It ends where the fluid next to the floor turns from backwards to forwards. Go up through Re from 0.",
      watch: ["channel"],
      isChartless: true,
      controls: [steadyReynolds(0, 50, 100, 200, 300)],
      figures: ["eddyLength"],
      explanation: [
        "Fluid with inertia cannot turn a sharp corner. It runs on until viscosity has spread it to the floor, and a faster stream runs further in that time.",
        "At Re = 100, 200 and 300 we find 2.91, 4.98 and 6.75. Erturk (2008) computed 2.92, 4.98 and 6.76.",
      ],
    },
    {
      title: "A gentle throat",
      question:
        "A very slow stream passes a gentle throat, half as wide as the channel. How much more steeply does the pressure fall there than in the straight part?",
      choices: ["Twice", "4 times", "8 times"],
      answer: 2,
      setup: `${STEADY}&lx=6&nx=30&ny=6&re=0&${THROAT}&${formulas({ define: gentle("1/2") })}&field=pressure&streamlines=1`,
      look: "See where the colour changes fastest. Lubrication theory takes each slice for a straight channel of its own width. Try it on narrower throats.",
      watch: ["channel"],
      isChartless: true,
      controls: [THROATS],
      figures: ["pressureDrop", "lubricationDrop"],
      explanation: [
        "Half the width h needs twice the speed, and the viscous force goes as the speed over h². So the pressure falls at the rate $12/h^3$.",
        "Summed along the channel, that is within 4% for each throat. With no inertia the stream follows the walls, and nothing separates.",
      ],
    },
    {
      title: "A faster stream",
      question:
        "Now Re = 100, and the throat is short. The pressure falls as the stream speeds up. By Bernoulli's law, it is won back as the stream slows again. Is it?",
      choices: ["Yes, all but the usual friction", "Only in part", "No, it goes on falling"],
      answer: 1,
      setup: `${STEADY}&lx=5&nx=40&ny=12&re=100&${THROAT}&${formulas({ define: "dip = exp(-8*(x - 1.2)^2)/2" })}&field=pressure&streamlines=1`,
      look: "Find the lowest pressure. Then go up through Re from 0. Pressure is in viscous units, so if inertia cost nothing, the drop from end to end would stay as it is.",
      watch: ["channel"],
      isChartless: true,
      controls: [steadyReynolds(0, 10, 50, 100)],
      figures: ["pressureDrop"],
      explanation: [
        "The pressure does rise behind the throat, and that rise turns the slow fluid by the walls. The stream leaves them as a jet, and rubs away its energy between two eddies.",
        "So the drop grows from 102 to 142. To win pressure back, a channel must widen slowly.",
      ],
    },
    {
      title: "A small wing",
      question:
        "A glider's wing lifts some fifty times its drag. Shrink the section to a fruit fly's size, where Re on the chord is 200. How many times its drag can it lift?",
      choices: ["Still about 50", "About 10", "About 2"],
      answer: 2,
      setup: `${AEROFOIL}&field=pressure&streamlines=1`,
      look: "The pressure is low above the nose, and high below it. Go up through the angles, and compare the lift with the drag. Where does the stream leave the upper side?",
      watch: ["channel"],
      isChartless: true,
      controls: [ANGLES],
      figures: ["lift", "drag"],
      explanation: [
        "The lift grows by about 0.07 a degree at first, where theory without viscosity gives 0.11. But friction is huge: the drag is 0.33 even at 0°.",
        "By 15° the stream has left the upper side, yet there is no sudden stall. This is no guide to an aircraft: its Re is millions, and it has no walls so near.",
      ],
    },
    {
      title: "Four step heights",
      question: "At what Re does the stream land four step heights behind the step?",
      setup: `${STEP}&re=50&field=speed&streamlines=1`,
      watch: ["channel"],
      isChartless: true,
      controls: [steadyReynolds(50, 100, 200, 300)],
      figures: ["eddyLength"],
      number: 150,
      tolerance: "4%",
      hint: "Plot the length against Re, and read between your points.",
      explanation: [
        "Viscosity needs a fixed time to cross the step's height, so the length grows almost in step with Re. A straight line between 100 and 200 gives 152.",
      ],
    },
  ],
};
