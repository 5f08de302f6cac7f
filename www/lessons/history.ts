import { beside, type Lesson } from "./lesson.ts";

export const history: Lesson = {
  id: "history",
  title: "History values",
  summary: "What a time-stepper remembers",
  experiments: [
    {
      title: "What BDF remembers",
      question:
        "The time-stepper is BDF2. To compute the next profile, how many profiles must it already know?",
      choices: [
        "One: the present",
        "Two: the present and the one before",
        "All of them, back to the start",
      ],
      answer: 1,
      setup: "dt=0.1&steps=20&history=1&paused=1",
      look: "The thin curve is one step old. Step forward, and see each profile become the thin curve. Yet there is one at t = 0 already. Where is that from?",
      watch: ["profile"],
      isChartless: true,
      figures: ["error"],
      explanation: [
        "BDF2 takes ∂u/∂t from a parabola through the new value and two known ones: $$\\frac{3u^{n+1} - 4u^n + u^{n-1}}{2\\,dt}$$",
        "So the first step needs a value from before the start. The exact start takes it from the exact solution. The impulsive start says that the fluid was always at rest.",
      ],
    },
    {
      title: "Forget the positions",
      question:
        "A solver that allows moving meshes also remembers where each node was. Our mesh never moves. Does it matter if those past positions are left at zero?",
      choices: ["Not at all", "It about doubles the error", "It ruins the first step"],
      answer: 2,
      setup: `position_history=false&field=error&t=0.025&paused=1&${beside("")}`,
      look: "This is the first step. The pinned case has its past positions set. Compare the errors, and see where the damage is worst.",
      watch: ["channel"],
      figures: ["error"],
      explanation: [
        "The mesh velocity ẋ comes from the same formula. With the past left at zero it gives $(3x - 4x + 0)/(2\\,dt) = -x/(2\\,dt)$, as if the mesh were racing towards the origin.",
        "The solver faithfully corrects for this motion, by the term $-\\mathrm{ReSt}\\,(\\dot x\\cdot\\nabla)u$. No warning is given, and the answer is wrong.",
      ],
    },
    {
      title: "Does it heal?",
      question:
        "From the second step on, all the remembered positions are right. When is the flow right again?",
      choices: ["At once", "Only after several periods", "Never"],
      answer: 1,
      setup: `position_history=false&steps=320&speed=4&${beside("steps=320")}`,
      look: "Follow the error of this case until it meets that of the pinned one.",
      watch: ["chart"],
      figures: ["error"],
      explanation: [
        "The bad step is now a wrong initial condition, and it fades like any other transient.",
        "Viscosity forgives it here. In a flow with a longer memory it would spoil the whole run. So set every history value, even those that seem not to matter.",
      ],
    },
    {
      title: "How fast it heals",
      question:
        "How long does the damage take to fall tenfold? Drag the time slider, and read the error.",
      setup: "position_history=false&nx=2&ny=20&dt=0.01&steps=300&t=1&paused=1",
      watch: ["chart"],
      figures: ["error"],
      number: "10ln(10)/pi^2",
      tolerance: "5%",
      hint: "Read it at $t = 1$ and at $t = 2$. It falls as $e^{-\\sigma t}$.",
      explanation: [
        "It fades as any transient does, at the rate $\\sigma = \\pi^2/\\mathrm{ReSt}$. A factor of 10 takes $\\ln 10/\\sigma$. At ReSt = 1000, that would be 233 periods.",
      ],
    },
  ],
};
