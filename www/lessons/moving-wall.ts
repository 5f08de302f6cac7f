import { beside, type Choice, formulas, type Lesson } from "./lesson.ts";

/** Two waves, which travel at speed 1, and narrow the channel from 1 to `throat`. */
const wave = (throat: string): string => `dip = (1 - ${throat})*(1 + cos(pi*x - omega*t))/2`;

const PUMP = `sides=periodic&lx=4&nx=32&ny=8&re=1&re_st=1&omega=pi&dt=0.05&steps=120&${formulas({
  define: wave("1/7"),
  top_y: "1 - dip/2",
  bottom_y: "dip/2",
})}&arrows=0&mesh=0&profile=none`;

const THROATS: Choice = {
  label: "Throat",
  options: ["2/3", "1/2", "1/3", "1/7"].map((throat) => [throat, { define: wave(throat) }]),
};

const WINDOW = `sides=periodic&nx=6&ny=4&top_u=exact_u&top_v=0&exact_u=y&${formulas({
  top_y: "1 + 0.15*sin(2*pi*x)*sin(omega*t)",
})}`;

const COLLAPSIBLE = `sides=open&lx=5&nx=25&ny=6&re=1&re_st=1&dt=0.05&steps=40&${formulas({
  top_y: "1 + 0.3*max(0, (x - 1)*(3 - x))*sin(omega*t/2)^2",
  left_u: "traction(60)",
  initial_u: "6*y*(1 - y)",
})}`;

export const movingWall: Lesson = {
  id: "moving-wall",
  title: "Moving walls",
  summary: "Peristalsis, on a moving mesh",
  experiments: [
    {
      title: "No valve",
      question:
        "Waves of squeezing run to the right along a channel, as along a gut. Each piece of wall moves only up and down, and nothing pushes at the ends. Where does the fluid go?",
      choices: ["To the right, with the waves", "To the left", "Nowhere: it only sloshes"],
      answer: 0,
      setup: `${PUMP}&tracers=1&t=0.25`,
      look: "Which way does the fluid run in a throat, and which way in a bulge? Follow a particle through a few waves. Then try a gentler squeeze.",
      watch: ["channel"],
      isChartless: true,
      controls: [THROATS],
      figures: ["meanFlux"],
      explanation: [
        "A closing wall drives fluid both ways. But the way back is through a throat, which resists far more than a bulge. The throat is the valve.",
        "If the width swings by a share $\\phi$ of its mean, lubrication theory moves the fluid at $3\\phi^2/(2 + \\phi^2)$ of the waves' speed. For the tightest throat that is a flux of 0.376, and we find 0.379.",
      ],
    },
    {
      title: "Keeping up",
      question:
        "With this tight throat, the fluid moves on average at two thirds of the waves' speed. Does any of it keep up with a wave for good?",
      choices: [
        "No, each wave overtakes it all",
        "Yes, the fluid at the walls",
        "Yes, in each bulge",
      ],
      answer: 2,
      setup: `${PUMP}&field=none&dye=layers&t=1.5`,
      look: "Keep your eye on one bulge, and watch the dye in it. The waves' speed is 1. Try a gentler squeeze: does the dye still wind up?",
      watch: ["channel"],
      isChartless: true,
      controls: [THROATS],
      figures: ["fastest"],
      explanation: [
        "In the middle of a bulge the fluid outruns the wave. It meets the throat ahead, and turns back along the walls: a pair of eddies, trapped and carried along.",
        "By lubrication theory, that needs a throat of under a quarter of the bulge. At 1/3 nothing is as fast as the wave.",
      ],
    },
    {
      title: "Nodes and fluid",
      question:
        "Take the steady shear u = y, and move only the mesh: its upper edge waves, but lets the fluid through. What happens to the value of u that a node stores?",
      choices: ["It stays, as the flow is steady", "It rises and falls", "It drifts away"],
      answer: 1,
      setup: `${WINDOW}&probe=0.25_0.7&arrows=0&t=0.25`,
      look: "Watch the colours, and then the mesh. Which of them moves? Follow one node, a dot on the profile, and read the error.",
      watch: ["channel", "profile"],
      isChartless: true,
      figures: ["error"],
      explanation: [
        "A node is not a piece of fluid. As it rises it finds faster flow, so its value changes though the flow does not.",
        "The time-stepper sees only that change. The solver takes away the part due to the node's own velocity: $\\partial u/\\partial t = du/dt - (\\dot x\\cdot\\nabla)u$. This is the ALE form, and here it is exact.",
      ],
    },
    {
      title: "Past positions",
      question:
        "A stretch of this wall is about to bulge, gently. The tutorial warns us to set the nodes' past positions. Leave them at zero instead. What does the first step show?",
      choices: ["Nothing amiss", "A small wobble by the bulge", "Fluid gushes from both ends"],
      answer: 2,
      setup: `${COLLAPSIBLE}&position_history=false&t=0.05&profile=none&paused=1&${beside(COLLAPSIBLE)}`,
      look: "This is the first step. The pinned case has its past positions set. Compare the fastest flow in the two. Where could so much fluid come from?",
      watch: ["channel"],
      isChartless: true,
      figures: ["current"],
      explanation: [
        "The wall's velocity comes from its positions, by BDF2. With the past at zero that is (3 − 4 + 0) / (2 dt) = −10: the whole wall seems to slam down, and drives out a flux of 50.",
        "On a still mesh, the oversight only spoilt one term. Here it is in the boundary condition too.",
      ],
    },
    {
      title: "Another throat",
      question:
        "What mean flux would a throat of 1/5 pump? Find it from theory, or from the throats that you can measure.",
      setup: `${PUMP}&field=u&t=0.25&paused=1`,
      watch: ["channel"],
      isChartless: true,
      controls: [THROATS],
      figures: ["meanFlux"],
      number: 0.33,
      tolerance: "4%",
      hint: "The width swings between 1/5 and 1. The flux is its mean, times $3\\phi^2/(2 + \\phi^2)$.",
      explanation: [
        "The mean width is 0.6, and it swings by a share $\\phi = 2/3$ of that. Lubrication theory then gives 0.327.",
        "If the throat closes, $\\phi = 1$, and all of the fluid moves with the waves.",
      ],
    },
  ],
};
